using Atoll.Cli.Terminal;
using Atoll.Cluster.Membership;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Jobs.Studies;
using Atoll.Jobs.Studies.Analysis;
using Atoll.Jobs.Studies.Execution;
using Atoll.Reports.Studies;

namespace Atoll.Cli.Studies;

/// <summary>A comparison at the terminal: its progress, then its files, its tables and its exit status.</summary>
internal static class StudySession
{
    private const int Width = 100;

    /// <summary>Carries on with the comparison in a folder, on this machine.</summary>
    public static async Task<int> ResumeAsync(string path, int threads, bool json, CancellationToken interrupt)
    {
        using var folder = StudyFolder.Open(path);
        return await RunAsync(folder, StudyRunner.RunLocally, threads, json, "", interrupt);
    }

    /// <param name="serverOptions">What a later command must repeat to make its runs in the same place.</param>
    /// <returns>The exit status.</returns>
    public static async Task<int> RunAsync(
        StudyFolder folder, RunExecutor execute, int atOnce, bool json, string serverOptions,
        CancellationToken interrupt)
    {
        var (study, runner) = (folder.Study, new StudyRunner(folder));
        foreach (var note in study.Notes)
            ConsoleText.Note(note);
        var problems = MessageText.List(study.Problems.Select(problem => problem.Name));
        ConsoleText.Note(
            $"Comparing {MessageText.List(study.Contestants)} on {problems}: {runner.Total} runs, seed {study.Seed}.");
        ConsoleText.Note($"Folder: {folder.Path}");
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
        catch (Exception fault)
        {
            ConsoleText.Note($"{runner.Finished} of {runner.Total} runs are kept. "
                + $"Continue with: atoll compare {ConsoleText.ShellQuote(folder.Path)}{serverOptions}");
            if (json && fault is OperationCanceledException)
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
