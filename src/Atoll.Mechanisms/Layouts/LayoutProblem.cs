using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Methods;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>
/// The weighted sum of squared errors at the targets, for any layout that dyads can solve, with the limits held over
/// the travel and nowhere else.
/// </summary>
internal sealed partial class LayoutProblem : SmoothProblem
{
    /// <summary>In degrees. Closer to folding, a later dyad can whip round between two poses of the grid.</summary>
    private const double LeastTransmissionOfChain = 5;

    private const int Batch = LayoutKinematics<Real>.Batch;

    private readonly TransmissionPeaks peaks;
    private readonly SortingNetwork sorter;
    private readonly double sizeWeight;
    private readonly bool repairs;

    /// <param name="rows">The targets that are scored; see <see cref="LayoutTiming"/>.</param>
    /// <param name="thrift">
    /// What a design's size counts, as the share of the targets' size by which a miss at every target would cost as
    /// much as joints that lie that whole size away from them. With 0 the objective is the job's own.
    /// </param>
    /// <param name="rough">The pose limits are looked at on a coarse grid, and kept by a wider margin.</param>
    public LayoutProblem(LayoutTask task, int[] rows, double thrift = 0, bool rough = true)
        : this(task, new(task, rows), Array.ConvertAll(rows, row => new LayoutTarget(task, task.Targets.Rows[row])),
            thrift, rough)
    {
    }

    private LayoutProblem(LayoutTask task, LayoutTiming timing, LayoutTarget[] targets, double thrift, bool rough)
    {
        (Task, Timing, Targets) = (task, timing, targets);
        Program = new(task.Layout, task.Judged);
        Genes = new(task, Program, Timing);
        (Lengths, sorter) = (new(task, Program, Genes), new(timing.Genes.Count));
        var chained = Program.Steps.Any(step => step is { OnCrank: < 0, Peaks: > 0 });
        CosineLimit = TransmissionLimit.Cosine(Math.Max(task.MinTransmission, chained ? LeastTransmissionOfChain : 0));
        peaks = new(Program, task.TurnsFully, CosineLimit);
        PoseLimits = Layouts.PoseLimits.Of(task, Program);
        movingLimits = Array.FindAll(PoseLimits, limit => !limit.IsFixed);
        peaksOfLimits = movingLimits.Sum(limit => limit.Peaks);
        (cellsOfLimits, marginOfLimits) =
            rough ? (Batch * (chained && task.TurnsFully ? 3 : 2), RoughMargin) : (FineCells, FineMargin);

        Pivots = [.. task.Structure.Ground.Joints.Where(joint => Program.IsUsed[joint])];
        Dwells = [.. Enumerable.Range(0, targets.Length).Where(index => Targets[index].Dwell)];
        HasAngles = Targets.Any(target => target.UndoCoupler is not null || target.UndoOutput is not null);
        ClosedOverStroke = task.IsDrawn || task.Targets.Timing.WorldStart is not null ? 0.05 : 1 + 1e-6;
        repairs = Lengths.HasEqualities;
        var scale = task.Scale;
        var whole = Targets
            .Select(
                target => Math.Max(target.XWeight, target.YWeight) is > 0 and var most ? scale * most : target.Weight)
            .Sum(miss => miss * miss);
        Negligible = IMeetsTargets.PerfectFit * IMeetsTargets.PerfectFit * whole;
        sizeWeight = thrift * Math.Sqrt(whole / (3 * Genes.Placed.Length)) / task.Scale;
    }

    public LayoutTask Task { get; }

    public LayoutProgram Program { get; }

    public LayoutTiming Timing { get; }

    public LayoutGenes Genes { get; }

    public LengthConstraints Lengths { get; }

    public LayoutTarget[] Targets { get; }

    public bool HasAngles { get; }

    /// <summary>Which of the targets are dwells.</summary>
    public int[] Dwells { get; }

    /// <summary>The ground joints that play a part.</summary>
    public int[] Pivots { get; }

    /// <summary>
    /// A cylinder is at least as long when closed as its stroke. An actuator that the job draws, or gives lengths for,
    /// may be of another kind, and need only not vanish.
    /// </summary>
    public double ClosedOverStroke { get; }

