using Atoll.Mechanisms.Model;

namespace Atoll.Reports.Reviews;

/// <summary>
/// What becomes of a design when its lengths are made wrong. Each is assessed again in full, too long and too short,
/// with all else unchanged: at an optimum the slope is zero, so a derivative would show nothing.
/// </summary>
/// <param name="Stated">The tolerance as a person reads it, such as "0.1 mm".</param>
/// <param name="Deviations">One for each length, the one that matters most first.</param>
/// <param name="Together">Every length off at once, each in its own worse direction.</param>
/// <param name="Summary">One or two plain sentences.</param>
internal sealed record Sensitivity(string Stated, IReadOnlyList<Deviation> Deviations, Deviation Together, string Summary)
{
    /// <summary>Null if the design has no lengths, or no objective to begin with.</summary>
    public static Sensitivity? Of(Mechanism mechanism, Design design, Assessment exact, Tolerance? tolerance, Units units)
    {
        var lengths = Tolerance.Lengths(mechanism);
        tolerance ??= Tolerance.For(mechanism, design);
        if (lengths.Count == 0 || tolerance is null || !double.IsFinite(exact.Objective))
            return null;

        List<Deviation> deviations = [];
        double[] together = [.. design.Values];
        foreach (var index in lengths)
        {
            var change = tolerance.Of(design.Values[index]);
            Deviation longer = Try(index, change), shorter = Try(index, -change);
            var worse = shorter.Loss > longer.Loss ? shorter : longer;
            together[index] += worse.Change;

            // Ties keep the order of the variables.
            var place = deviations.FindIndex(other => other.Loss < worse.Loss);
            deviations.Insert(
                place < 0 ? deviations.Count : place, worse with { Broken = [.. longer.Broken.Union(shorter.Broken)] });
        }

        var stated = tolerance.Show(units, mechanism.Variables[lengths[0]].Quantity);
        var summary = Summarise(stated, deviations[0], exact, units);
        var checks = deviations.SelectMany(each => each.Broken).Distinct().ToList();
        if (double.IsFinite(deviations[0].Loss) && checks.Count > 0)
            summary += $" Such errors can fail {(checks.Count > 3 ? $"{checks.Count} checks" : Prose.List(checks))}.";
        return new(stated, deviations, Judge("all", 0, together), summary);

        Deviation Try(int index, double change)
        {
            double[] values = [.. design.Values];
            values[index] += change;
            return Judge(mechanism.Variables[index].Name, change, values);
        }

        Deviation Judge(string name, double change, double[] values)
        {
            var assessment = mechanism.Assess(design with { Values = values });
            var loss = mechanism.Problem.InOwnSense(assessment.Objective - exact.Objective);
            var broken = assessment.Checks.Where(check => check is { Required: true, Passed: false }
                && exact.Checks.Any(before => before.Name == check.Name && before.Passed));
            return new(
                name, change, assessment, double.IsFinite(loss) ? loss : double.PositiveInfinity,
                [.. broken.Select(check => check.Name)]);
        }
    }

    private static string Summarise(string tolerance, Deviation worst, Assessment exact, Units units)
    {
        if (double.IsInfinity(worst.Loss))
            return $"{worst.Name} matters most: off by {tolerance}, it stops the mechanism from being assembled.";
        if (worst.Loss <= 0)
            return $"No single length that is off by {tolerance} makes the objective worse.";
        var summary = $"{worst.Name} matters most: off by {tolerance}, it takes the objective from " +
            Change(exact.Objective, worst.Assessment.Objective, Quantity.Plain, units);
        if (Fit.In(exact) is not [var fit, ..] || !(fit.Worst(worst.Assessment) > fit.Worst(exact)))
            return summary + ".";
        var miss = Change(fit.Worst(exact), fit.Worst(worst.Assessment), fit.Quantity, units);
        return $"{summary} and the largest miss from {miss}.";
    }

    /// <summary>With as many digits as it takes to tell the two apart.</summary>
    private static string Change(double from, double to, Quantity quantity, Units units)
    {
        var digits = 3;
        while (digits < 8 && Numerals.Short(from, digits) == Numerals.Short(to, digits))
            digits++;
        return $"{units.Show(from, quantity, digits)} to {units.Show(to, quantity, digits)}";
    }
}

/// <summary>A design with one length off in its worse direction.</summary>
/// <param name="Loss">How much worse the objective is; infinite if there no longer is one.</param>
/// <param name="Broken">The required checks that it newly fails, in either direction.</param>
internal sealed record Deviation(
    string Name, double Change, Assessment Assessment, double Loss, IReadOnlyList<string> Broken);
