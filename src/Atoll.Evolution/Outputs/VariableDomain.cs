using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Numerics;

namespace Atoll.Evolution.Outputs;

/// <summary>
/// The values that one variable may take: a range, whole steps along it, or a list. The gene of the last two counts
/// them from 0, and is rounded only when it is read, so that small differences between candidates still add up.
/// </summary>
internal sealed class VariableDomain
{
    public const double MostSteps = 1e12;

    // Value number k is (origin + k × stride) / divisor, so that three steps of 0.1 are 0.3 and not nearly that.
    private readonly double origin, stride, divisor = 1, last;

    /// <param name="step">0 for none. The range holds at most <see cref="MostSteps"/>.</param>
    public VariableDomain(Interval range, double step = 0)
    {
        (Range, Step, origin, stride) = (range, step, range.Lower, step);
        if (step == 0)
            return;
        last = Math.Floor(range.Width / step + 1e-7);
        for (var power = 1.0; power * (Math.Abs(range.Lower) + Math.Abs(range.Upper) + step) < 1e15; power *= 10)
        {
            var (first, each) = (Math.Round(range.Lower * power), Math.Round(step * power));
            if (first / power == range.Lower && each / power == step)
            {
                (origin, stride, divisor) = (first, each, power);
                break;
            }
        }
    }

    /// <param name="values">At least one.</param>
    public VariableDomain(IEnumerable<double> values)
    {
        Choices = [.. values.Distinct().Order()];
        (Range, last) = (new(Choices[0], Choices[^1]), Choices.Length - 1);
    }

    public Interval Range { get; }

    public double Step { get; }

    /// <summary>Rising; null unless the values were listed.</summary>
    public double[]? Choices { get; }

    public bool IsDiscrete => Step > 0 || Choices is not null;

    /// <summary>The first and the last value get as wide a share of the gene as the others.</summary>
    public Gene Gene => !IsDiscrete ? new(Range.Lower, Range.Upper)
        : last == 0 ? new(0, 0, GeneKind.Whole)
        : new(-0.499, last + 0.499, GeneKind.Whole);

    public double ValueAt(double gene) => IsDiscrete ? ValuesAt(gene)[0] : gene;

    /// <summary>Only of a discrete variable.</summary>
    [MethodImpl(Hot.Loop)]
    public Lanes ValuesAt(in Lanes genes)
    {
        var counts = Lanes.Min(Lanes.Max(Lanes.Round(genes), 0), last);
        if (Choices is null)
            return Lanes.Min((origin + stride * counts) / divisor, Range.Upper);
        Span<double> values = stackalloc double[Lanes.Count];
        for (var lane = 0; lane < Lanes.Count; lane++)
            values[lane] = Choices[(int)counts[lane]];
        return Lanes.Load(values, 0);
    }

    /// <summary>For a discrete variable, that of the nearest value.</summary>
    public double GeneOf(double value) => Choices?.Index().MinBy(each => Math.Abs(each.Item - value)).Index
        ?? (Step > 0 ? Math.Clamp(Math.Round((value - Range.Lower) / Step), 0, last) : value);
}
