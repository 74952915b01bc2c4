using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Files;
using Atoll.Jobs.Results;
using Atoll.Reports;

namespace Atoll.Cli.Terminal;

/// <summary>The end of every run, local or remote: its files, its summary or JSON, and its exit status.</summary>
internal static class Delivery
{
    /// <summary>
    /// Whatever cannot be written, the result is still printed, and kept elsewhere if that is possible.
    /// </summary>
    /// <returns>The exit status.</returns>
    public static int Deliver(RunResult result, RunFolder folder, bool json)
    {
        result = Reviewed(result);
        var failure = Save(result, folder);
        var status = Show(result, folder.Path, json);
        if (failure is null)
            return status;
        Screen.Error(failure);
        return ExitCode.Failed;
    }

    /// <summary>Prints a result whose files are in <paramref name="folder"/> already.</summary>
    /// <returns>The exit status.</returns>
    public static int Show(RunResult result, string folder, bool json)
    {
        if (json)
            Console.Out.Write(Reviewed(result).ToJson());
        else
            Summary.Show(result);
        ShowFiles(folder, json);
        var status = ExitCode.Of(result);
        if (result.Stop == StopReason.Failed)
            Screen.Error($"The run failed. {result.Error}");
        if (status == ExitCode.Infeasible)
        {
            var reason = result.Assessment is { } best
                ? $"The best fails {Summary.Failures(best)}{Summary.TightLimits(best)}"
                : "None could be assembled.";
            Screen.Error(
                $"No feasible design was found. {reason} Relax that constraint, widen the bounds or search longer.");
        }

        return status;
    }

    /// <param name="json">Standard output is taken, so the paths go to standard error.</param>
    public static void ShowFiles(string folder, bool json)
    {
        Action<string> show = json ? Screen.Note : Screen.Line;
        var (result, page) = (Path.Combine(folder, RunFolder.ResultFile), Path.Combine(folder, Report.PageFile));
        if (File.Exists(result))
            show($"Result: {result}");
        if (File.Exists(page))
            show($"Report: {page}, with the exports beside it");
    }

    /// <summary>With all the warnings that a report gives.</summary>
    public static CheckedDesign VerdictOf(Review review) =>
        new(review.Design, review.Assessment with { Warnings = review.Warnings });

    private static RunResult Reviewed(RunResult result) =>
        result.Design is { } design ? result with { Winner = VerdictOf(Review.Of(result.Job, design)) } : result;

    /// <returns>What went wrong, or null.</returns>
    private static string? Save(RunResult result, RunFolder folder)
    {
        try
        {
            folder.WriteResult(result);
        }
        catch (OutputException exception)
        {
            return $"{exception.Message} {Rescue(result)}";
        }

        try
        {
            Report.Write(result, folder.Path);
            return null;
        }
        catch (OutputException exception)
        {
            return $"{exception.Message} The result itself is safe. "
                + $"Write the rest with: atoll report {Screen.Argument(folder.Path)}";
        }
    }

    private static string Rescue(RunResult result)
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
