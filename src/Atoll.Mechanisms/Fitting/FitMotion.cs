using System.Numerics;
using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// What the terms of a descent share: the linkage of some genes, moved over a grid through its travel and then through
/// its targets, and the way from its statics to a row of the Jacobian.
/// </summary>
internal sealed class FitMotion
{
    /// <summary>
    /// In radians, or as a share of the targets' size: how far to either side a dwell's rate is taken.
    /// </summary>
    private const double DwellStep = 1e-4;

    /// <summary>The share of the grid's poses that are spread evenly, whatever the path does.</summary>
    private const double EvenPart = 0.25;

    private int[] sources = [], columns = [];
    private double[] widths = [], shares = [];
    private int jointColumns, orderedColumn;
    private double orderedScale;

    public LayoutProblem Problem { get; private set; } = null!;

    public FitGenes Genes { get; private set; } = null!;

    public CurveTarget? Curve { get; private set; }

    public PoseSweep Sweep { get; } = new();

    public LayoutStatics Statics { get; } = new();

    public Point<Real>[] Drawn { get; private set; } = [];

    public double Side { get; private set; }

    /// <summary>
    /// The grid's poses come first, then one for each target that is a point, and then two for each dwell.
    /// </summary>
    public int GridPoses { get; private set; }

    /// <summary>The grid covers a whole turn, and its last pose is a step before its first.</summary>
    public bool IsCycle => Problem.Task.TurnsFully;

    /// <summary>An open curve is traced by a part of a turn, which has poses of its own after the grid.</summary>
    public int FirstCurvePose => Curve is { IsClosed: false } && IsCycle ? GridPoses : 0;

    /// <summary>
    /// How far along its way each pose of the grid is, from 0, and then 1 again for the end of a cycle.
    /// </summary>
    public ReadOnlySpan<double> Shares => shares;

    public int[] Dwells { get; private set; } = [];

    public double DwellSpacing { get; private set; }

    public void Prepare(LayoutProblem problem, CurveTarget? curve, FitGenes genes, int gridPoses)
    {
        (Problem, Curve, Genes, GridPoses) = (problem, curve, genes, gridPoses);
        Drawn = new Point<Real>[problem.Program.IsUsed.Length];
        shares = new double[IsCycle ? gridPoses + 1 : gridPoses];
        for (var pose = 0; pose < shares.Length; pose++)
            shares[pose] = (double)pose / (shares.Length - 1);
        Dwells = problem.Dwells;
        DwellSpacing = 2 * DwellStep * (problem.Task.Structure.HasCrank ? 1 : problem.Task.Scale);
        Sweep.Reserve(
            problem, gridPoses + (curve is null ? problem.Targets.Length + 2 * Dwells.Length : FirstCurvePose));
    }

    /// <param name="sharedGenes">The gene of each column but the last, which is that of the ordered genes.</param>
    public void ArrangeColumns(int[] sharedGenes, double scaleOfOrdered)
    {
        (columns, widths) =
            (new int[Genes.Box.Dimension], Array.ConvertAll(sharedGenes, gene => Genes.Box[gene].Width));
        Array.Fill(columns, -1);
        (orderedColumn, orderedScale, jointColumns) = (sharedGenes.Length, scaleOfOrdered, 0);
        sources = new int[sharedGenes.Length];
        var placed = Problem.Genes.Placed;
        for (var column = 0; column < sharedGenes.Length; column++)
        {
            var gene = sharedGenes[column];
            columns[gene] = column;
            if (gene < 2 * placed.Length)
                sources[jointColumns++] = PoseSweep.Width * (2 * placed[gene / 2] + gene % 2);
        }
    }

    /// <summary>-1 for a gene that is fixed.</summary>
    public int ColumnOf(int gene) => columns[gene];

    [MethodImpl(Hot.Inline)]
    public Complex DrawnAt(int joint) => new(Drawn[joint].X.Value, Drawn[joint].Y.Value);

    public Complex[] DrawnJoints() => Array.ConvertAll(Drawn, joint => new Complex(joint.X.Value, joint.Y.Value));

    [MethodImpl(Hot.Loop)]
    public void Move(double[] genes)
    {
        Problem.Genes.Draw(System.Runtime.InteropServices.MemoryMarshal.Cast<double, Real>(genes), Drawn.AsSpan());
        Side = genes[Problem.Genes.Side];
        var inputs = Sweep.Inputs;
        var (start, direction, last) = (genes[Genes.Start], Genes.Direction(genes), Problem.Targets.Length - 1);
        double from = start + direction * Genes.Progress(0, genes),
            to = start + direction * Genes.Progress(last, genes);
        var way = IsCycle ? direction * Math.Tau : to - from;
        for (var pose = 0; pose < GridPoses; pose++)
            inputs[pose] = from + shares[pose] * way;
        for (var pose = 0; pose < FirstCurvePose; pose++)
            inputs[GridPoses + pose] = from + pose * (to - from) / (GridPoses - 1);
        for (var row = 0; row <= last && Curve is null; row++)
            inputs[GridPoses + row] = start + direction * Genes.Progress(row, genes);
        for (var pose = 0; pose < 2 * Dwells.Length; pose++)
            inputs[GridPoses + last + 1 + pose] =
                inputs[GridPoses + Dwells[pose / 2]] + (pose % 2 - 0.5) * DwellSpacing;
        Sweep.Move(Drawn, Side);
    }

