using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Evolution.Problems;

/// <summary>Adds terms up into scores.</summary>
internal struct TermSums<T> : ITerms<T> where T : struct, IReal<T>
{
    public T Objective;
    public T Violation;
    public T Mismatch;

    [MethodImpl(Hot.Inline)]
    public void Residual(T value, int ordered = -1) => Objective = T.MultiplyAdd(value, value, Objective);

    [MethodImpl(Hot.Inline)]
    public void Cost(T value) => Objective += value;

    [MethodImpl(Hot.Inline)]
    public void AtMostZero(T value, int ordered = -1) => Violation += T.Max(0, value);

    // The product keeps an earlier NaN, which the maximum alone would drop.
    [MethodImpl(Hot.Inline)]
    public void Zero(T value, int ordered = -1) => Mismatch = T.Max(Mismatch, T.Abs(value)) + 0 * Mismatch;
}
