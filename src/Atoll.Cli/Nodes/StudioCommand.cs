using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Atoll.Cli.Terminal;
using Atoll.Cluster.Api;
using Atoll.Cluster.Connections;
using Atoll.Cluster.Hosting;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Files;
using Atoll.Studio;
using Microsoft.Extensions.Logging;

namespace Atoll.Cli.Nodes;

/// <summary>A cluster of one on loopback, for one person at its page.</summary>
internal static class StudioCommand
{
    /// <summary>A browser keeps the page's work by port, so it is the same each time.</summary>
    private const int UsualPort = 8250;

    private static readonly EnvironmentOption Port = new(
        "--port", "N", $"The port on 127.0.0.1; {UsualPort} by default.");

    private static readonly EnvironmentOption Threads = new(
        "--threads", "N", "Search threads; by default one for each processor.");

    private static readonly Option<string> Database = new("--db")
    {
        Description = "The SQLite file that keeps the runs; by default atoll/studio.db in your folder of local data.",
        HelpName = "FILE",
    };

    private static readonly Option<bool> NoBrowser = new("--no-browser")
    {
        Description = "Only print the page's address.",
    };

    public static Command Create()
    {
        var command = new Command("studio", "Draw a curve in your browser, and watch linkages grow to fit it.")
        {
            Port.Option, Threads.Option, Database, NoBrowser, ProgramOption.Option,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken stop)
    {
        var api = new ApiSettings(new("127.0.0.1", Port.Whole(parsed, 1, ushort.MaxValue) ?? UsualPort))
        {
            // The machine is the user's own, so it takes whatever atoll run takes, here in base64.
            Limits = new()
            {
                RequestBytes = InputLimits.Bytes / 2 * 3,
                Targets = InputLimits.Targets,
                QueuedRuns = new NodeSettings().MaxQueued,
            },
        };
        var node = new NodeSettings
        {
            Address = new("127.0.0.1", 0),
            Database = parsed.GetValue(Database) ?? UsualDatabase(),
            Threads = Threads.Whole(parsed, 1, 1024) ?? Environment.ProcessorCount,
            Programs = ProgramOption.Commands(parsed),
        };
        if (PostgresAddress.IsMeantBy(node.Database))
            throw new InputException($"{Database.Name} must be a file. On PostgreSQL, atoll node serves the page.");

        using var logs = NodeLogs.Open(json: false, LogLevel.Warning);
        try
        {
            return await NodeCommand.RunAsync(node, api, logs, Announce, stop);
        }
        catch (IOException taken) when (taken.GetBaseException() is System.Net.Sockets.SocketException)
        {
            throw new IOException(
                $"{taken.Message} If the studio is running already, open {api.Url}; otherwise give another --port.");
        }

        void Announce()
        {
            ConsoleText.Line($"The studio is at {api.Url}");
            ConsoleText.Note($"Its runs are kept in {node.Database}. Ctrl-C stops it.");
            if (!parsed.GetValue(NoBrowser))
                OpenBrowser(api.Url);

            // If it fails, the first search is only slower.
            _ = WarmUp.RehearseAsync(api.Url, stop);
        }
    }

    private static string UsualDatabase()
    {
        var data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return Path.Combine(AtomicFile.MakeFolder(Path.Combine(data, "atoll")), "studio.db");
    }

    private static void OpenBrowser(Uri page)
    {
        try
        {
            Process.Start(new ProcessStartInfo(page.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            ConsoleText.Note("No browser could be started, so open that address yourself.");
        }
    }
}