    /// <summary>The greatest size that the cosine of a transmission angle may have.</summary>
    public double CosineLimit { get; }

    public override Box Box => Genes.Box;

    public override int OrderedGenes => Timing.Genes.Count;

    public override double EqualityTolerance => repairs ? 1e-11 : 0;

    public override double Negligible { get; }

    public override double Cost =>
        20 + 0.8 * Program.Steps.Length
            * (Targets.Length * (HasAngles ? 1.5 : 1) + 3 * Dwells.Length + peaks.StepOf.Length + peaks.Poses)
        + (movingLimits.Length == 0 ? 0 : cellsOfLimits)
            * (0.8 * Program.Steps.Length + movingLimits.Sum(limit => limit.Cost));

    // Most problems of a search over layouts are only polished, and never need it.
    private LayoutGuess Guesses => field ??= new(this);

    /// <summary>The same targets and limits for another layout.</summary>
    public LayoutProblem For(Layout layout, DrawingLimits limits) =>
        new(Task with { Layout = layout, Limits = limits }, Timing, Targets, 0, rough: true);

    public override void Guess(Span<Lanes> genes, Box box, RandomStream random) =>
        Guesses.Draw(genes, box, random, place: true);

    /// <summary>
    /// Joints that fall anywhere almost never make a linkage that moves, so even these are given a shape.
    /// </summary>
    public override void Draw(Span<Lanes> genes, Box box, RandomStream random) =>
        Guesses.Draw(genes, box, random, place: false);

    [MethodImpl(Hot.Loop)]
    public override void Repair(Span<Lanes> genes)
    {
        sorter.Sort(genes[Genes.FirstOrdered..]);
        if (repairs)
            Lengths.Repair(genes);
    }

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        var scratch = Scratch.OfThread;
        var used = scratch.Used;
        var linkage = Assemble(genes, scratch);
        Lengths.Require<T, TTerms>(linkage.Drawn, scratch, ref terms);
        RequirePeaks(linkage, genes, scratch, ref terms);
        if (PoseLimits.Length > 0)
            RequirePoseLimits(linkage, genes, scratch, ref terms);
        for (var first = 0; first < Targets.Length; first += Batch)
        {
            var count = Math.Min(Batch, Targets.Length - first);
            Move(linkage, genes, first, count);
            ScorePoints(linkage, first, count, ref terms);
            if (HasAngles)
                ScoreAngles(linkage, genes, first, count, ref terms);
            if (!Task.TurnsFully)
                RequireEnds(linkage, first, count, ref terms);
            if (sizeWeight > 0)
                ScoreSize(linkage, first, count, ref terms);
        }

        if (Dwells.Length > 0)
            ScoreDwells(genes, scratch, ref terms);
        scratch.Used = used;
    }

    /// <summary>The linkage of some genes, ready to run.</summary>
    [MethodImpl(Hot.Loop)]
    public LayoutKinematics<T> Assemble<T>(scoped ReadOnlySpan<T> genes, Scratch scratch) where T : struct, IReal<T>
    {
        var linkage = new LayoutKinematics<T>(Program, scratch);
        Genes.Draw(genes, linkage.Drawn);
        foreach (var pivot in Pivots)
            linkage.Fix(pivot);
        linkage.Prepare(0, Program.Steps.Length, genes[Genes.Side]);
        return linkage;
    }

    /// <summary>The input at a target, from the pose of the genes.</summary>
    [MethodImpl(Hot.Inline)]
    public T InputAt<T>(int index, ReadOnlySpan<T> genes) where T : struct, IReal<T> =>
        Gene.SignOf(genes[Genes.Direction]) * Timing.ProgressAt(index, genes[Genes.FirstOrdered..]);

    [MethodImpl(Hot.Loop)]
    private void Move<T>(in LayoutKinematics<T> linkage, ReadOnlySpan<T> genes, int first, int count)
        where T : struct, IReal<T>
    {
        for (var pose = 0; pose < count; pose++)
            linkage.Inputs[pose] = InputAt(first + pose, genes);
        linkage.Run(0, Program.Steps.Length, count);
    }
}
