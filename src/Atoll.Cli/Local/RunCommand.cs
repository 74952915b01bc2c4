using System.CommandLine;
using Atoll.Cli.Terminal;
using Atoll.Jobs;

namespace Atoll.Cli.Local;

internal static class RunCommand
{
    public static Command Create()
    {
        var command = new Command("run", "Search for a mechanism, check it, and write its result and report.");
        var options = new JobOptions(command);
        command.Add(CommonOptions.Threads);
        command.Add(CommonOptions.Out);
        command.Add(CommonOptions.Json);
        command.SetAction(async (parsed, interrupt) =>
        {
            var threads = CommonOptions.ThreadsOf(parsed);
            var job = options.Load(parsed);
            using var folder = RunFolder.Create(parsed.GetValue(CommonOptions.Out), job);
            return await LocalSearch.RunAsync(job, folder, threads, parsed.GetValue(CommonOptions.Json), interrupt);
        });
        return command;
    }
}
