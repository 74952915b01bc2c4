using System.Numerics;
using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// The misses at the rows: for each of x, y, coupler and output that any gives, a term for every row.
/// </summary>
internal sealed class TargetTerms(FitMotion motion) : IMatchTerms
{
    private const int X = 0, Y = 1, Coupler = 2, Output = 3;

    private readonly List<int> columns = [];

    public double WorstMiss { get; private set; }

    private LayoutTarget[] Targets => motion.Problem.Targets;

    public void Prepare(List<(TermKind Kind, int Owner)> terms)
    {
        var owners = motion.Problem.Timing.Ordered;
        columns.Clear();
        for (var column = X; column <= Output; column++)
        {
            if (!Array.Exists(Targets, target => Gives(target, column)))
                continue;
            columns.Add(column);
            foreach (var owner in owners)
                terms.Add((TermKind.Residual, owner));
        }

        foreach (var row in motion.Dwells)
            terms.Add((TermKind.Residual, owners[row]));
    }

    /// <summary>Sets the free starts of the angle columns to the mean lead of their links.</summary>
    public void Settle(double[] genes)
    {
        foreach (var column in columns.Where(column => column >= Coupler))
        {
            var (gene, lead) = (motion.Problem.Genes.CouplerStart + column - Coupler, Complex.Zero);
            for (var row = 0; row < Targets.Length; row++)
            {
                if (Gives(Targets[row], column) && Lead(column, row, genes) is var own)
                    lead += Targets[row].Weight * Targets[row].Weight / (own.Length() + Elementary.Tiny) * own;
            }

            genes[gene] = motion.Genes.Box[gene].Confine(lead.Angle());
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Evaluate(double[] genes, Span<double> values)
    {
        var (targets, worst, term) = (Targets, 0.0, 0);
        if (columns is [< Coupler, ..])
        {
            var path = motion.Sweep.PathOf(motion.Problem.Task.Structure.Point!.Value);
            var (hasX, hasY) = (columns[0] == X, columns.Contains(Y));
            for (var row = 0; row < targets.Length; row++)
            {
                var (target, place) = (targets[row], path[motion.GridPoses + row]);
                double x = target.XWeight > 0 ? place.Real - target.X : 0;
                double y = target.YWeight > 0 ? place.Imaginary - target.Y : 0;
                worst = Math.Max(worst, x * x + y * y);
                if (hasX)
                    values[row] = target.XWeight * x;
                if (hasY)
                    values[(hasX ? targets.Length : 0) + row] = target.YWeight * y;
            }

            (worst, term) = (Math.Sqrt(worst), (hasX && hasY ? 2 : 1) * targets.Length);
        }

        WorstMiss = worst;
        if (term < columns.Count * targets.Length || motion.Dwells.Length > 0)
            EvaluateAngles(genes, values[term..], countsAsMiss: term == 0);
    }

    [MethodImpl(Hot.Loop)]
    public void Differentiate(double[] genes, Span<double> rows, int width)
    {
        var linkage = motion.Sweep.Linkage;
        var (targets, owners, direction) = (Targets, motion.Problem.Timing.Ordered, motion.Genes.Direction(genes));
        for (var place = 0; place < columns.Count; place++)
        {
            var column = columns[place];
            for (var first = 0; first < targets.Length; first += PoseSweep.Width)
            {
                var lanes = Math.Min(PoseSweep.Width, targets.Length - first);
                if (column < Coupler)
                    motion.Statics.LoadAll(motion.Problem.Task.Structure.Point!.Value, 1 - column, column);
                else
                    LoadTurn(column, first, lanes);
                motion.Statics.Solve(linkage, (motion.GridPoses + first) / PoseSweep.Width);
                for (var lane = 0; lane < lanes; lane++)
                {
                    var weight = WeightOf(targets[first + lane], column);
                    var row = rows.Slice((place * targets.Length + first + lane) * width, width);
                    motion.WriteJoints(lane, weight, row);
                    motion.WriteTiming(lane, weight, owners[first + lane] < 0 ? 0 : direction, row);
                    if (column >= Coupler)
                        motion.Write(motion.Problem.Genes.CouplerStart + column - Coupler, -weight, row);
                }
            }
        }
    }

    private static bool Gives(LayoutTarget target, int column) => WeightOf(target, column) > 0;

    [MethodImpl(Hot.Inline)]
    private static double WeightOf(LayoutTarget target, int column) => column switch
    {
        X => target.XWeight,
        Y => target.YWeight,
        _ => (column == Coupler ? target.UndoCoupler : target.UndoOutput) is null ? 0 : target.Weight,
    };

    private void EvaluateAngles(double[] genes, Span<double> values, bool countsAsMiss)
    {
        var term = 0;
        foreach (var column in columns.Where(column => column >= Coupler))
        {
            var back = PlaneVectors.Direction(-genes[motion.Problem.Genes.CouplerStart + column - Coupler]);
            for (var row = 0; row < Targets.Length; row++)
            {
                var miss = Gives(Targets[row], column) ? (Lead(column, row, genes) * back).Angle() : 0;
                values[term++] = Targets[row].Weight * miss;
                WorstMiss = countsAsMiss ? Math.Max(WorstMiss, Angles.ToDegrees(Math.Abs(miss))) : WorstMiss;
            }
        }

        for (var dwell = 0; dwell < motion.Dwells.Length; dwell++)
            values[term++] = Targets[motion.Dwells[dwell]].Weight * Rate(motion.GridPoses + Targets.Length + 2 * dwell);
    }

    /// <summary>A column's link at a row, turned back by what the row wants of it.</summary>
    private Complex Lead(int column, int row, double[] genes)
    {
        var targets = motion.Problem.Task.Targets;
        var undo = (column == Coupler ? Targets[row].UndoCoupler : Targets[row].UndoOutput)!.Value;
        var sense = column == Output ? targets.OutputSense((int)motion.Genes.Direction(genes)) : 1;
        return SpanOf(PairOf(column), motion.GridPoses + row) * new Complex(undo.X.Value, sense * undo.Y.Value);
    }

    /// <summary>The body is the link of the traced point, whichever of two that is.</summary>
    private JointPair PairOf(int column) => column == Output ? motion.Problem.Task.Structure.Output!
        : motion.Side < 0 && motion.Problem.Program.Steps[^1] is { Kind: StepKind.Carry, Third: >= 0 } carry
            ? new(carry.Third, carry.Second)
            : motion.Problem.Task.Structure.Body!;

    private Complex SpanOf(JointPair pair, int pose) =>
        motion.Sweep.PathOf(pair.To)[pose] - motion.Sweep.PathOf(pair.From)[pose];

    /// <summary>A couple of unit moment on a column's link.</summary>
    private void LoadTurn(int column, int firstRow, int lanes)
    {
        var pair = PairOf(column);
        for (var lane = 0; lane < lanes; lane++)
        {
            var link = SpanOf(pair, motion.GridPoses + firstRow + lane);
            var force = Complex.ImaginaryOne * link / (link.SquaredLength() + Elementary.Tiny);
            motion.Statics.Load(pair.To, lane, force);
            motion.Statics.Load(pair.From, lane, -force);
        }
    }

    /// <summary>
    /// From a pose to the next: the output's rate of turn, or the slider's speed beside the crank pin's.
    /// </summary>
    private double Rate(int pose)
    {
        var drawing = motion.Problem.Task.Structure;
        if (drawing.Output is { } output)
            return (SpanOf(output, pose + 1) * Complex.Conjugate(SpanOf(output, pose))).Angle() / motion.DwellSpacing;
        var (slider, along) = drawing.SlotOfPoint()!;
        var (line, moved) =
            (SpanOf(along, pose), motion.Sweep.PathOf(slider)[pose + 1] - motion.Sweep.PathOf(slider)[pose]);
        var speed = moved.Dot(line) / line.Length() / motion.DwellSpacing;
        return drawing.HasCrank ? speed / SpanOf(drawing.Input.Joints, pose).Length() : speed;
    }
}
