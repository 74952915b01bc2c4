using System.Text;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Results;
using Atoll.Reports.Charts;
using Atoll.Reports.Formatting;

namespace Atoll.Reports.Pages;

/// <summary>How the search went, stage by stage and algorithm by algorithm.</summary>
internal static class SearchSection
{
    private const int MostStages = 6;

    public static string Write(RunResult result)
    {
        var search = result.Job.Search;
        var html = new StringBuilder("<section class=\"search\"><h2>The search</h2><p>");
        html.Append(Markup.Escape(
            $"{MessageText.Count(result.Evaluations, "evaluation")} in " +
            $"{MessageText.Count(result.Epochs, "epoch")} and " +
            $"{NumberFormat.Short(result.Seconds, 2)} s, on {MessageText.Count(search.Islands, "island")} " +
            $"of {search.Population}, with seed {search.Seed}. {DescribeStop(result)}"));
        html.Append("</p><div class=\"split\"><div>");

        var (end, shown) = (0L, 0);
        for (var index = 0; index < result.Stages.Count; index++)
        {
            var stage = result.Stages[index];
            end += stage.Evaluations;
            if (stage.History.Count == 0 || !IsShown(result, index))
                continue;
            var title = result.Stages.Count == 1
                ? "Convergence by algorithm"
                : $"Convergence in stage {index + 1}: {stage.Name}";
            html.Append(Convergence(stage, title, end, index == 0, ObjectiveOf(result, stage)).ToFigure());
            shown++;
        }

        var stages = result.Stages.Count;
        var front = result.Stages[^1].Front is { } standing
            ? $"<div class=\"split\">{FrontCharts(standing)}</div>"
            : "";
        return $"""
            {html}</div><div>{Standings(result)}
            <p class="note">Each curve is the best that an algorithm's own islands scored. Migration lets each build on
            the others, so this is no fair test of them; <code>atoll compare</code> is.
            {(shown > 0 && shown < stages ? $"The charts show {shown} of {stages} stages." : "")}</p>
            </div></div>{front}</section>
            """;
    }

    private static string FrontCharts(FrontStanding front)
    {
        PlotSeries growth = new(
            "", [.. front.Growth.Select(point => (double)point.Evaluations)],
            [.. front.Growth.Select(point => point.Hypervolume)]);
        PlotSeries effort = new(
            "", [.. front.Effort.Select(part => (double)part.Complexity)],
            [.. front.Effort.Select(part => (double)part.Evaluations)]);
        Plot[] plots =
        [
            new("Growth of the front", "Evaluations", "Hypervolume", [growth with { Style = SeriesStyle.Steps }]),
            new("Effort by number of links", "Links", "Evaluations", [effort with { Style = SeriesStyle.Bars }]),
        ];
        return string.Concat(plots.Take(front.Effort.Count > 0 ? 2 : 1)
            .Select(plot => (plot with { WholeX = true, Width = 480 }).ToFigure()));
    }

    /// <summary>Of many stages, the first and the last few.</summary>
    private static bool IsShown(RunResult result, int stage) => stage == 0 || stage > result.Stages.Count - MostStages;

    private static string DescribeStop(RunResult result) => result.Stop switch
    {
        StopReason.Evaluations or StopReason.Epochs => "It spent its budget.",
        StopReason.Time => "It used all its time.",
        StopReason.Target => "It reached its target.",
        StopReason.Settled => "It stopped when more search was unlikely to help.",
        _ => "It did not finish.",
    };

    private static string ObjectiveOf(RunResult result, StageOutcome stage) =>
        result.Job.Mechanism.Objectives > 1 ? "First objective"
        : stage.ScoresTheJob ? "Objective"
        : "This stage's objective";

    /// <summary>The objective once it is feasible; if it never was, how far from feasible.</summary>
    private static Plot Convergence(StageOutcome stage, string title, long end, bool logarithmic, string objective)
    {
        var feasible = stage.History[^1].Feasible;
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        List<PlotSeries> series = [];
        foreach (var standing in stage.Standings)
        {
            var points = standing.History.Where(point => point.Feasible == feasible).ToList();
            var count = points.Count == 0 ? 0 : points.Count + 1;
            double[] x = new double[count], y = new double[count];
            for (var index = 0; index < count; index++)
            {
                var point = points[Math.Min(index, count - 2)];
                x[index] = index < count - 1 ? point.Evaluations : end;
                y[index] = feasible ? point.Objective : point.Violation;
                (least, most) = (Math.Min(least, y[index]), Math.Max(most, y[index]));
            }

            series.Add(new(standing.Algorithm, x, y) { Style = SeriesStyle.Steps });
        }

        return new(title, "Evaluations", feasible ? objective : "Violation of the constraints", series)
        {
            LogX = logarithmic,
            LogY = least >= 0 && most > 10 * least,
            WholeX = true,
            Width = 480,
        };
    }

    private static string Standings(RunResult result)
    {
        var staged = result.Stages.Count > 1;
        var table = new HtmlTable(
            staged ? "Stage" : null, "Algorithm", "Islands", "Own best", "Improved the best", "Migrants accepted");
        for (var index = 0; index < result.Stages.Count; index++)
        {
            foreach (var standing in IsShown(result, index) ? result.Stages[index].Standings : [])
            {
                table.Add(
                    staged ? HtmlCell.Text($"{index + 1}") : null,
                    HtmlCell.Text(standing.Algorithm, "name"),
                    HtmlCell.Number(standing.Islands),
                    standing.Best is { Feasible: true } best
                        ? HtmlCell.Number(best.Objective, 6)
                        : HtmlCell.Number("none feasible"),
                    HtmlCell.Number(MessageText.Count(standing.Improvements, "time")),
                    HtmlCell.Number($"{standing.MigrantsAccepted:N0} of {standing.MigrantsSent:N0}"));
            }
        }

        return table.ToHtml("Algorithms", "standings");
    }
}
