using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Atoll.Numerics;

/// <summary>
/// Elementary functions from correctly rounded operations alone, because the C runtime's differ between systems in
/// the last bit. The polynomials are Chebyshev fits; results are within a few times 1e-16 of the true value.
/// </summary>
internal static class Elementary
{
    /// <summary>Stands in for a zero divisor. Its square is still a normal number.</summary>
    public const double Tiny = 1e-150;

    private const double PiRemainder = 1.2246467991473532e-16;
    private const double LogTwo = 0.6931471805599453;
    private const double LogTwoRemainder = 2.3190468138462996e-17;
    private const double TwoToThe52 = 4503599627370496;

    /// <summary>Accurate for angles up to about 1e9 radians.</summary>
    [MethodImpl(Hot.Inline)]
    public static (T Sin, T Cos) SinCos<T>(T radians) where T : struct, IReal<T>
    {
        var halfTurns = T.Round(1 / Math.PI * radians);
        var rest = T.MultiplyAdd(halfTurns, -PiRemainder, T.MultiplyAdd(halfTurns, -Math.PI, radians));
        var sign = T.MultiplyAdd(T.Abs(T.MultiplyAdd(T.Round(0.5 * halfTurns), -2, halfTurns)), -2, 1);
        var square = rest * rest;
        rest *= sign;

        var sin = T.MultiplyAdd(square, 2.7313658674939845e-15, -7.643963965925354e-13);
        var cos = T.MultiplyAdd(square, 4.627526516965346e-14, -1.1464677892301484e-11);
        sin = T.MultiplyAdd(sin, square, 1.6058977114074673e-10);
        cos = T.MultiplyAdd(cos, square, 2.087663049158218e-09);
        sin = T.MultiplyAdd(sin, square, -2.505210761393476e-08);
        cos = T.MultiplyAdd(cos, square, -2.755731776152069e-07);
        sin = T.MultiplyAdd(sin, square, 2.7557319219139183e-06);
        cos = T.MultiplyAdd(cos, square, 2.4801587292400646e-05);
        sin = T.MultiplyAdd(sin, square, -0.00019841269841254885);
        cos = T.MultiplyAdd(cos, square, -0.0013888888888860542);
        sin = T.MultiplyAdd(sin, square, 0.008333333333333316);
        cos = T.MultiplyAdd(cos, square, 0.04166666666666633);
        sin = T.MultiplyAdd(sin, square, -0.16666666666666666);
        cos = T.MultiplyAdd(cos, square, -0.5);
        return (T.MultiplyAdd(sin, square * rest, rest), T.MultiplyAdd(cos, square * sign, sign));
    }

    [MethodImpl(Hot.Inline)]
    public static T Atan2<T>(T y, T x) where T : struct, IReal<T>
    {
        T across = T.Abs(y), along = T.Abs(x);
        T small = T.Min(across, along), large = T.Max(across, along);

        // Above tan(π/8), measure from the diagonal, so that the polynomial's argument stays small.
        var limit = 0.41421356237309503 * large;
        var ratio = T.IfLess(limit, small, small - large, small)
            / T.Max(T.IfLess(limit, small, small + large, large), double.Epsilon);
        var square = ratio * ratio;
        var series = T.MultiplyAdd(square, -0.019162068915809672, 0.03921955253246738);
        series = T.MultiplyAdd(series, square, -0.05085030492807691);
        series = T.MultiplyAdd(series, square, 0.05858068756860806);
        series = T.MultiplyAdd(series, square, -0.06664502215671353);
        series = T.MultiplyAdd(series, square, 0.0769218253511664);
        series = T.MultiplyAdd(series, square, -0.09090904549884611);
        series = T.MultiplyAdd(series, square, 0.11111111014561013);
        series = T.MultiplyAdd(series, square, -0.14285714284657894);
        series = T.MultiplyAdd(series, square, 0.1999999999999548);
        series = T.MultiplyAdd(series, square, -0.3333333333333333);

        var angle = T.MultiplyAdd(series, square * ratio, ratio) + T.IfLess(limit, small, Math.PI / 4, 0);
        angle = T.IfLess(along, across, Math.PI / 2 - angle, angle);
        angle = T.IfLess(x, 0, Math.PI - angle, angle);
        return T.IfLess(y, 0, -angle, angle);
    }

    /// <summary>Arguments beyond ±708, where a double runs out, count as ±708.</summary>
    [MethodImpl(Hot.Loop)]
    public static Lanes Exp(Lanes value)
    {
        value = Lanes.Min(708, Lanes.Max(-708, value));
        var doublings = Lanes.Round(1 / LogTwo * value);
        var rest = Lanes.MultiplyAdd(doublings, -LogTwoRemainder, Lanes.MultiplyAdd(doublings, -LogTwo, value));
        Lanes series = 1;
        for (var term = 14; term >= 1; term--)
            series = Lanes.MultiplyAdd(1.0 / term * rest, series, 1);

        // Adding 2^52 leaves the biased exponent in the lowest bits.
        var exponent = (doublings + (TwoToThe52 + 1023)).Vector.AsUInt64() << 52;
        return series * new Lanes(exponent.AsDouble());
    }

    [MethodImpl(Hot.Loop)]
    public static Lanes Log(Lanes value)
    {
        var bits = value.Vector.AsUInt64();
        var exponent = new Lanes((bits >>> 52).AsDouble() | Vector512.Create(TwoToThe52)) - (TwoToThe52 + 1023);
        var mantissa = new Lanes(((bits << 12) >>> 12).AsDouble() | Vector512<double>.One);
        var large = mantissa > 1.4142135623730951;
        mantissa = Lanes.Select(large, 0.5 * mantissa, mantissa);
        exponent = Lanes.Select(large, exponent + 1, exponent);

        // log m = 2 atanh((m - 1) / (m + 1)).
        var ratio = (mantissa - 1) / (mantissa + 1);
        Lanes square = ratio * ratio, series = 0;
        for (var power = 21; power >= 1; power -= 2)
            series = Lanes.MultiplyAdd(series, square, 2.0 / power);
        return Lanes.MultiplyAdd(exponent, LogTwo, series * ratio);
    }
}
