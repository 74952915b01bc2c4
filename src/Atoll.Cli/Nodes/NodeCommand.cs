using System.CommandLine;
using Atoll.Cli.Terminal;
using Atoll.Cluster.Api;
using Atoll.Cluster.Hosting;
using Atoll.Cluster.Metrics;
using Atoll.Studio;
using Microsoft.Extensions.Logging;

namespace Atoll.Cli.Nodes;

/// <summary>Runs a node until it is told to stop (status 0) or the cluster puts it out (status 1).</summary>
internal static partial class NodeCommand
{
    /// <summary>Well within the 90 s that the Compose file and the manifests allow before they kill.</summary>
    private static readonly TimeSpan HandOverTimeout = TimeSpan.FromSeconds(60);

    public static Command Create()
    {
        var command = new Command(
            "node", "Serve runs as one node of a cluster. With no options, a cluster of one on this machine.");
        var (options, logging) = (new NodeOptions(), new NodeLogs());
        foreach (var option in options.All.Concat(logging.All))
            command.Add(option.Option);
        command.Add(ProgramOption.Option);
        command.SetAction(async (parsed, stop) =>
        {
            var (node, api) = options.Read(parsed);

            // Npgsql looks here whichever way the connection is written.
            if (options.DatabasePassword(parsed) is { } password)
                Environment.SetEnvironmentVariable("PGPASSWORD", password);
            using var logs = logging.Open(parsed);
            return await RunAsync(node, api, logs, null, stop);
        });
        return command;
    }

    /// <param name="listening">Called once the node has started, which may be before it is ready.</param>
    public static async Task<int> RunAsync(
        NodeSettings settings, ApiSettings api, ILoggerFactory logs, Action? listening, CancellationToken stop)
    {
        var logger = logs.CreateLogger("Atoll.Node");
        if (NodeOptions.Exposure(settings, api) is { } exposure)
            LogExposure(logger, exposure);

        using var metrics = new NodeMetrics(settings.Threads);
        await using var server = await ApiServer.StartAsync(api with { MoreRoutes = StudioRoutes.Map }, metrics, logs);
        var node = await ClusterNode.StartAsync(settings, metrics, logs);
        var stopped = Task.Delay(Timeout.Infinite, stop);
        server.Serve(node.Runs);
        LogServing(logger, api.Url, settings.Threads);
        listening?.Invoke();
        if (await Task.WhenAny(node.Ended, stopped) != stopped)
        {
            LogEnded(logger, await node.Ended ?? "It was removed from the cluster.");
            return ExitCode.Failed;
        }

        LogLeaving(logger);
        await node.LeaveAsync().WaitAsync(HandOverTimeout, CancellationToken.None);
        return ExitCode.Done;
    }

    [LoggerMessage(LogLevel.Warning, "Going without protection, as --insecure asks. {Exposure}")]
    private static partial void LogExposure(ILogger logger, string exposure);

    [LoggerMessage(LogLevel.Information, "Serving {Url} with {Threads} search thread(s).")]
    private static partial void LogServing(ILogger logger, Uri url, int threads);

    [LoggerMessage(LogLevel.Information, "Handing the islands over and leaving the cluster.")]
    private static partial void LogLeaving(ILogger logger);

    [LoggerMessage(LogLevel.Critical, "This node must stop. {Reason}")]
    private static partial void LogEnded(ILogger logger, string reason);
}
