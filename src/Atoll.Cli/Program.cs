using System.CommandLine;
using System.Text;
using Atoll.Cli.Local;
using Atoll.Cli.Nodes;
using Atoll.Cli.Remote;
using Atoll.Cli.Reporting;
using Atoll.Cli.Studies;
using Atoll.Cli.Terminal;
using Atoll.Cluster.Client;
using Atoll.Cluster.Hosting;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Programs;
using Atoll.Numerics;

var isLocal = !args.Any(word => word.StartsWith("--server", StringComparison.Ordinal));

// The actors start on another core while the options and the job are read.
if (args is ["run" or "resume", ..] && isLocal)
    LocalActorSystem.Prepare();

// JSON is UTF-8 whatever the machine's locale.
Console.OutputEncoding = new UTF8Encoding(false);

RootCommand root =
[
    .. LocalCommands.All(), .. StudyCommands.All(), .. ReportCommands.All(), .. NodeCommands.All(),
    .. RemoteCommands.All(),
];
root.Description = "Finds the dimensions of a mechanism that performs a wanted motion. Try: atoll studio";

// A file's name may begin with @, so there are no response files.
var parsed = root.Parse(args.Length > 0 ? args : ["--help"], new() { ResponseFileTokenReplacer = null });
if (UsageError.Describe(parsed) is { } mistake)
    return Fail(ExitCode.BadInput, mistake);

if (args is ["run" or "resume" or "compare" or "node" or "studio", ..] && isLocal && Processor.Handicap is { } handicap)
    ConsoleText.Note($"Warning: {handicap}");

using var interrupt = new InterruptSignal();
try
{
    return await parsed.InvokeAsync(
        new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }, interrupt.Token);
}
catch (Exception refusal) when (refusal is InputException or ServerException { IsCallersFault: true })
{
    return Fail(ExitCode.BadInput, refusal.Message);
}
catch (Exception stop)
    when (stop is OperationCanceledException or ProgramException && interrupt.Token.IsCancellationRequested)
{
    return Fail(ExitCode.Interrupted, "Interrupted.");
}
catch (Exception failure) when (Environment.GetEnvironmentVariable("ATOLL_DEBUG") is null)
{
    // The framework's own kinds of exception mean a defect; ours, and those of files and networks, explain themselves.
    var explained = failure is IOException or InvalidDataException or UnauthorizedAccessException
        || failure is HttpRequestException or TimeoutException
        || failure.GetType().Namespace?.StartsWith("Atoll", StringComparison.Ordinal) == true;
    return Fail(ExitCode.Failed, explained
        ? failure.Message
        : $"Unexpected {failure.GetType().Name}: {failure.Message} Set ATOLL_DEBUG=1 to see where it arose.");
}

static int Fail(int status, string message)
{
    ConsoleText.Error(message);
    return status;
}
