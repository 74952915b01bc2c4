using Atoll.Reports.Formatting;

namespace Atoll.Reports.Charts;

/// <summary>A range of values and the round numbers to mark on it.</summary>
internal sealed class PlotAxis
{
    private static readonly double[] AngleSteps = [15, 30, 45, 60, 90, 180, 360];

    private PlotAxis(double lower, double upper, bool log) => (Lower, Upper, Log) = (lower, upper, log);

    /// <summary>As a power of ten on a logarithmic axis; likewise <see cref="Upper"/>.</summary>
    public double Lower { get; }

    public double Upper { get; }

    public bool Log { get; }

    public List<AxisTick> Ticks { get; } = [];

    /// <param name="ticks">About how many to mark.</param>
    /// <param name="widen">Go out to the next tick at each end.</param>
    /// <param name="leastStep">Ticks are no closer than this.</param>
    public static PlotAxis Linear(
        double lower, double upper, int ticks, bool widen, bool degrees = false, double leastStep = 0)
    {
        (lower, upper) = lower <= upper ? (Math.Max(lower, -1e300), Math.Min(upper, 1e300)) : (0, 1);
        var size = Math.Max(Math.Abs(lower), Math.Abs(upper));
        if (upper - lower <= Math.Max(size * 1e-9, 1e-300))
        {
            var margin = size > 1e-290 ? size / 10 : 1;
            (lower, upper) = (lower == 0 ? 0 : lower - margin, upper + margin);
        }

        var rough = (upper - lower) / ticks;
        var step = Math.Max(leastStep, NumberFormat.RoundStep(rough * 1.9));
        for (var index = AngleSteps.Length - 1; degrees && rough is > 9 and < 360 && index >= 0; index--)
            step = AngleSteps[index] >= rough * 0.95 ? AngleSteps[index] : step;
        if (widen)
            (lower, upper) = (Math.Floor(lower / step + 1e-3) * step, Math.Ceiling(upper / step - 1e-3) * step);

        var axis = new PlotAxis(lower, upper, log: false);
        var digits = Math.Clamp((int)Math.Ceiling(Math.Log10(Math.Max(size, step) / step)) + 2, 2, 12);
        for (var count = Math.Ceiling(lower / step - 1e-6); count * step <= upper + step * 1e-6; count++)
        {
            var value = count * step;
            axis.Ticks.Add(
                new(value, size < 1e-3 ? NumberFormat.Scientific(value, digits) : Label(value, digits, step >= 1e4)));
        }

        return axis;
    }

    /// <param name="lower">Above zero.</param>
    public static PlotAxis Logarithmic(double lower, double upper, int ticks, bool widen)
    {
        double first = Math.Log10(lower), last = Math.Log10(upper);
        if (widen || last - first < 2)
            (first, last) = (Math.Floor(first), Math.Max(Math.Floor(first) + 1, Math.Ceiling(last)));
        var axis = new PlotAxis(first, last, log: true);
        var stride = (int)Math.Ceiling((last - first) / (ticks + 1));
        for (var power = (int)Math.Ceiling(first / stride) * stride; power <= last; power += stride)
        {
            var value = Math.Pow(10, power);
            axis.Ticks.Add(new(value, power is < -3 or > 11 ? $"1e{power}" : Label(value, 2, abridged: true)));
            if (last - first <= 2 && power < last)
                axis.Ticks.AddRange(
                    new(2 * value, Label(2 * value, 2, true)), new(5 * value, Label(5 * value, 2, true)));
        }

        axis.Ticks.RemoveAll(tick => Math.Log10(tick.Value) > last + 1e-9);
        return axis;
    }

    /// <summary>From 0 at the lower end to 1 at the upper; what lies beyond is held at the end.</summary>
    public double Share(double value) =>
        Log && value <= 0 ? 0 : Math.Clamp(((Log ? Math.Log10(value) : value) - Lower) / (Upper - Lower), 0, 1);

    private static string Label(double value, int digits, bool abridged) => (abridged ? Math.Abs(value) : 0) switch
    {
        >= 1e12 or < 1e3 => NumberFormat.Short(value, digits),
        >= 1e9 => NumberFormat.Short(value / 1e9, digits) + "G",
        >= 1e6 => NumberFormat.Short(value / 1e6, digits) + "M",
        _ => NumberFormat.Short(value / 1e3, digits) + "k",
    };
}

internal sealed record AxisTick(double Value, string Label);
