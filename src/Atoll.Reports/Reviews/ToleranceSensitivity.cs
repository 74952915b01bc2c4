using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Formatting;

namespace Atoll.Reports.Reviews;

/// <summary>
/// What becomes of a design when its lengths are made wrong. Each is assessed again in full, too long and too short,
/// with all else unchanged: at an optimum the slope is zero, so a derivative would show nothing.
/// </summary>
/// <param name="ToleranceText">The tolerance as a person reads it, such as "0.1 mm".</param>
/// <param name="Exact">The design as it should be, on the same targets as the deviations.</param>
/// <param name="Deviations">One for each length, the one that matters most first.</param>
/// <param name="AllAtOnce">Every length off at once, each in its own worse direction.</param>
/// <param name="Summary">One or two plain sentences.</param>
internal sealed record ToleranceSensitivity(
    string ToleranceText, Assessment Exact, IReadOnlyList<LengthDeviation> Deviations, LengthDeviation AllAtOnce,
    string Summary)
{
    /// <summary>A longer table is estimated from so many of its rows.</summary>
    private const int MostTargets = 2000;

    /// <summary>Null if the design has no lengths, or no objective to begin with.</summary>
    public static ToleranceSensitivity? Of(
        Mechanism mechanism, Design design, Assessment exact, LengthTolerance? tolerance, UnitFormat units)
    {
        var variables = mechanism.VariablesOf(design);
        var lengths = LengthTolerance.Lengths(variables);
        tolerance = LengthTolerance.For(variables, design, tolerance);
        if (lengths.Count == 0 || tolerance is null || !mechanism.HasObjective || !double.IsFinite(exact.Objective))
            return null;

        var targets = mechanism.Specification.Targets;
        var rows = targets.Count > MostTargets ? KeyRow.Of(targets, MostTargets) : null;
        exact = rows is null ? exact : mechanism.Estimate(design, rows);
        List<LengthDeviation> deviations = [];
        double[] together = [.. design.Values];
        foreach (var index in lengths)
        {
            var change = tolerance.Of(design.Values[index]);
            LengthDeviation longer = AssessChanged(index, change), shorter = AssessChanged(index, -change);
            var worse = shorter.Loss > longer.Loss ? shorter : longer;
            together[index] += worse.Change;

            // Ties keep the order of the variables.
            var place = deviations.FindIndex(other => other.Loss < worse.Loss);
            deviations.Insert(
                place < 0 ? deviations.Count : place,
                worse with { FailedChecks = [.. longer.FailedChecks.Union(shorter.FailedChecks)] });
        }

        var stated = tolerance.Show(units, variables[lengths[0]].Quantity);
        var summary = Summarise(stated, deviations[0], exact, units);
        var checks = deviations.SelectMany(each => each.FailedChecks).Distinct().ToList();
        if (double.IsFinite(deviations[0].Loss) && checks.Count > 0)
        {
            var failing = checks.Count > 3 ? $"{checks.Count} checks" : MessageText.JoinWithAnd(checks);
            summary += $" Such errors can fail {failing}.";
        }

        summary += rows is null ? "" : $" This is estimated from {NumberFormat.Count(rows.Length)} of the targets.";
        return new(stated, exact, deviations, Assess("all", 0, together), summary);

        LengthDeviation AssessChanged(int index, double change)
        {
            double[] values = [.. design.Values];
            values[index] += change;
            return Assess(variables[index].Name, change, values);
        }

        LengthDeviation Assess(string name, double change, double[] values)
        {
            var changed = design with { Values = values };
            var assessment = rows is null ? mechanism.Assess(changed) : mechanism.Estimate(changed, rows);
            var loss = (mechanism.Maximises ? -1 : 1) * (assessment.Objective - exact.Objective);
            var broken = assessment.Checks.Where(check => check is { Required: true, Passed: false }
                && exact.Checks.Any(before => before.Name == check.Name && before.Passed));
            return new(
                name, change, assessment, double.IsFinite(loss) ? loss : double.PositiveInfinity,
                [.. broken.Select(check => check.Name)]);
        }
    }

    private static string Summarise(string tolerance, LengthDeviation worst, Assessment exact, UnitFormat units)
    {
        if (double.IsInfinity(worst.Loss))
            return $"{worst.Name} matters most: off by {tolerance}, it stops the mechanism from being assembled.";
        if (worst.Loss <= 0)
            return $"No single length that is off by {tolerance} makes the objective worse.";
        var summary = $"{worst.Name} matters most: off by {tolerance}, it takes the objective from " +
            Change(exact.Objective, worst.Assessment.Objective, Quantity.Plain, units);
        if (MissKind.In(exact) is not [var kind, ..] || !(kind.Worst(worst.Assessment) > kind.Worst(exact)))
            return summary + ".";
        var miss = Change(kind.Worst(exact), kind.Worst(worst.Assessment), kind.Quantity, units);
        return $"{summary} and the largest miss from {miss}.";
    }

    /// <summary>With as many digits as it takes to tell the two apart.</summary>
    private static string Change(double from, double to, Quantity quantity, UnitFormat units)
    {
        var digits = 3;
        while (digits < 8 && NumberFormat.Short(from, digits) == NumberFormat.Short(to, digits))
            digits++;
        return $"{units.Show(from, quantity, digits)} to {units.Show(to, quantity, digits)}";
    }
}

/// <summary>A design with one length off in its worse direction.</summary>
/// <param name="Loss">How much worse the objective is; infinite if there no longer is one.</param>
/// <param name="FailedChecks">The required checks that it newly fails, in either direction.</param>
internal sealed record LengthDeviation(
    string Name, double Change, Assessment Assessment, double Loss, IReadOnlyList<string> FailedChecks);
