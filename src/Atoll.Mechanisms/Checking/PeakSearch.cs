namespace Atoll.Mechanisms.Checking;

/// <summary>
/// Brent's method for the top of one peak. Parabolas find a smooth one in a few steps, each of which costs a pose, and
/// golden sections find a pointed one.
/// </summary>
internal static class PeakSearch
{
    private const double Golden = 0.381966011250105;

    /// <summary>As a share of the stretch that is searched.</summary>
    private const double Precision = 1e-7;

    /// <summary>Likewise, how far from a smooth top the quantity has fallen by well over its rounding.</summary>
    private const double Probe = 1e-5;

    /// <param name="one">An end of the stretch, and likewise <paramref name="other"/>.</param>
    /// <param name="best">The highest sample, which may be either end.</param>
    /// <param name="value">The quantity there.</param>
    public static (double At, double Value) Refine(
        Func<double, double> quantity, double one, double other, double best, double value)
    {
        double lower = Math.Min(one, other), upper = Math.Max(one, other);
        double least = Precision * (upper - lower), probe = Probe * (upper - lower);

        // A quantity that falls away from an end is greatest there.
        if ((best == lower || best == upper) && quantity(best == lower ? best + probe : best - probe) < value)
            return (best, value);

        double second = best, secondValue = value, third = best, thirdValue = value, step = 0, earlierStep = 0;
        var lowest = value;
        for (var count = 0; count < 100 && upper - lower > 2 * least; count++)
        {
            double near = (best - second) * (value - thirdValue), far = (best - third) * (value - secondValue);
            var toVertex = ((best - third) * far - (best - second) * near) / (2 * (near - far));
            var toFarEnd = best - lower > upper - best ? lower - best : upper - best;

            // A parabola may put its top at the best point of a pointed peak too, so the top must prove to be flat.
            if (!(Math.Abs(toVertex) < Math.Abs(earlierStep) / 2 && best + toVertex > lower && best + toVertex < upper))
                (earlierStep, step) = (toFarEnd, Golden * toFarEnd);
            else if (Math.Abs(toVertex) > least)
                (earlierStep, step) = (step, toVertex);
            else if (Math.Abs(toFarEnd) > 2 * probe)
                step = Math.CopySign(probe, toFarEnd);
            else if (value - secondValue > 1e-8 * (value - lowest))
                (earlierStep, step) = (0, Golden * toFarEnd);
            else
                break;

            double trial = best + step, tried = quantity(trial);
            lowest = Math.Min(lowest, tried);
            if (tried > value)
            {
                (lower, upper) = step > 0 ? (best, upper) : (lower, best);
                (third, thirdValue, second, secondValue) = (second, secondValue, best, value);
                (best, value) = (trial, tried);
                continue;
            }

            (lower, upper) = step > 0 ? (lower, trial) : (trial, upper);
            if (tried >= secondValue || second == best)
                (third, thirdValue, second, secondValue) = (second, secondValue, trial, tried);
            else if (tried >= thirdValue || third == best || third == second)
                (third, thirdValue) = (trial, tried);
        }

        return (best, value);
    }
}
