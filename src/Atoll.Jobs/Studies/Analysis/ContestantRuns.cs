using Atoll.Jobs.Studies.Statistics;

namespace Atoll.Jobs.Studies.Analysis;

/// <summary>
/// One contestant's runs on one problem. Objectives are in the problem's own sense. A figure that falls on an
/// infeasible run, or has no feasible run to go by, is not finite.
/// </summary>
internal sealed class ContestantRuns
{
    private readonly double sign;
    private readonly double[] sorted;

    /// <param name="sign">+1 if the objective is minimised, and -1 if it is maximised.</param>
    public ContestantRuns(string name, IReadOnlyList<StudyRun> runs, double sign)
    {
        (Name, Runs, this.sign) = (name, runs, sign);
        Losses = [.. runs.Select(run => run.Feasible ? sign * run.Objective : double.PositiveInfinity)];
        sorted = [.. Losses.Order()];
        var feasible = runs.Where(run => run.Feasible).Select(run => run.Objective).ToList();
        FeasibleRuns = feasible.Count;
        Mean = feasible.Count > 0 ? feasible.Average() : double.NaN;
        StandardDeviation = MathNet.Numerics.Statistics.Statistics.StandardDeviation(feasible);
    }

    public string Name { get; }

    public IReadOnlyList<StudyRun> Runs { get; }

    /// <summary>What the runs are ranked by: lower is better, and infeasible runs tie for last place.</summary>
    public IReadOnlyList<double> Losses { get; }

    public int FeasibleRuns { get; }

    public double Best => ObjectiveAt(0);

    public double Median => ObjectiveAt(0.5);

    public double Worst => ObjectiveAt(1);

    /// <summary>Of the feasible runs.</summary>
    public double Mean { get; }

    /// <summary>The sample standard deviation of the feasible runs.</summary>
    public double StandardDeviation { get; }

    /// <param name="share">From 0 for the best run to 1 for the worst.</param>
    public double ObjectiveAt(double share) => sign * Quantile.Of(sorted, share);

    /// <summary>
    /// The quartiles of the best feasible objective so far: the better one, the median and the worse one.
    /// </summary>
    public (double Better, double Median, double Worse) QuartilesAfter(double evaluations)
    {
        var losses = Runs.Select(run => run.History.LastOrDefault(point => point.Evaluations <= evaluations))
            .Select(point => point is null ? double.PositiveInfinity : sign * point.Objective).Order().ToList();
        return (sign * Quantile.Of(losses, 0.25), sign * Quantile.Of(losses, 0.5), sign * Quantile.Of(losses, 0.75));
    }

    /// <summary>Null unless the run's checked design is feasible and at least as good as the target.</summary>
    public long? EvaluationsTo(StudyRun run, double? target) => run.Feasible && sign * run.Objective <= sign * target
        ? run.History.FirstOrDefault(point => sign * point.Objective <= sign * target)?.Evaluations ?? run.Evaluations
        : null;

    public int Reached(double? target) => Runs.Count(run => EvaluationsTo(run, target) is not null);

    /// <summary>
    /// What it costs to reach the target by starting again after each miss: all that was spent, per success.
    /// </summary>
    public double ExpectedEvaluations(double? target) =>
        Runs.Sum(run => (double)(EvaluationsTo(run, target) ?? run.Evaluations)) / Reached(target);
}
