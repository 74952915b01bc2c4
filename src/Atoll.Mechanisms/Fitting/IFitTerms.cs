using Atoll.Numerics.LeastSquares;

namespace Atoll.Mechanisms.Fitting;

/// <summary>Some of the terms of a descent, read from a <see cref="FitMotion"/> that has just been moved.</summary>
internal interface IFitTerms
{
    /// <summary>
    /// Takes up a new linkage, and lists its terms, each with the ordered gene that it depends on or -1.
    /// </summary>
    void Prepare(List<(TermKind Kind, int Owner)> terms);

    /// <param name="values">Begins at its first term.</param>
    void Evaluate(double[] genes, Span<double> values);

    /// <summary>After <see cref="Evaluate"/>, and only for a linkage that the statics can solve.</summary>
    /// <param name="rows">Zeros, beginning at its first term's row.</param>
    void Differentiate(double[] genes, Span<double> rows, int width);
}

/// <summary>The terms that add up to the job's objective.</summary>
internal interface IMatchTerms : IFitTerms
{
    /// <summary>Whatever its weight: a distance, or an angle in degrees if no point is prescribed.</summary>
    double WorstMiss { get; }
}
