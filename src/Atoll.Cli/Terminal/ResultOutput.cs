using Atoll.Evolution.Runs;
using Atoll.Jobs.Files;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Reports;
using Atoll.Reports.Reviews;

namespace Atoll.Cli.Terminal;

/// <summary>The end of every run, local or remote: its files, its summary or JSON, and its exit status.</summary>
internal static class ResultOutput
{
    /// <summary>
    /// Whatever cannot be written, the result is still printed, and kept elsewhere if that is possible.
    /// </summary>
    /// <returns>The exit status.</returns>
    public static int SaveAndShow(RunResult result, RunFolder folder, bool json, CancellationToken interrupt)
    {
        result = WithReviewedWinner(result);
        var failure = Save(result, folder, interrupt);
        var status = Show(result, folder.Path, json);
        if (FitAdvice.Of(result) is { } advice)
        {
            ConsoleText.Note($"{(result.Feasible ? "The fit could be better. " : "")}{advice.Text}");
            ConsoleText.Note(RetryCommand.Of(advice, Environment.GetCommandLineArgs()[1..]));
        }

        if (failure is null)
            return status;
        ConsoleText.Error(failure);
        return ExitCode.Failed;
    }

    /// <summary>Prints a result that was read back from <paramref name="folder"/>.</summary>
    /// <returns>The exit status.</returns>
    public static int ShowStored(RunResult result, string folder, bool json) =>
        Show(WithReviewedWinner(result), folder, json);

    /// <param name="json">Standard output is taken, so the paths go to standard error.</param>
    public static void ShowFiles(string folder, bool json)
    {
        Action<string> show = json ? ConsoleText.Note : ConsoleText.Line;
        var (result, page) = (Path.Combine(folder, RunFolder.ResultFile), Path.Combine(folder, ReportWriter.PageFile));
        if (File.Exists(result))
            show($"Result: {result}");
        if (File.Exists(page))
            show($"Report: {page}, with the exports beside it");
        if (Path.Combine(folder, RunFolder.PartsFolder) is var parts && File.Exists(Path.Combine(parts, "sheet.dxf")))
            show($"Parts: {parts}, to cut or print");
    }

    /// <summary>Prints a reviewed result whose files are in <paramref name="folder"/> already.</summary>
    /// <returns>The exit status.</returns>
    private static int Show(RunResult result, string folder, bool json)
    {
        if (json)
            Console.Out.Write(result.ToJson());
        else
            RunSummary.Show(result);
        ShowFiles(folder, json);
        var status = ExitCode.Of(result);
        if (result.Stop == StopReason.Failed)
            ConsoleText.Error($"The run failed. {result.Error}");
        if (status == ExitCode.Infeasible)
        {
            var reason = result.Assessment is { } best
                ? $"The best fails {RunSummary.Failures(best)}{RunSummary.TightLimits(best)}"
                : result.Job.Mechanism.Specification.Statement is null ? "None could be assembled."
                : "No point that was tried had a finite objective and constraints.";
            var remedy = result.Assessment is null ? "Change the bounds" : "Relax that constraint, widen the bounds";
            ConsoleText.Error($"No feasible design was found. {reason} {remedy} or search longer.");
        }

        return status;
    }

    private static RunResult WithReviewedWinner(RunResult result) =>
        result.Winner is { } winner
            ? result with { Winner = DesignReview.Of(result.Job, winner).WithWarnings() }
            : result;

    /// <returns>What went wrong, or null.</returns>
    private static string? Save(RunResult result, RunFolder folder, CancellationToken interrupt)
    {
        try
        {
            folder.WriteResult(result);
        }
        catch (OutputException exception)
        {
            return $"{exception.Message} {SaveElsewhere(result)}";
        }

        var rewrite = $"atoll report {ConsoleText.ShellQuote(folder.Path)}";
        try
        {
            // A short table's report is written even after an interrupt, since it takes no time.
            var limit = result.Job.Targets.Count > Thinning.QuickToWrite ? interrupt : CancellationToken.None;
            InterruptSignal.UnlessInterrupted(() => ReportWriter.Write(result, folder.Path), limit);
            return null;
        }
        catch (OperationCanceledException) when (interrupt.IsCancellationRequested)
        {
            ConsoleText.Note($"The report was not waited for. Write it with: {rewrite}");
            return null;
        }
        catch (OutputException exception)
        {
            return $"{exception.Message} The result itself is safe. Write the rest with: {rewrite}";
        }
    }

    private static string SaveElsewhere(RunResult result)
    {
        try
        {
            var spare = Directory.CreateTempSubdirectory("atoll-").FullName;
            AtomicFile.Write(Path.Combine(spare, RunFolder.ResultFile), result.ToJson());
            return $"The result was kept in {Path.Combine(spare, RunFolder.ResultFile)} instead.";
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            Console.Error.Write(result.ToJson());
            return "The result is printed in full above instead.";
        }
    }
}