    /// <summary>
    /// Crowds the grid where the traced path bends or speeds up. On an even grid, a descent learns to hide a detour
    /// between two poses.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void FitGridToPath(double[] genes)
    {
        Move(genes);
        var path = Sweep.PathOf(Problem.Task.Structure.Point!.Value);
        var (cells, poses, total) = (shares.Length - 1, GridPoses, 0.0);
        double[] bends = new double[cells + 1], needs = new double[cells + 1];
        for (var pose = 0; pose <= cells; pose++)
        {
            var at = IsCycle ? pose % poses : Math.Clamp(pose, 1, cells - 1);
            var change = path[at == poses - 1 ? 0 : at + 1] - path[at] - path[at] + path[at == 0 ? poses - 1 : at - 1];
            total += bends[pose] = Math.Sqrt(change.Length());
        }

        if (!(total > 0 && double.IsFinite(total)))
            return;
        for (var cell = 0; cell < cells; cell++)
            needs[cell + 1] =
                needs[cell] + EvenPart * total / cells + (1 - EvenPart) * (bends[cell] + bends[cell + 1]) / 2;
        for (int pose = 1, cell = 0; pose < cells; pose++)
        {
            var need = needs[cells] * pose / cells;
            while (needs[cell + 1] < need)
                cell++;
            shares[pose] = (cell + (need - needs[cell]) / (needs[cell + 1] - needs[cell])) / cells;
        }
    }

    /// <summary>Whether a quantity that is known on the grid has a peak beside a pose, by a parabola.</summary>
    /// <param name="sense">Above 0 for a greatest value, and below for a least.</param>
    /// <param name="share">How far along the way it lies.</param>
    [MethodImpl(Hot.Inline)]
    public bool HasPeakAt(ReadOnlySpan<double> values, int cell, double sense, out double height, out double share)
    {
        // At the end of a travel, the parabola beside it shows a peak that may lie in between.
        var (cycle, last) = (IsCycle, values.Length - 1);
        var at = cycle ? cell : Math.Clamp(cell, 1, last - 1);
        double before = values[at > 0 ? at - 1 : last], here = values[at], after = values[at < last ? at + 1 : 0];
        (height, share) = (0, 0);
        if (!(at == cell
            ? (here - before) * sense > 0 && (here - after) * sense >= 0
            : (values[cell] - here) * sense > 0))
            return false;
        double back = at > 0 ? shares[at] - shares[at - 1] : 1 - shares[last], ahead = shares[at + 1] - shares[at];
        var bend = ((after - here) / ahead - (here - before) / back) / (back + ahead);
        var slope = (after - here) / ahead - bend * ahead;
        var offset = -0.5 * slope / bend;
        (height, share) = (here + 0.5 * slope * offset, shares[at] + offset);
        return bend * sense < 0 && (cycle || !(share <= 0 || share >= 1));
    }

    /// <summary>Writes the slopes by the joints that the statics have just found for one pose.</summary>
    [MethodImpl(Hot.Loop)]
    public void WriteJoints(int lane, double factor, Span<double> row)
    {
        var slopes = Statics.Slopes[lane..];
        ReadOnlySpan<int> from = sources.AsSpan(0, jointColumns);
        ReadOnlySpan<double> scale = widths.AsSpan(0, from.Length);
        row = row[..from.Length];
        for (var column = 0; column < from.Length; column++)
            row[column] = factor * scale[column] * slopes[from[column]];
    }

    /// <summary>Writes the slopes of a pose whose input moves with the start and with an ordered gene.</summary>
    /// <param name="byOrdered">How fast the input grows with that gene; 0 if there is none.</param>
    [MethodImpl(Hot.Inline)]
    public void WriteTiming(int lane, double factor, double byOrdered, Span<double> row)
    {
        var torque = factor * Statics.Torque(lane);
        Write(Genes.Start, torque, row);
        if (byOrdered != 0)
            row[orderedColumn] = torque * byOrdered * orderedScale;
    }

    /// <summary>Adds a slope by one shared gene.</summary>
    [MethodImpl(Hot.Inline)]
    public void Write(int gene, double slope, Span<double> row)
    {
        if (columns[gene] is >= 0 and var column)
            row[column] += slope * widths[column];
    }
}
