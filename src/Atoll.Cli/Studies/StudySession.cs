using System.CommandLine;
using Atoll.Cli.Terminal;
using Atoll.Cluster.Membership;
using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Jobs.Results;
using Atoll.Jobs.Studies;
using Atoll.Jobs.Studies.Analysis;
using Atoll.Jobs.Studies.Execution;
using Atoll.Reports.Studies;

namespace Atoll.Cli.Studies;

/// <summary>A comparison at the terminal: its progress, then its files, its tables and its exit status.</summary>
internal static class StudySession
{
    private const int Width = 100;

    /// <summary>Makes the runs that a folder lacks, on this machine.</summary>
    public static async Task<int> RunHereAsync(StudyFolder folder, ParseResult parsed, CancellationToken interrupt)
    {
        // A study that is whole only writes its reports again, and asks no program.
        var runner = new StudyRunner(folder);
        using var programs = ProgramOption.HostFor(parsed, runner.Finished < runner.Total ? folder.Study.Jobs : []);
        using var stop = interrupt.Register(programs.Dispose);
        Task Execute(Job job, string id, Action<double> share, Action<RunResult> store, CancellationToken token) =>
            StudyRunner.RunLocally(job.Using(programs), id, share, store, token);
        return await RunAsync(runner, Execute, parsed, ProgramOption.Repeat(parsed), interrupt);
    }

    /// <param name="placeOptions">What a later command must repeat to make its runs in the same place.</param>
    /// <returns>The exit status.</returns>
    public static async Task<int> RunAsync(
        StudyRunner runner, RunExecutor execute, ParseResult parsed, string placeOptions, CancellationToken interrupt)
    {
        var (folder, study) = (runner.Folder, runner.Folder.Study);
        var (atOnce, json) = (CommonOptions.ThreadsOf(parsed), parsed.GetValue(CommonOptions.Json));
        foreach (var note in study.Notes)
            ConsoleText.Note(note);
        var problems = MessageText.List(study.Problems.Select(problem => problem.Name));
        ConsoleText.Note(
            $"Comparing {MessageText.List(study.Contestants)} on {problems}: {runner.Total} runs, seed {study.Seed}.");
        ConsoleText.Note($"Folder: {folder.Path}");
        foreach (var warning in runner.Finished < runner.Total ? StudyWarnings.BeforeRuns(study) : [])
            ConsoleText.Note($"Warning: {warning}");
        if (runner.Finished > 0)
            ConsoleText.Note($"Resuming: {runner.Finished} of {runner.Total} runs are finished already.");
        if (runner.Finished > 0 && study.SearchCode != SearchCode.Current)
        {
            ConsoleText.Note("Another version of Atoll began this study, so its runs may differ from this one's. "
                + "For one version throughout, give --out a new folder.");
        }

        StudyComparison comparison;
        try
        {
            using var display = new ProgressDisplay();
            comparison = await runner.RunAsync(
                execute, atOnce, progress => display.Show(progress.Share, () => Describe(progress)), interrupt);
        }
        catch
        {
            ConsoleText.Note($"{runner.Finished} of {runner.Total} runs are kept. "
                + $"Continue with: atoll compare {ConsoleText.ShellQuote(folder.Path)}{placeOptions}");
            if (json && interrupt.IsCancellationRequested)
                Console.Out.Write(JsonText.Write(new JsonMap { ["status"] = "interrupted", ["folder"] = folder.Path }));
            throw;
        }

        return ShowAndSave(comparison, folder, json);
    }

    private static string Describe(StudyProgress progress) =>
        $"{progress.Finished} of {progress.Total} runs"
        + (progress.SecondsLeft is { } left ? $"  about {DisplayFormat.Duration(left)} left" : "");

    /// <summary>Prints first, so that a full disk does not hide the answer.</summary>
    private static int ShowAndSave(StudyComparison comparison, StudyFolder folder, bool json)
    {
        var document = comparison.ToJson();
        if (json)
            Console.Out.Write(document);
        else
            Array.ForEach(StudyReport.Text(comparison, Width).Split('\n'), ConsoleText.Line);

        foreach (var (name, text) in StudyReport.Files(comparison))
            AtomicFile.Write(folder.PathOf(name), text);
        AtomicFile.Write(folder.PathOf(StudyFolder.ResultFile), document);
        (json ? ConsoleText.Note : (Action<string>)ConsoleText.Line)($"Report: {folder.PathOf(StudyReport.PageFile)}");
        if (comparison.AnyFeasible)
            return ExitCode.Done;
        ConsoleText.Error(
            "No run found a feasible design. Relax the constraints, widen the bounds or raise --evaluations.");
        return ExitCode.Infeasible;
    }
}
