using System.Globalization;
using Atoll.Cli.Terminal;
using Atoll.Cluster.Api;
using Atoll.Cluster.Runs;

namespace Atoll.Cli.Remote;

/// <summary>Prints where runs stand.</summary>
internal static class RunStatusTable
{
    private static readonly string[] Headings =
        ["Run", "Name", "State", "Submitted", "Done", "Best", "Evaluations", "Time"];

    public static void ShowAll(IEnumerable<RunStatus> runs) =>
        ConsoleText.Table([Headings, .. runs.Select(Cells)], indent: "");

    public static void Show(RunStatus run)
    {
        var rows = Headings.Concat(["Waiting", "Error"]).Zip(
            [.. Cells(run), run.Waiting ?? "", run.Error ?? ""], (heading, cell) => new[] { heading, cell });
        ConsoleText.Table(rows.Where(row => row[1].Length > 0), indent: "");
    }

    private static string[] Cells(RunStatus run)
    {
        var submitted = run.Submitted.ToLocalTime().ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
        string[] figures = run.Progress is not { } progress ? ["", "", "", ""] :
        [
            $"{(int)(100 * progress.Share)}%",
            progress.Objective is { } best
                ? DisplayFormat.Number(best) + (progress.Feasible ? "" : " (infeasible)")
                : "",
            DisplayFormat.Count(progress.Evaluations),
            DisplayFormat.Duration(progress.Seconds),
        ];
        return [run.RunId, run.Name, run.State.Word(), submitted, .. figures];
    }
}
