namespace Atoll.Numerics;

/// <summary>
/// The arithmetic that kinematics is written in, once, for plain numbers, SIMD lanes and dual numbers alike.
/// Every operation is correctly rounded or built from such operations, so it gives the same bits on any processor.
/// </summary>
internal interface IReal<T> where T : struct, IReal<T>
{
    static abstract implicit operator T(double value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator -(T value);

    static abstract T operator *(T left, T right);

    static abstract T operator *(double left, T right);

    static abstract T operator /(T left, T right);

    /// <summary>left × right + addend, rounded once.</summary>
    static abstract T MultiplyAdd(T left, T right, T addend);

    static abstract T Sqrt(T value);

    static abstract T Abs(T value);

    /// <summary>Gives <paramref name="right"/> on a tie or if either is NaN.</summary>
    static abstract T Min(T left, T right);

    /// <summary>Gives <paramref name="right"/> on a tie or if either is NaN.</summary>
    static abstract T Max(T left, T right);

    /// <summary>The nearest whole number, ties to even. Its derivative is zero.</summary>
    static abstract T Round(T value);

    static abstract T IfLess(T left, T right, T then, T otherwise);

    /// <summary>Whether left &lt; right in any lane. It may skip work, but no lane's result may depend on it.</summary>
    static abstract bool AnyLess(T left, T right);

    static abstract (T Sin, T Cos) SinCos(T radians);

    /// <summary>The direction of (x, y), in [-π, π].</summary>
    static abstract T Atan2(T y, T x);

    static abstract T Exp(T value);
}
