using System.CommandLine;
using Atoll.Cli.Remote;
using Atoll.Cli.Terminal;
using Atoll.Cluster.Metrics;
using Atoll.Jobs;
using Atoll.Jobs.Results;

namespace Atoll.Cli.Local;

internal static class RunCommand
{
    private static readonly Option<string> Metrics = new("--metrics")
    {
        Description = "Serve /metrics for Prometheus at this address while the run lasts.",
        HelpName = "HOST:PORT",
    };

    public static Command Create()
    {
        var command = new Command("run", "Search for a mechanism, check it, and write its result and report.");
        var options = new JobOptions(command);
        foreach (var option in new Option[] { CommonOptions.Threads, CommonOptions.Out, CommonOptions.Json, Metrics })
            command.Add(option);
        command.Add(ProgramOption.Option);
        var server = new ServerOptions();
        server.AddTo(command);
        command.SetAction((parsed, interrupt) =>
        {
            if (!server.IsGiven(parsed))
                return RunHereAsync(options.Load(parsed, interrupt), parsed, interrupt);
            ServerOptions.RefuseLocal(parsed, CommonOptions.Threads, Metrics, ProgramOption.Option);
            return RemoteRun.RunAsync(options.Load(parsed, interrupt), server, parsed, interrupt);
        });
        return command;
    }

    private static async Task<int> RunHereAsync(Job job, ParseResult parsed, CancellationToken interrupt)
    {
        var threads = CommonOptions.ThreadsOf(parsed);
        using var programs = ProgramOption.HostFor(parsed, job);

        // Before the folder is made, so that an address that will not do leaves none behind.
        await using var metrics = parsed.GetValue(Metrics) is { } address
            ? await MetricsServer.StartAsync(address, threads)
            : null;
        using var folder = RunFolder.Create(parsed.GetValue(CommonOptions.Out), job);
        var status = await LocalSearch.RunAsync(job.Using(programs), folder, parsed, interrupt, metrics?.Observer);
        if (metrics is not null)
            await metrics.AwaitScrapeAsync(interrupt);
        return status;
    }
}
