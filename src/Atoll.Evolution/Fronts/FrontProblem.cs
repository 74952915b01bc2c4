using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Fronts;

/// <summary>
/// A search for a front, among candidates that may differ in structure and so in their number of genes. One instance
/// serves all islands on all threads. Each method is a pure function of its arguments, charges its work to the trial,
/// and gives a candidate with its <see cref="Traits"/>, or null if nothing came of it.
/// </summary>
internal abstract class FrontProblem
{
    public abstract FrontSpace Space { get; }

    /// <summary>Every complexity that a candidate may have, rising.</summary>
    public abstract IReadOnlyList<int> Complexities { get; }

    /// <summary>The greatest complexity that <see cref="Draw"/> gives.</summary>
    public virtual int MostFreshComplexity => Complexities[^1];

    /// <summary>Scores a stage's starting point as it is.</summary>
    public abstract Candidate? Score(double[] genes, FrontTrial trial);

    /// <summary>A candidate that owes nothing to earlier ones.</summary>
    public abstract Candidate? Draw(FrontTrial trial);

    /// <summary>Changes a candidate at random, perhaps in its structure, and descends from there.</summary>
    public abstract Candidate? Vary(Candidate parent, FrontTrial trial);

    /// <summary>Takes a part of a candidate's structure away, whatever that costs, and descends from there.</summary>
    public abstract Candidate? Simplify(Candidate parent, FrontTrial trial);

    /// <summary>Descends from a candidate as it is, to full precision.</summary>
    public abstract Candidate? Polish(Candidate start, FrontTrial trial);
}
