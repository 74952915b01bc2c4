using Atoll.Evolution.Settings;

namespace Atoll.Mechanisms.Model;

/// <summary>The job keys that the families of linkage share.</summary>
internal static class LinkageSettings
{
    public static readonly Setting CrankDirection = new(
        "crankDirection", SettingKind.Word, "any", "Which way the crank turns on its way through the targets.")
    {
        Choices = ["any", "anticlockwise", "clockwise"],
    };

    public static readonly Setting MinTransmission = new(
        "constraints.minTransmission", SettingKind.Angle, 30.0,
        "The least transmission angle over the motion; 0 lifts it.")
    {
        Minimum = 0,
        Maximum = 90,
        CanBeLifted = true,
    };

    public static readonly Setting MaxLinkRatio = new(
        "constraints.maxLinkRatio", SettingKind.Number, 10.0, "The longest link over the shortest; null lifts it.")
    {
        Minimum = 1,
        CanBeLifted = true,
    };

    public static readonly Setting CrankAngles = new(
        "angles.crank", SettingKind.Word, "relative",
        "Whether the crank column is the turn from a free start, or the crank's direction from the x axis.")
    {
        Choices = ["relative", "world"],
    };

    public static readonly Setting CouplerAngles = new(
        "angles.coupler", SettingKind.Word, "world",
        "Whether the coupler column is a direction from the x axis, or the turn from a free start.")
    {
        Choices = ["world", "relative"],
    };

    public static readonly Setting OutputAngles = new(
        "angles.output", SettingKind.Word, "world",
        "Whether the output column is a direction from the x axis, or the turn from a free start.")
    {
        Choices = ["world", "relative"],
    };

    public static readonly Setting LengthWeight = new(
        "lengthWeight", SettingKind.Number, null,
        "What a squared distance counts beside a squared angle in radians. The default is 1 for a plain path, "
        + "and one over the square of the targets' extent if angles are scored too.")
    {
        Positive = true,
    };

    /// <summary>
    /// Fills in the default. Peñuñuri et al. take the range of all coordinates; measured from the targets' corner, that
    /// is the longer side.
    /// </summary>
    public static SettingValues WithLengthWeight(SettingValues values, IReadOnlyList<Target> targets)
    {
        var side = TargetExtent.Of(targets) is { } extent ? Math.Max(extent.Width, extent.Height) : 0;
        var angles = targets.Any(target => target.Dwell || target.Coupler is not null || target.Output is not null);
        return values.WithFallback(LengthWeight, angles && side > 0 ? 1 / (side * side) : 1.0);
    }
}
