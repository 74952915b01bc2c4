using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Layouts;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// The unknowns of a descent: those of <see cref="LayoutGenes"/>, with six more before the ordered ones. The first is
/// the input at the first target, so that the timing can shift without every joint moving along its path. The others
/// bound the cosines and the swept box, which makes a smooth problem of minimising either. The starts of the angle
/// columns are directions in the world here.
/// </summary>
internal sealed class FitGenes
{
    private const int Added = 6;

    /// <summary>In radians. A turn of the crank then weighs about as much in a step as the joints' way.</summary>
    private const double StartRange = 20;

    private readonly LayoutProblem problem;
    private readonly CurveTarget? curve;

    public FitGenes(
        LayoutProblem problem, LayoutCandidate start, CurveTarget? curve, FigureWeights weights, double cosineLimit)
    {
        (this.problem, this.curve, Start) = (problem, curve, problem.Genes.FirstOrdered);
        var (task, own) = (problem.Task, problem.Genes.GenesAround(start.Joints));
        var reach = task.Structure.HasCrank && weights.Size == 0 ? 0 : task.Reach;
        var range = task.Targets.Timing.WorldStart is not null ? 0 : task.Structure.HasCrank ? StartRange : reach;
        Gene side = weights.Size > 0 ? new(-2 * reach, 2 * reach) : default;
        Ordered = curve is null ? problem.OrderedGenes : curve.IsClosed ? 0 : 1;
        Box = new(
        [
            .. own.Take(Start), new(-range, range), new(weights.Cosine > 0 ? 0 : cosineLimit, cosineLimit),
            side, side, side, side, .. own.Skip(own.Count - Ordered),
        ]);
    }

    public Box Box { get; }

    public int Start { get; }

    public int Cosine => Start + 1;

    /// <summary>The first of four: the most that any joint has of x, -x, y and -y.</summary>
    public int Sides => Start + 2;

    public int FirstOrdered => Start + Added;

    /// <summary>An open curve has one, for how far the input moves along it, and a closed curve none.</summary>
    public int Ordered { get; }

    /// <summary>The ordered gene on which the last target's input depends, or -1.</summary>
    public int LastOwner => curve is null ? problem.Timing.Ordered[^1] : Ordered - 1;

    public double Direction(double[] genes) => genes[problem.Genes.Direction] < 0 ? -1 : 1;

    /// <summary>How far the input has moved at a row of the problem.</summary>
    public double Progress(int row, double[] genes)
    {
        var timing = problem.Timing;
        if (curve is not null)
            return curve.Line.ShareOf(row, timing.Rows.Length) * (curve.IsClosed ? Math.Tau : genes[^1]);
        return timing.Constants[row] + (timing.Ordered[row] < 0 ? 0 : genes[FirstOrdered + timing.Ordered[row]]);
    }

    /// <summary>
    /// The genes that the candidate does not give are left at the middle of their bounds, or the top.
    /// </summary>
    public double[] Encode(LayoutCandidate candidate)
    {
        var own = candidate.Encode(problem);
        double[] genes = [.. own.AsSpan(0, Start), 0, 1, 0, 0, 0, 0, .. own.AsSpan(own.Length - Ordered)];
        for (var gene = 0; gene < genes.Length; gene++)
            genes[gene] = Box[gene].Confine(genes[gene]);
        return genes;
    }

    /// <summary>Its inputs count from the pose of the genes, which need not be that of the first target.</summary>
    public LayoutCandidate Decode(double[] genes, System.Numerics.Complex[] joints)
    {
        var inputs = new double[problem.Timing.Rows.Length];
        for (var row = 0; row < inputs.Length; row++)
            inputs[row] = genes[Start] + Direction(genes) * Progress(row, genes) + 0.0;
        return new(joints, inputs, genes[problem.Genes.Side] < 0 ? -1 : 1);
    }
}
