using System.CommandLine;
using Atoll.Cli.Studies;
using Atoll.Cli.Terminal;
using Atoll.Evolution.Runs;
using Atoll.Jobs.Results;
using Atoll.Jobs.Studies;

namespace Atoll.Cli.Local;

internal static class ResumeCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("FOLDER") { Description = "The folder of a local run or comparison." };
        var command = new Command(
            "resume", "Continue a local run or comparison that was interrupted or killed, to the same answer.")
        {
            path, CommonOptions.Threads, CommonOptions.Json,
        };
        command.SetAction(async (parsed, interrupt) =>
        {
            var (threads, json) = (CommonOptions.ThreadsOf(parsed), parsed.GetValue(CommonOptions.Json));
            if (StudyFolder.Holds(parsed.GetRequiredValue(path)))
                return await StudySession.ResumeAsync(parsed.GetRequiredValue(path), threads, json, interrupt);
            using var folder = RunFolder.Open(parsed.GetRequiredValue(path));
            if (folder.HasResult
                && folder.ReadResult() is { Stop: not (StopReason.Interrupted or StopReason.Failed) } result)
            {
                ConsoleText.Note($"This run has ended already ({result.Status}), so there is nothing to continue.");
                return ResultOutput.ShowStored(result, folder.Path, json);
            }

            return await LocalSearch.RunAsync(folder.ReadJob(), folder, threads, json, interrupt);
        });
        return command;
    }
}
