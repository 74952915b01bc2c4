using Atoll.Evolution.Polishing;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Checking;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Stops;

/// <summary>
/// The job's objective for a given linkage, as a function of when it meets the targets. The genes are the start, the
/// starts of the two angle columns, and then each free row's progress. It is only ever polished, with the checker's
/// own poses and rates in place of dual numbers.
/// </summary>
internal sealed class StopsProblem : SmoothProblem
{
    private const int Start = 0, CouplerStart = 1, OutputStart = 2, FirstOrdered = 3;

    /// <summary>Each iteration places the linkage at every target, so a long table gets few.</summary>
    private const int FewestIterations = 3, MostIterations = 200, MostPoses = 400_000;

    /// <summary>More rows share the nearest of so many poses, and its rates take them the rest of the way.</summary>
    private const int SharedPoses = 8192;

    private readonly LinkageMovement movement;
    private readonly LinkageTargets targets;
    private readonly StopRanges ranges;
    private SharedPose? latest;

    public StopsProblem(LinkageMovement movement, LinkageTargets targets, StopRanges ranges)
    {
        (this.movement, this.targets, this.ranges) = (movement, targets, ranges);
        var start = new Gene(ranges.Start.Lower, ranges.Start.Upper);
        Gene Column(bool relative) => relative ? new(0, 360, GeneKind.Periodic) : new(0, 0);
        Box = new(
        [
            ranges.Closed && start.Width > 0 ? start with { Kind = GeneKind.Periodic } : start,
            Column(targets.RelativeCoupler),
            Column(targets.RelativeOutput),
            .. ranges.Progress.Where(range => !range.IsFixed).Select(range => new Gene(range.Lower, range.Upper)),
        ]);
    }

    public override Box Box { get; }

    public override int OrderedGenes => Box.Dimension - FirstOrdered;

    /// <summary>The input at each target, at the bottom of the basin that a rough match lies in.</summary>
    public double[] Polish(double start, double[] progress)
    {
        var rough = targets.Schedule(InputsOf(start, progress), ranges.Direction, input => PoseNear(input).Reading);
        double[] genes =
            [start, rough.CouplerStart, rough.OutputStart, .. progress
                .Where((_, row) => !ranges.Progress[row].IsFixed)];
        genes = [.. genes.Select((gene, index) => Box[index].Confine(gene))];
        if (new DualDifferentiator(this, Box) is { Columns: > 0 } differentiator)
        {
            var descent = new LevenbergMarquardt(differentiator, 0, differentiator.ListTerms(genes));
            descent.Begin(genes);
            var iterations = Math.Clamp(MostPoses / targets.Rows.Count, FewestIterations, MostIterations);
            for (var iteration = 0; iteration < iterations; iteration++)
            {
                if (!descent.Iterate())
                    break;
            }

            genes = descent.Genes;
        }

        var next = FirstOrdered;
        return InputsOf(
            genes[Start], Array.ConvertAll(ranges.Progress, range => range.IsFixed ? range.Lower : genes[next++]));
    }

    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        var (drawing, sense, free) = (movement.Drawing, targets.OutputSense(ranges.Direction), 0);
        var degrees = drawing.HasCrank ? 1 : 180 / Math.PI;
        for (var row = 0; row < targets.Rows.Count; row++)
        {
            var (target, ordered) = (targets.Rows[row], ranges.Progress[row].IsFixed ? -1 : free++);
            var progress = ordered < 0 ? ranges.Progress[row].Lower : genes[FirstOrdered + ordered];
            var input = genes[Start] + ranges.Direction * progress;
            if (ordered >= 0 && row == targets.Rows.Count - 1 && !ranges.Closed)
                terms.AtMostZero(ranges.Direction / ranges.Width * (input - ranges.Last), ordered);

            var (at, state, pose) = PoseNear(((Gradient)(object)input).Value);
            var (onwards, weight) = (input - (ranges.Closed ? at : state.Input), Math.Sqrt(target.Weight));
            var (velocity, pointWeight) =
                (state.VelocityOf(drawing.Point ?? 0), weight * Math.Sqrt(targets.LengthWeight));
            if (target.X is { } x)
                terms.Residual(pointWeight * (velocity.Real * onwards + (pose.Point.X - x)), ordered);
            if (target.Y is { } y)
                terms.Residual(pointWeight * (velocity.Imaginary * onwards + (pose.Point.Y - y)), ordered);
            if (target.Coupler is { } coupler)
            {
                var turn = degrees * state.TurningOf(drawing.Body!).Velocity * onwards + (pose.Coupler - coupler);
                terms.Residual(weight * Angles.Wrap(Math.PI / 180 * (turn - genes[CouplerStart])), ordered);
            }

            var (rate, acceleration) = state.RatesOfOutput(drawing);
            if (target.Output is { } output)
            {
                var turn = degrees * rate * onwards + (pose.Output - sense * output);
                terms.Residual(weight * Angles.Wrap(Math.PI / 180 * (turn - genes[OutputStart])), ordered);
            }

            if (target.Dwell)
                terms.Residual(weight * (Angles.ToRadians(degrees) * acceleration * onwards + rate), ordered);
        }
    }

    private SharedPose PoseNear(double input)
    {
        var spacing = ranges.Width / SharedPoses;
        input = targets.Rows.Count > SharedPoses && spacing > 0 ? spacing * Math.Round(input / spacing) : input;
        if (latest?.Input != input && movement.Within(input) is var state)
            latest = new(input, state, state.Read(movement.Drawing));
        return latest!;
    }

    /// <summary>Rows that would be met at once are parted by next to nothing, which keeps their order strict.</summary>
    private double[] InputsOf(double start, double[] progress)
    {
        var (inputs, least) = (new double[progress.Length], double.MinValue);
        for (var row = 0; row < inputs.Length; row++)
        {
            least = Math.Max(progress[row], least + 1e-12 * ranges.Width);
            inputs[row] = start + ranges.Direction * least;
        }

        return inputs;
    }

    private sealed record SharedPose(double Input, LinkageState State, PoseReading Reading);
}
