using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Model;

/// <summary>
/// One job's mechanism: the problem to search, the way between genes and designs, and the judgement of a design.
/// Building it, its problem and its stages, and decoding, use only the arithmetic of Atoll.Numerics.
/// </summary>
/// <param name="specification">What the job asks.</param>
internal abstract class Mechanism(Specification specification)
{
    public Specification Specification { get; } = specification;

    /// <summary>The job's settings, with any default that follows from the rest of the job filled in.</summary>
    public virtual SettingValues Values => Specification.Values;

    /// <summary>With the bounds that apply. A job that gives exactly these bounds is the same job.</summary>
    public abstract IReadOnlyList<Variable> Variables { get; }

    /// <summary>How many branches a design has.</summary>
    public abstract int Dyads { get; }

    /// <summary>The unit of length, if the family fixes one.</summary>
    public virtual string? LengthUnit => null;

    /// <summary>The task as one search, with the job's own objective unless its table is thinned.</summary>
    public abstract Problem Problem { get; }

    /// <summary>Null unless <see cref="Problem"/> sees only key rows, and its stages leave the rest unseen.</summary>
    public virtual Thinning? Thinning => null;

    /// <summary>No stage is larger.</summary>
    public virtual SearchSize Size =>
        new(Problem.Box.Dimension, (Problem as SmoothProblem)?.OrderedGenes ?? 0, Specification.Targets.Count)
        {
            PolishedGenes = Thinning is null ? 0 : Variables.Count,
        };

    /// <summary>Why this job can be evaluated but not searched, if that is so. It then has no problem.</summary>
    public virtual InputException? SearchRefusal => null;

    /// <summary>What was assumed for the search, to be shown to the user.</summary>
    public virtual IReadOnlyList<string> Notes => [];

    /// <summary>False for a drawing that is only checked, since its job has no targets.</summary>
    public virtual bool HasObjective => true;

    /// <summary>Null unless a result is to have a front.</summary>
    public virtual TradeOff? TradeOff => null;

    /// <summary>With several, a result has their front.</summary>
    public int Objectives => Specification.Statement?.Objectives.Count ?? 1;

    public bool Maximises => SearchRefusal is null && Problem.Maximises;

    /// <summary>What a design's values are. Only in the linkage family do they differ from design to design.</summary>
    public virtual IReadOnlyList<Variable> VariablesOf(Design design) => Variables;

    /// <summary>The design that a drawing shows; null if this family has no such linkage.</summary>
    public virtual Design? DesignOf(Drawing drawing) => null;

    /// <summary>Whether <see cref="DesignOf"/> takes any drawing at all.</summary>
    public virtual bool TakesDrawnDesign => false;

    public abstract Design Decode(ReadOnlySpan<double> genes);

    /// <summary>The genes of <see cref="Problem"/> for a design; they may lie outside its box.</summary>
    public abstract double[] Encode(Design design);

    /// <summary>A design that a user gave, with whatever <see cref="Assess"/> cannot work out by itself.</summary>
    public virtual Design Complete(Design design) => design;

    /// <summary>Judges any finite design, however absurd, without throwing.</summary>
    public abstract Assessment Assess(Design design);

    /// <summary>The same, but quicker for a long table, of which only these rows are met.</summary>
    public virtual Assessment Estimate(Design design, KeyRow[] rows) => Assess(design);

    /// <summary>
    /// The design through its whole motion, in about <paramref name="poses"/> steps; null if it has none.
    /// </summary>
    public abstract Motion? Animate(Design design, int poses);

    /// <summary>Curves that are not over the input, such as a motor's over time. A result holds them too.</summary>
    public virtual IReadOnlyList<Chart> Series(Design design) => [];

    /// <summary>The stages by which this mechanism is found; see <see cref="SearchPlan"/>.</summary>
    public virtual Stage? NextStage(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> earlier) =>
        earlier.Count == 0 ? new("search", Problem) : null;

    /// <summary>
    /// Whole designs, best first, from the archives of those stages, even if the run ended in an early one.
    /// </summary>
    public virtual IReadOnlyList<Design> Designs(
        SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives) =>
        [.. archives[0].Select(candidate => Decode(candidate.Genes))];

    /// <summary>
    /// Whether a design lies within its bounds. The papers treat that apart from feasibility, and so do we.
    /// </summary>
    protected Check CheckBounds(Design design)
    {
        var outside = VariablesOf(design).Where((variable, index) => !Holds(variable, design.Values[index])).ToList();
        var detail = outside.Count == 0
            ? "Every variable is within its bounds."
            : $"Outside the bounds: {string.Join(", ", outside.Select(variable => variable.Name))}.";
        return new("bounds", outside.Count == 0, detail) { Required = false };
    }

    private static bool Holds(Variable variable, double value)
    {
        var (lower, upper) = variable.Range;
        var slack = Assessment.Slack * Math.Max(1, Math.Max(Math.Abs(lower), Math.Abs(upper)));
        if (variable.Quantity == Quantity.Angle)
            value -= 360 * Math.Floor((value - lower + slack) / 360);
        return value >= lower - slack && value <= upper + slack;
    }
}
