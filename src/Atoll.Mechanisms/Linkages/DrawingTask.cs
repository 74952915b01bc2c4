using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Growth;
using Atoll.Mechanisms.Layouts;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Parts;
using Atoll.Mechanisms.Spaces;
using Atoll.Mechanisms.Statics;
using Atoll.Mechanisms.Stops;
using Atoll.Mechanisms.Timing;

namespace Atoll.Mechanisms.Linkages;

/// <summary>The job keys of the linkage family, and its targets as a drawing is to meet them.</summary>
internal static class DrawingTask
{
    public static readonly Setting LayoutName = new(
        "layout", SettingKind.Word, "auto", "Which links a search has; auto searches layouts and dimensions together.")
    {
        Choices = ["auto", .. Layout.Named.Select(layout => layout.Name)],
    };

    public static readonly Setting MaxLinks = new(
        "maxLinks", SettingKind.Whole, 8L, "For layout auto: the most links, with the ground and sliding blocks.")
    {
        Minimum = 4,
        Maximum = 20,
    };

    public static readonly Setting Input = new(
        "input", SettingKind.Word, null,
        "A crank turns fully; a rocker and an actuator only cover the targets. "
        + "The default is crank if the targets go nearly all the way round, and otherwise rocker.")
    {
        Choices = ["crank", "rocker", "actuator"],
    };

    public static readonly Setting Match = new(
        "match", SettingKind.Word, "points",
        "Whether the linkage passes through the rows in order, or its whole path follows the line through them.")
    {
        Choices = ["points", "curve"],
    };

    public static readonly Setting TradeOff = new(
        "tradeOff", SettingKind.Words, null,
        "One or two figures to trade against the fit. The default is size with goodEnough, and else links for auto.")
    {
        Choices = ["material", "size", "links", "transmission", "sensitivity"],
    };

    public static readonly Setting GoodEnough = new(
        "goodEnough", SettingKind.Number, null,
        "The worst miss that will do, as a length, or in degrees if no point is prescribed. "
        + "The winner meets it, and is the best by the first trade-off.")
    {
        Positive = true,
    };

    private static readonly Setting EqualLengths = new(
        DrawingLimits.EqualKey, SettingKind.Words, null, "Lengths that must be the same, each as in 'O-B = Q-C'.");

    private static readonly Setting CouplerAngles = LinkageSettings.CouplerAngles with { Default = "relative" };
    private static readonly Setting OutputAngles = LinkageSettings.OutputAngles with { Default = "relative" };

    public static IReadOnlyList<Setting> Settings { get; } =
    [
        LayoutName, MaxLinks, Input, Match, TradeOff, GoodEnough, LinkageSettings.CrankDirection,
        LinkageSettings.MinTransmission, LinkageSettings.MaxLinkRatio, EqualLengths,
        LinkageSettings.CrankAngles, CouplerAngles, OutputAngles, LinkageSettings.LengthWeight,
        InstallationSpace.ClearanceSetting, .. BuildSizes.Settings, .. AppliedLoad.Settings,
    ];

    public static bool MatchesCurve(SettingValues values) => values.Word(Match) == "curve";

    /// <summary>Those that the job names.</summary>
    /// <exception cref="InputException">It names more than two, or one twice.</exception>
    public static LinkageFigure[] TradedFigures(SettingValues values)
    {
        var names = (string[]?)values[TradeOff] ?? [];
        return names.Length <= 2 && names.Distinct().Count() == names.Length
            ? Array.ConvertAll(names, name => (LinkageFigure)TradeOff.Choices.ToList().IndexOf(name))
            : throw new InputException(
                $"{TradeOff.Key} is [{string.Join(", ", names)}], but must be one figure or two different ones.",
                TradeOff.Key);
    }

    public static DrawingLimits LimitsOf(Drawing drawing, Specification specification) =>
        new(drawing, specification.Bounds, (string[]?)specification.Values[EqualLengths] ?? []);

    /// <summary>Null if there are none.</summary>
    /// <exception cref="InputException">
    /// A target prescribes what the drawing does not name, or nothing at all.
    /// </exception>
    public static LinkageTargets? TargetsOf(Drawing drawing, IReadOnlyList<Target> rows, SettingValues values)
    {
        if (!drawing.HasCrank && values.Word(LinkageSettings.CrankDirection) != "any")
        {
            throw new InputException(
                $"{LinkageSettings.CrankDirection.Key} is given, but the input is an actuator. Leave it out.",
                LinkageSettings.CrankDirection.Key);
        }

        for (var row = 0; row < rows.Count; row++)
        {
            if (((MatchesCurve(values) ? CurveFaultOf(rows[row]) : null) ?? FaultOf(drawing, rows[row])) is { } fault)
                throw new InputException(fault, "targets", row);
        }

        if (rows.Count == 0)
            return null;
        if (rows.All(row => row.Weight == 0))
            throw new InputException("Every weight is 0, but at least one must be above 0.", "targets");

        if (MatchesCurve(values) && TargetExtent.Of(rows)!.Size == 0)
            throw new InputException(
                "All targets are one point, but a curve needs at least 2 different ones.", "targets");

        var timing = drawing.HasCrank
            ? InputTiming.OfCrank(rows, new(rows, values)).FromFirstRow()
            : InputTiming.OfActuator(rows, values);
        var relativeOutput = rows.Any(row => row.Output is not null) && values.Word(OutputAngles) == "relative";
        return new(rows, timing, values.Number(LinkageSettings.LengthWeight))
        {
            RelativeCoupler = rows.Any(row => row.Coupler is not null) && values.Word(CouplerAngles) == "relative",
            RelativeOutput = relativeOutput,
            OutputFollowsCrank = relativeOutput && drawing.HasCrank && timing.TimedSpan > 0,
        };
    }

    private static string? CurveFaultOf(Target target) =>
        target is { X: not null, Y: not null, Crank: null, Coupler: null, Output: null, Dwell: false }
            ? null
            : "match is curve, which compares shapes alone, so each target must give x and y and no angle or dwell. "
                + "Leave those columns out, or use match: points.";

    private static string? FaultOf(Drawing drawing, Target target) => target switch
    {
        { X: null, Y: null, Coupler: null, Output: null, Dwell: false } =>
            "This target prescribes nothing. Give x and y, a coupler angle, an output angle or a dwell.",
        not { X: null, Y: null } when drawing.Point is null =>
            $"This target has a position, but the drawing names no point. Add one under {DrawingFaults.Key}, "
            + $"such as point: {drawing.Chain(drawing.Joints.Count - 1)}.",
        { Coupler: not null } when drawing.Body is null =>
            $"This target has a coupler angle, but the drawing names no body. Add body: [A, B] "
            + $"under {DrawingFaults.Key}, with two joints of that link.",
        _ when drawing.Output is null
            && (target.Output is not null || (target.Dwell && drawing.SlotOfPoint() is null)) =>
            $"This target is of the output, but the drawing names none. Add output: [A, B] under {DrawingFaults.Key}, "
            + "with two joints of that link.",
        _ => null,
    };
}
