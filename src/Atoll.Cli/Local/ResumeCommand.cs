using System.CommandLine;
using Atoll.Cli.Remote;
using Atoll.Cli.Studies;
using Atoll.Cli.Terminal;
using Atoll.Evolution.Runs;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Results;
using Atoll.Jobs.Studies;

namespace Atoll.Cli.Local;

internal static class ResumeCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("FOLDER")
        {
            Description = "The folder of a local run or comparison; or with --server, the id of a run that failed.",
        };
        var command = new Command(
            "resume", "Continue a run or comparison that was interrupted, was killed or failed, to the same answer.")
        {
            path, CommonOptions.Threads, CommonOptions.Json, CommonOptions.Out, ProgramOption.Option,
        };
        var server = new ServerOptions();
        server.AddTo(command);
        command.SetAction((parsed, interrupt) => server.IsGiven(parsed)
            ? RemoteRun.ResumeAsync(parsed.GetRequiredValue(path), server, parsed, interrupt)
            : ResumeHereAsync(parsed.GetRequiredValue(path), parsed, interrupt));
        return command;
    }

    private static async Task<int> ResumeHereAsync(string path, ParseResult parsed, CancellationToken interrupt)
    {
        if (parsed.GetValue(CommonOptions.Out) is not null)
            throw new InputLocation(CommonOptions.Out.Name).Refuse("a local run goes on in its own folder.");
        if (StudyFolder.Holds(path))
        {
            using var study = StudyFolder.Open(path);
            return await StudySession.RunHereAsync(study, parsed, interrupt);
        }

        using var folder = RunFolder.Open(path);
        if (folder.HasResult && InterruptSignal.UnlessInterrupted(folder.ReadResult, interrupt)
                is { Stop: not (StopReason.Interrupted or StopReason.Failed) } result)
        {
            ConsoleText.Note($"This run has ended already ({result.Status}), so there is nothing to continue.");
            return ResultOutput.ShowStored(result, folder.Path, parsed.GetValue(CommonOptions.Json));
        }

        var job = InterruptSignal.UnlessInterrupted(folder.ReadJob, interrupt);
        using var programs = ProgramOption.HostFor(parsed, job);
        return await LocalSearch.RunAsync(job.Using(programs), folder, parsed, interrupt);
    }
}
