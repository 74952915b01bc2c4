namespace Atoll.Mechanisms.Checking;

/// <summary>Follows a quantity through a motion, for checks. Plain scalar code that no search uses.</summary>
internal static class Sweep
{
    private const int Steps = 720;

    /// <summary>The greatest value between two inputs.</summary>
    public static (double At, double Value) Greatest(Func<double, double> quantity, double from, double to)
    {
        var inputs = Evenly(from, to, Steps + 1);
        return Greatest(quantity, inputs, Array.ConvertAll(inputs, input => quantity(input)), double.MinValue);
    }

    /// <summary>Every peak among the samples that might be the greatest is refined, not only the highest.</summary>
    /// <param name="floor">Nor is one refined that cannot reach this.</param>
    public static (double At, double Value) Greatest(
        Func<double, double> quantity, double[] inputs, double[] values, double floor)
    {
        var (last, best) = (inputs.Length - 1, (At: inputs[0], Value: values[0]));
        for (var index = 1; index <= last; index++)
            best = values[index] > best.Value ? (inputs[index], values[index]) : best;
        for (var index = 0; index <= last; index++)
        {
            var (before, after) = (Math.Max(index - 1, 0), Math.Min(index + 1, last));
            if (values[index] < values[after] || (index > 0 && !(values[index] > values[before])))
                continue;

            // Between samples a smooth peak rises by less than its steepest flank nearby would take it.
            var steepest = 0.0;
            for (var flank = Math.Max(before - 1, 0); flank < Math.Min(after + 1, last); flank++)
            {
                var slope = (values[flank + 1] - values[flank]) / (inputs[flank + 1] - inputs[flank]);
                steepest = double.MaxNumber(steepest, Math.Abs(slope));
            }

            var rise = steepest * Math.Abs(inputs[after] - inputs[before]);
            if (values[index] + rise < Math.Max(floor, best.Value) || rise < 1e-13 * Math.Abs(best.Value))
                continue;
            var peak = PeakSearch.Refine(quantity, inputs[before], inputs[after], inputs[index], values[index]);
            best = peak.Value > best.Value ? peak : best;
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
    public static double[] Evenly(double from, double to, int count)
    {
        var inputs = new double[count];
        for (var index = 0; index < count; index++)
            inputs[index] = from + (to - from) * index / (count - 1);
        return inputs;
    }
}
