using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Outlines;

/// <summary>The checks of one cut link.</summary>
/// <param name="name">"crank" or "rod" to tell the links of one design apart, or "link" if there is only one.</param>
internal sealed class ShapeChecks(CutLink link, string name)
{
    private const string Heavier = "Use a thicker or denser plate, or widen the bounds.";

    private readonly Plate plate = link.Outline.Plate;
    private readonly MassProperties actual = link.Properties;

    public Check Width()
    {
        var negative = link.Outline.Variables.Where((_, index) => link.Values[index] < 0)
            .Select(variable => variable.Name).ToList();
        var detail = negative.Count > 0
            ? $"The {name}'s outline may cross itself, since these are negative: {string.Join(", ", negative)}."
            : $"The {name} is {link.Width * 1000:G4} mm wide at its narrowest; "
                + $"the limit is {plate.MinWidth * 1000:G4} mm.";
        return new(Key("minWidth"), negative.Count == 0 && link.Width >= plate.MinWidth - Assessment.Slack, detail)
        {
            Value = link.Width,
            Limit = plate.MinWidth,
        };
    }

    /// <summary>
    /// Whether the link has the wanted mass properties. If not, the first check says whether any plate can.
    /// </summary>
    /// <param name="remedy">What else the user can try.</param>
    public IReadOnlyList<Check> Match(MassProperties wanted, string remedy = "")
    {
        var centre = Math.Max(Math.Abs(actual.CentreX - wanted.CentreX), Math.Abs(actual.CentreY - wanted.CentreY));
        List<Check> checks =
        [
            Share("massTolerance", "mass", actual.Mass, wanted.Mass, "kg", plate.MassTolerance),
            new(
                Key("centreTolerance"), centre <= plate.CentreTolerance + Assessment.Slack,
                $"The {name}'s centre of mass is {centre * 1000:0.####} mm from where it is wanted; "
                + $"the limit is {plate.CentreTolerance * 1000:G4} mm.")
            { Value = centre, Limit = plate.CentreTolerance },
            Share("inertiaTolerance", "inertia", actual.Inertia, wanted.Inertia, "kg·m²", plate.InertiaTolerance),
        ];
        if (checks.All(check => check.Passed))
            return checks;

        var detail = Obstacle(wanted) is { } reason
            ? $"No plate of {Stock} can match the {name}: {reason}"
            : $"This outline does not match the {name}. If it is the closest that a search found, no plate of {Stock} "
                + "can within the bounds: widen them, or change the plate's thickness or material.";
        var required = checks.Exists(check => check.Required && !check.Passed);
        return [new(Key("plate"), false, detail + remedy) { Required = required }, .. checks];
    }

    /// <summary>One failed check if no outline can have a mass in this range, and otherwise none.</summary>
    public IEnumerable<Check> Limits(Interval mass)
    {
        var reason = TooHeavy(mass.Upper) ?? (Largest.Mass < mass.Lower
            ? $"the largest outline within the bounds has {Largest.Mass:G4} kg, "
                + $"and at least {mass.Lower:G4} kg is wanted. {Heavier}"
            : null);
        return reason is null ? [] : [new(Key("plate"), false, $"No plate of {Stock} can make the {name}: {reason}")];
    }

    /// <summary>
    /// Every variable adds metal as it grows, so no outline has more than the one at the upper bounds.
    /// </summary>
    private MassProperties Largest =>
        field ??= new CutLink(link.Outline, link.Outline.Variables.Select(variable => variable.Range.Upper)).Properties;

    private string Stock => $"{plate.Density:G6} kg/m³ and {plate.Thickness * 1000:G4} mm";

    /// <summary>A proof that no outline can match, if there is a simple one.</summary>
    private string? Obstacle(MassProperties wanted)
    {
        if (TooHeavy(wanted.Mass) is { } reason)
            return reason;
        if (plate.LeastInertia(link.Outline.Length, wanted) is var least && least > wanted.Inertia)
        {
            return $"with its mass and centre, any outline at least {plate.MinWidth * 1000:G4} mm "
                + $"wide has an inertia of {least:G4} kg·m² or more, and {wanted.Inertia:G4} kg·m² is wanted.";
        }

        return Largest.Mass < wanted.Mass || Largest.JointInertia < wanted.JointInertia
            ? $"the largest outline within the bounds has {Largest.Mass:G4} kg and "
                + $"{Largest.JointInertia:G4} kg·m² about its first joint, and {wanted.Mass:G4} kg and "
                + $"{wanted.JointInertia:G4} kg·m² are wanted. {Heavier}"
            : null;
    }

    private string? TooHeavy(double mass) => plate.Bar(link.Outline.Length).Mass is var bar && bar >= mass
        ? $"a plain bar {plate.MinWidth * 1000:G4} mm wide already has {bar:G4} kg, "
            + $"and no more than {mass:G4} kg is wanted. Use a thinner or lighter plate, or lower plate.minWidth."
        : null;

    /// <param name="tolerance">
    /// If it is lifted, a miss beyond the default is still reported, but decides nothing.
    /// </param>
    private Check Share(string key, string quantity, double value, double wanted, string unit, double? tolerance)
    {
        var miss = Math.Abs(value / wanted - 1);
        var limit = tolerance ?? (double)Plate.InertiaToleranceSetting.Default!;
        var detail =
            $"The {name}'s {quantity} is {value:G5} {unit}, {100 * miss:0.####}% from the {wanted:G5} {unit} wanted"
            + (tolerance is null ? "." : $"; the limit is {100 * limit:G4}%.");
        return new(Key(key), miss <= limit + Assessment.Slack, detail)
        {
            Value = miss,
            Limit = tolerance,
            Required = tolerance is not null,
        };
    }

    private string Key(string key) => MassProperties.Key(name, key);
}
