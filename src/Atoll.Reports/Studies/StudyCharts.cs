using Atoll.Jobs.Studies.Analysis;
using Atoll.Reports.Charts;

namespace Atoll.Reports.Studies;

/// <summary>How the contestants got on as their evaluations were spent.</summary>
internal static class StudyCharts
{
    private const int Steps = 120;

    /// <summary>Whether the values are better seen on a logarithmic axis.</summary>
    public static bool SpansDecades(IReadOnlyList<double> values) =>
        values.All(value => value >= 0) && values.Where(value => value > 0).ToList() is [_, ..] positive
        && positive.Max() > 20 * positive.Min();

    public static Plot Convergence(ProblemComparison problem)
    {
        var evaluations = SampledEvaluations(problem);
        var series = problem.Contestants.Select(contestant =>
        {
            var quartiles = evaluations.Select(contestant.QuartilesAfter).ToList();
            return new PlotSeries(contestant.Name, evaluations, [.. quartiles.Select(each => each.Median)])
            {
                Lower = [.. quartiles.Select(each => each.Better)],
                Upper = [.. quartiles.Select(each => each.Worse)],
            };
        }).ToList();
        return new("Median convergence, with quartiles", "Evaluations", $"Best feasible {problem.Measure}", series)
        {
            LogX = true,
            LogY = SpansDecades([.. series.SelectMany(each => each.Lower.Concat(each.Y)).Where(double.IsFinite)]),
        };
    }

    /// <summary>The empirical distribution of run lengths over all pairs of a run and a target, as in COCO.</summary>
    public static Plot TargetsReached(ProblemComparison problem)
    {
        var (evaluations, levels) = (SampledEvaluations(problem), problem.TargetLevels());
        var series = problem.Contestants.Select(contestant =>
        {
            var costs = contestant.Runs.SelectMany(
                run => levels.Select(target => contestant.EvaluationsTo(run, target))).ToList();
            var shares = evaluations.Select(
                spent => 100.0 * costs.Count(cost => cost <= spent) / Math.Max(1, costs.Count));
            return new PlotSeries(contestant.Name, evaluations, [.. shares]);
        });
        return new("Share of targets reached", "Evaluations", "Targets reached (%)", [.. series]) { LogX = true };
    }

    private static double[] SampledEvaluations(ProblemComparison problem)
    {
        var runs = problem.Runs.ToList();
        double last = Math.Max(1, runs.Max(run => run.Evaluations));
        var first = runs.SelectMany(run => run.History.Take(1)).Select(point => (double)point.Evaluations)
            .DefaultIfEmpty().Min();
        first = Math.Clamp(first, last / 1e4, last / 10);
        return [.. Enumerable.Range(0, Steps + 1)
            .Select(step => last * Math.Pow(first / last, 1 - (double)step / Steps))];
    }
}
