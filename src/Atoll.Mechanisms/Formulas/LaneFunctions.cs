using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Formulas;

/// <summary>
/// The operations beyond arithmetic, for every argument that a user may give. They are built on Atoll's own elementary
/// functions, and so give the same bits on any machine.
/// </summary>
internal static class LaneFunctions
{
    /// <summary>Beyond this many radians, neighbouring numbers are an eighth of a radian apart.</summary>
    private const double LargestAngle = 1e15;

    private const double LargestWholePower = 1024;

    [MethodImpl(Hot.Loop)]
    public static Lanes Apply(Operation operation, in Lanes first, in Lanes second, in Lanes third) => operation switch
    {
        Operation.Least => Defined(first, second, Lanes.Min(first, second)),
        Operation.Greatest => Defined(first, second, Lanes.Max(first, second)),
        Operation.Floor => Lanes.Floor(first),
        Operation.Less => Truth(first < second, first, second),
        Operation.LessOrEqual => Truth(first <= second, first, second),
        Operation.Equal => Truth(Lanes.Equal(first, second), first, second),
        Operation.Choose => Defined(first, first, Lanes.Select(Lanes.Equal(first, 0), third, second)),
        Operation.Sine => SineOrCosine(first, isSine: true),
        Operation.Cosine => SineOrCosine(first, isSine: false),
        Operation.Direction => Defined(first, second, Lanes.Atan2(first, second)),
        Operation.Exponential => Exponential(first),
        Operation.ExponentialLessOne => ExponentialLessOne(first),
        Operation.Logarithm => Logarithm(first),
        Operation.LogarithmToBase => LogarithmToBase(first, second),
        _ => Power(first, second),
    };

    [MethodImpl(Hot.Loop)]
    public static Lanes Logarithm(in Lanes value)
    {
        // The smallest numbers have no exponent of their own until they are made 2^100 times as large.
        var isTiny = value < 1e-300;
        var result = Lanes.Log(Lanes.Select(isTiny, 1267650600228229401496703205376.0 * value, value))
            - Lanes.Select(isTiny, 69.31471805599453, 0);
        var edge = Lanes.Select(Lanes.Equal(value, 0), double.NegativeInfinity, Lanes.Sqrt(value));
        return Lanes.Select((value > 0) & (value < double.PositiveInfinity), result, edge);
    }

    [MethodImpl(Hot.Loop)]
    public static Lanes Power(in Lanes value, in Lanes exponent)
    {
        var isWhole = Lanes.Equal(exponent, Lanes.Floor(exponent));
        var isSmallWhole = isWhole & (Lanes.Abs(exponent) <= LargestWholePower);
        var whole = isSmallWhole.Any ? WholePower(value, Lanes.Select(isSmallWhole, exponent, 0)) : default;
        if (!(!isSmallWhole).Any)
            return whole;
        var size = Exponential(exponent * Logarithm(Lanes.Select(isWhole, Lanes.Abs(value), value)));
        return Lanes.Select(isSmallWhole, whole, Lanes.Select((value < 0) & IsOdd(exponent), -size, size));
    }

    [MethodImpl(Hot.Loop)]
    private static Lanes Defined(in Lanes first, in Lanes second, in Lanes result) =>
        Lanes.Select(Lanes.Equal(first, first) & Lanes.Equal(second, second), result, double.NaN);

    [MethodImpl(Hot.Loop)]
    private static Lanes Truth(in Mask holds, in Lanes first, in Lanes second) =>
        Defined(first, second, Lanes.Select(holds, 1, 0));

    [MethodImpl(Hot.Inline)]
    private static Mask IsOdd(in Lanes whole) => Lanes.Equal(whole - 2 * Lanes.Floor(0.5 * whole), 1);

    [MethodImpl(Hot.Loop)]
    private static Lanes SineOrCosine(in Lanes radians, bool isSine)
    {
        var (sine, cosine) = Lanes.SinCos(radians);
        return Lanes.IfLess(Lanes.Abs(radians), LargestAngle, isSine ? sine : cosine, double.NaN);
    }

    /// <summary>Near the ends of a double's range it squares the root, which overflows or fades as it should.</summary>
    [MethodImpl(Hot.Loop)]
    private static Lanes Exponential(in Lanes value)
    {
        var isFar = Lanes.Abs(value) > 700;
        var result = Lanes.Exp(Lanes.Select(isFar, 0.5 * value, value));
        return Lanes.Select(isFar, result * result, result);
    }

    [MethodImpl(Hot.Loop)]
    private static Lanes ExponentialLessOne(in Lanes value)
    {
        Lanes series = 1;
        for (var term = 16; term >= 2; term--)
            series = Lanes.MultiplyAdd(1.0 / term * value, series, 1);
        return Lanes.IfLess(Lanes.Abs(value), 0.5, value * series, Exponential(value) - 1);
    }

    [MethodImpl(Hot.Loop)]
    private static Lanes LogarithmToBase(in Lanes value, in Lanes radix)
    {
        var result = Logarithm(value) / Logarithm(radix);
        var nearest = Lanes.IfLess(Lanes.Abs(result), LargestWholePower, Lanes.Round(result), 0);
        return Lanes.Select(Lanes.Equal(WholePower(radix, nearest), value), nearest, result);
    }

    /// <summary>By repeated squaring, so that 2^3 is 8 and a negative number has powers.</summary>
    [MethodImpl(Hot.Loop)]
    private static Lanes WholePower(in Lanes value, in Lanes exponent)
    {
        Lanes result = 1, square = value;
        for (var left = Lanes.Abs(exponent); (left > 0).Any; left = Lanes.Floor(0.5 * left))
            (result, square) = (Lanes.Select(IsOdd(left), result * square, result), square * square);
        return Lanes.IfLess(exponent, 0, 1 / result, result);
    }
}
