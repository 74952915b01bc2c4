using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Layouts;
using Atoll.Mechanisms.Statics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// A search's own verdict on one linkage, on the fine grid. The figures are read from the fit, so they must be asked
/// for before it takes up another linkage.
/// </summary>
internal sealed class LayoutMeasures
{
    private readonly LayoutFit fit;
    private readonly double[] genes;

    public LayoutMeasures(LayoutFit fit, LayoutProblem problem, LayoutCandidate candidate)
    {
        (this.fit, genes) = (fit, fit.Prepare(problem, candidate, default, FitResolution.Verdict));
        var values = new double[fit.Terms.Count];
        fit.Evaluate(genes, values);
        double objective = 0, violation = 0;
        for (var term = 0; term < values.Length; term++)
        {
            objective += term < fit.MatchTerms ? values[term] * values[term] : 0;
            violation += fit.Terms[term].Kind switch
            {
                TermKind.AtMostZero => Math.Max(0, values[term]),
                TermKind.Zero => Math.Max(0, Math.Abs(values[term]) - 10 * problem.EqualityTolerance),
                _ => 0,
            };
        }

        Rank = double.IsFinite(objective + violation) ? new(objective, violation) : Rank.Worst;
        Candidate = fit.Motion.Genes.Decode(genes, fit.Motion.DrawnJoints());
    }

    public Rank Rank { get; }

    /// <summary>As it was measured: within the bounds, and drawn at its first target.</summary>
    public LayoutCandidate Candidate { get; }

    public double WorstMiss => fit.Match.WorstMiss;

    public double Material => fit.Material.Measure(genes);

    public double Size => fit.Size.Measure(new double[4]);

    /// <summary>Of the least transmission angle.</summary>
    public double Cosine => fit.Transmission.Greatest;

    /// <summary>The <see cref="ErrorGrowth"/> in the worst of some poses.</summary>
    public double Sensitivity()
    {
        const int Poses = 24;
        var (motion, problem) = (fit.Motion, fit.Motion.Problem);
        var drawing = CandidateDrawing.StructureOf(problem, Candidate.Side);
        var (statics, link) = (new Equilibrium(drawing), ErrorGrowth.JudgedLink(drawing, problem.Task.Targets.Rows));
        return Enumerable.Range(0, Poses).Select(step => step * (motion.GridPoses - 1) / (Poses - 1)).Max(pose =>
            ErrorGrowth.In(
                statics,
                [.. problem.Program.IsUsed.Select((used, joint) => used ? motion.Sweep.PathOf(joint)[pose] : 0)],
                link));
    }
}
