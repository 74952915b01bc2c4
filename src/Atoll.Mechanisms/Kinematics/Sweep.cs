namespace Atoll.Mechanisms.Kinematics;

/// <summary>Follows a quantity through a motion, for checks. Plain scalar code that no search uses.</summary>
internal static class Sweep
{
    private const int Steps = 720;

    /// <summary>
    /// The greatest value between two inputs. Every peak among the samples is refined, not only the highest.
    /// </summary>
    public static (double At, double Value) Greatest(Func<double, double> quantity, double from, double to)
    {
        var inputs = Evenly(from, to, Steps + 1);
        var values = Array.ConvertAll(inputs, input => quantity(input));
        var best = (At: from, Value: values[0]);
        for (var index = 0; index <= Steps; index++)
        {
            var (before, after) = (Math.Max(index - 1, 0), Math.Min(index + 1, Steps));
            if (values[index] < values[after] || (index > 0 && !(values[index] > values[before])))
                continue;
            foreach (var input in (double[])[inputs[index], Peak(quantity, inputs[before], inputs[after])])
                best = quantity(input) is var value && value > best.Value ? (input, value) : best;
        }

        return best;
    }

    /// <summary>
    /// The first input on the way at which a quantity reaches a limit or is NaN; null if it never does.
    /// </summary>
    public static double? FirstAt(Func<double, double> quantity, double limit, double from, double to)
    {
        var peak = Greatest(input => quantity(input) is var value && value < limit ? value : limit, from, to);
        if (peak.Value < limit)
            return null;

        var (clear, blocked) = (from, peak.At);
        foreach (var input in Evenly(from, peak.At, Steps + 1))
        {
            if (!(quantity(input) < limit))
            {
                blocked = input;
                break;
            }

            clear = input;
        }

        for (var step = 0; step < 50; step++)
        {
            var middle = (clear + blocked) / 2;
            (clear, blocked) = quantity(middle) < limit ? (middle, blocked) : (clear, middle);
        }

        return blocked;
    }

    /// <summary>Evenly spaced inputs, with both ends.</summary>
    public static double[] Evenly(double from, double to, int count) =>
        [.. Enumerable.Range(0, count).Select(index => from + (to - from) * index / (count - 1))];

    /// <summary>Golden-section search.</summary>
    private static double Peak(Func<double, double> quantity, double one, double other)
    {
        const double Golden = 0.381966011250105;
        var inner = one + Golden * (other - one);
        var value = quantity(inner);
        for (var step = 0; step < 32; step++)
        {
            var trial = inner + Golden * (other - inner);
            if (quantity(trial) is var tried && tried > value)
                (one, inner, value) = (inner, trial, tried);
            else
                (one, other) = (trial, one);
        }

        return inner;
    }
}
