using Atoll.Evolution.Fronts;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Fitting;
using Atoll.Mechanisms.Layouts;

namespace Atoll.Mechanisms.Growth;

/// <summary>
/// Descends from designs under a trial's aim, and makes candidates of them. It belongs to one thread.
/// </summary>
internal sealed class LayoutJudge
{
    /// <summary>What setting a linkage up and measuring it are each charged, in evaluations.</summary>
    private const int Overhead = 40;

    private const int MostProblems = 1000;

    /// <summary>A descent that ends this little above its bar may still suit another part of the front.</summary>
    private const double NearMiss = 1.1;

    private readonly LayoutSpace layouts;
    private readonly IReadOnlyList<LinkageFigure> figures;
    private readonly double? goodEnough;
    private readonly LayoutDescent descent;
    private readonly Dictionary<string, LayoutProblem?> problems = [];

    public LayoutJudge(LayoutSpace layouts, IReadOnlyList<LinkageFigure> figures, double? goodEnough)
    {
        (this.layouts, this.figures, this.goodEnough, Fit) = (layouts, figures, goodEnough, new(layouts.Curve));
        descent = new(Fit);
    }

    public LayoutFit Fit { get; }

    /// <summary>Free for anyone's use between two calls.</summary>
    public PoseSweep Sweep { get; } = new();

    /// <returns>Null if the layout cannot state the job's task.</returns>
    public LayoutProblem? ProblemOf(int given, LayoutGraph? graph)
    {
        if (graph is null)
            return layouts.Given[given];
        if (problems.TryGetValue(graph.Key, out var problem))
            return problem;
        if (problems.Count == MostProblems)
            problems.Clear();
        return problems[graph.Key] = layouts.ProblemOf(graph);
    }

    public Candidate? Score(LayoutDesign design, FrontTrial trial)
    {
        if (ProblemOf(design.Given, design.Graph) is not { } problem)
            return null;
        var layout = problem.Task.Layout;
        trial.Charge(layout.Links, Overhead);
        var measures = new LayoutMeasures(Fit, problem, design.Candidate);
        if (measures.Rank == Rank.Worst)
            return null;
        double[] values = [.. figures.Select(figure => figure switch
        {
            LinkageFigure.Material => measures.Material,
            LinkageFigure.Size => measures.Size,
            LinkageFigure.Links => layout.Structure.BodyCount,
            LinkageFigure.Transmission => measures.Cosine,
            _ => measures.Sensitivity(),
        })];
        if (!values.All(double.IsFinite))
            return null;
        return new((design with { Candidate = measures.Candidate }).ToGenes(), measures.Rank)
        {
            Traits = new(
                values, measures.Material, layout.Links, LayoutGraph.HashOf(design.Key),
                measures.WorstMiss <= (1 - 1e-4) * goodEnough),
        };
    }

    public Candidate? Polish(Candidate start, FrontTrial trial)
    {
        var (design, weights) = (LayoutDesign.Of(start.Genes), WeightsOf(trial.Aim, start));
        if (Descend(design, weights, FitResolution.Coarse, double.PositiveInfinity, trial) is { } near)
            design = near.Design;
        return Descend(design, weights, FitResolution.Fine, double.PositiveInfinity, trial) is { } end
            ? Score(end.Design, trial)
            : null;
    }

    /// <summary>Descends on the coarse grid, and scores the end if it is of use.</summary>
    public Candidate? Try(LayoutDesign design, FigureWeights weights, double bar, FrontTrial trial)
    {
        var end = Descend(design, weights, FitResolution.Coarse, bar, trial);
        return end is var (near, merit) && !(merit.Objective > NearMiss * bar) ? Score(near, trial) : null;
    }

    public (LayoutDesign Design, Rank Merit)? Descend(
        LayoutDesign design, FigureWeights weights, FitResolution resolution, double bar, FrontTrial trial)
    {
        if (ProblemOf(design.Given, design.Graph) is not { } problem)
            return null;
        var end = descent.Run(
            problem, design.Candidate, weights, resolution, trial.Polishes ? bar : 0,
            trial.Polishes ? trial.EvaluationsLeft : 0);

        // A finer grid takes longer in step with its poses.
        trial.Charge(
            problem.Task.Layout.Links, Overhead + descent.Evaluations * resolution.Poses / FitResolution.Coarse.Poses);
        return end is var (candidate, merit) ? (design with { Candidate = candidate }, merit) : null;
    }

    /// <summary>
    /// No descent follows the sensitivity itself. It mostly falls with the cosine of the transmission angle, so that
    /// takes its weight, scaled to count the same at the parent.
    /// </summary>
    public FigureWeights WeightsOf(FrontAim aim, Candidate? parent)
    {
        double material = aim.TieBreakWeight * aim.TieBreakWeight, size = 0, cosine = 0;
        foreach (var (index, figure) in figures.Index())
        {
            var weight =
                aim.Weights[index] * (figure == LinkageFigure.Sensitivity ? parent?.Traits!.Figures[index] ?? 0 : 1);
            material += figure == LinkageFigure.Material ? weight * weight : 0;
            size += figure == LinkageFigure.Size ? weight * weight : 0;
            cosine += figure is LinkageFigure.Transmission or LinkageFigure.Sensitivity ? weight * weight : 0;
        }

        return new(Math.Sqrt(material), Math.Sqrt(size), Math.Sqrt(cosine));
    }
}
