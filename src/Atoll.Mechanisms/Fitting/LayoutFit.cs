using System.Runtime.CompilerServices;
using Atoll.Evolution.Polishing;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// One linkage's objective, weighted figures and limits, with their Jacobian. It is set up afresh for each descent, and
/// belongs to one thread. Slopes come from the statics where those apply, and otherwise from differences.
/// </summary>
internal sealed class LayoutFit : Differentiator
{
    /// <summary>Terms are padded to a multiple of this, so that few shapes of solver serve all layouts.</summary>
    private const int TermBlock = 16;

    /// <summary>For differences, as a share of a gene's range.</summary>
    private const double Nudge = 2e-9;

    private readonly CurveTarget? curve;
    private readonly TargetTerms targets;
    private readonly LengthTerms lengths;
    private readonly PoseLimitTerms limits;
    private readonly List<(IFitTerms Part, int First)> parts = [];
    private readonly List<(TermKind Kind, int Owner)> terms = [];
    private double[] nudged = [];
    private double cosineWeight;
    private int cosineTerm;

    /// <param name="curve">Null if the rows are points.</param>
    public LayoutFit(CurveTarget? curve)
    {
        (this.curve, targets, lengths, limits) = (curve, new(Motion), new(Motion), new(Motion));
        (Curve, Transmission, Size, Material) = (new(Motion), new(Motion), new(Motion), new(Motion));
    }

    public FitMotion Motion { get; } = new();

    public CurveTerms Curve { get; }

    public TransmissionTerms Transmission { get; }

    public SizeTerms Size { get; }

    public MaterialTerms Material { get; }

    public IMatchTerms Match => curve is null ? targets : Curve;

    /// <summary>The first terms are those of the match.</summary>
    public int MatchTerms => parts[1].First;

    public IReadOnlyList<(TermKind Kind, int Owner)> Terms => terms;

    /// <summary>False takes differences even where the statics would do.</summary>
    public bool UsesStatics { get; set; }

    /// <returns>The candidate's genes.</returns>
    public double[] Prepare(
        LayoutProblem problem, LayoutCandidate candidate, FigureWeights weights, FitResolution resolution)
    {
        var layout = new FitGenes(problem, candidate, curve, weights, problem.CosineLimit - resolution.Margin);
        Motion.Prepare(problem, curve, layout, resolution.Poses);
        Arrange(layout.Box, layout.Ordered);
        Motion.ArrangeColumns(SharedGenes, OrderedScale);
        UsesStatics = LayoutStatics.CanSolve(problem) && problem.Dwells.Length == 0;
        (Curve.Resolution, Material.Weight, Size.Weight, cosineWeight) =
            (resolution, weights.Material, weights.Size, weights.Cosine);

        var genes = layout.Encode(candidate);
        IFitTerms?[] all =
        [
            Match, Material, weights.Size > 0 ? Size : null, Transmission, lengths,
            problem.Task.HasPoseLimits ? limits.Around(genes, resolution.Room) : null,
        ];
        parts.Clear();
        terms.Clear();
        foreach (var part in all)
        {
            if (part is not null)
                parts.Add((part, terms.Count));
            part?.Prepare(terms);
        }

        cosineTerm = terms.Count;
        terms.Add((TermKind.Residual, -1));
        while (terms.Count % TermBlock != 0)
            terms.Add((TermKind.AtMostZero, -1));

        Material.Brace(genes);
        if (curve is not null && Motion.FirstCurvePose == 0)
            Motion.FitGridToPath(genes);
        if (weights.Size > 0 || weights.Cosine > 0 || problem.HasAngles)
            Settle(genes, weights);
        return genes;
    }

    /// <summary>The candidate of some genes, in the pose of those genes.</summary>
    public LayoutCandidate Decode(double[] genes)
    {
        Motion.Move(genes);
        return Motion.Genes.Decode(genes, Motion.DrawnJoints());
    }

    public override Linearisation ListTerms(double[] genes)
    {
        var (shared, ordered) = (SharedGenes.Length, Motion.Genes.Ordered);
        return new(shared, ordered, [.. terms.Select(term => term.Kind)], [.. terms.Select(term => term.Owner)])
        {
            Curvature = new double[shared * PaddedVectors.Padded(Columns)],
        };
    }

    public override void Begin(double[] genes, Linearisation model) => Evaluate(genes, model.Values);

    [MethodImpl(Hot.Loop)]
    public void Evaluate(double[] genes, Span<double> values)
    {
        Motion.Move(genes);
        foreach (var (part, first) in parts)
            part.Evaluate(genes, values[first..]);
        values[cosineTerm] = cosineWeight * genes[Motion.Genes.Cosine];
        values[(cosineTerm + 1)..terms.Count].Fill(-1);
    }

    [MethodImpl(Hot.Loop)]
    public override void Finish(double[] genes, Linearisation model)
    {
        Array.Clear(model.Slopes);
        Material.WriteCurvature(genes, model.Curvature, model.Width);
        if (!UsesStatics)
        {
            TakeDifferences(genes, model);
            return;
        }

        Motion.Statics.Prepare(Motion.Problem, Motion.Drawn, Motion.Side);
        foreach (var (part, first) in parts)
            part.Differentiate(genes, model.Slopes.AsSpan(first * model.Width), model.Width);
        Motion.Write(Motion.Genes.Cosine, cosineWeight, model.Slopes.AsSpan(cosineTerm * model.Width));
    }

    /// <summary>Sets the genes that follow from the motion.</summary>
    private void Settle(double[] genes, FigureWeights weights)
    {
        Evaluate(genes, new double[terms.Count]);
        var layout = Motion.Genes;
        if (curve is null)
            targets.Settle(genes);
        genes[layout.Cosine] = Transmission.Greatest;
        if (weights.Size > 0)
            Size.Measure(genes.AsSpan(layout.Sides, 4));
        for (var gene = layout.Cosine; gene < layout.FirstOrdered; gene++)
            genes[gene] = Box[gene].Confine(genes[gene]);
    }

    private void TakeDifferences(double[] genes, Linearisation model)
    {
        nudged = nudged.Length < terms.Count ? new double[terms.Count] : nudged;
        var moved = new double[genes.Length];
        for (var column = 0; column < Columns; column++)
        {
            genes.CopyTo(moved, 0);
            if (column < SharedGenes.Length)
                moved[SharedGenes[column]] += Nudge * Box[SharedGenes[column]].Width;
            for (var gene = FirstOrdered; gene < genes.Length && column == SharedGenes.Length; gene++)
                moved[gene] += Nudge * OrderedScale;
            Evaluate(moved, nudged);
            for (var term = 0; term < terms.Count; term++)
            {
                // A jump is a peak that has come or gone.
                var change = nudged[term] - model.Values[term];
                var jumps = terms[term].Kind == TermKind.AtMostZero && Math.Abs(change) > 1e-3;
                var isOwn = column < SharedGenes.Length || terms[term].Owner >= 0;
                model.Slopes[term * model.Width + column] = isOwn && !jumps ? change / Nudge : 0;
            }
        }
    }
}
