using Atoll.Numerics;

namespace Atoll.Evolution.Problems;

/// <summary>
/// Receives the parts of an objective and its constraints. Every evaluation of a problem must give the same terms in
/// the same order. Scale constraints so that 1 is a large miss: violations are added up as they are.
/// </summary>
/// <remarks>
/// <c>ordered</c> names the one ordered gene that a term depends on, counted from the first of them, or is -1.
/// </remarks>
internal interface ITerms<T> where T : struct, IReal<T>
{
    /// <summary>Adds the square of <paramref name="value"/> to the objective.</summary>
    void Residual(T value, int ordered = -1);

    /// <summary>Adds <paramref name="value"/> itself to the objective.</summary>
    void Cost(T value);

    /// <summary>Requires <paramref name="value"/> ≤ 0.</summary>
    void AtMostZero(T value, int ordered = -1);

    /// <summary>Requires <paramref name="value"/> = 0, within the problem's tolerance.</summary>
    void Zero(T value, int ordered = -1);
}
