using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Animation;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Stops;

namespace Atoll.Mechanisms.Linkages;

/// <summary>Any planar linkage with one freedom, given as a drawing.</summary>
internal sealed class DrawnLinkage : Mechanism
{
    private DrawnLinkage(Specification specification) : base(specification)
    {
        var drawing = specification.Drawing ?? throw new InputException(
            $"the mechanism is linkage, but there is no drawing. Give one under {DrawingFaults.Key}, with its joints, "
            + "ground, links and input.", DrawingFaults.Key);
        if (specification.Bounds.Keys.FirstOrDefault() is { } name)
            throw new InputException("a drawing is checked as it is, so it takes no bounds.", $"bounds.{name}");
        Values = LinkageSettings.WithLengthWeight(specification.Values, specification.Targets);
        _ = DrawingTask.TargetsOf(drawing, specification.Targets, Values);
    }

    public static Family Family { get; } = new(
        "linkage", "Any planar linkage with one freedom, written as a drawing.", DrawingTask.Settings,
        specification => new DrawnLinkage(specification))
    {
        TakesDrawing = true,
    };

    public override SettingValues Values { get; }

    public override IReadOnlyList<Variable> Variables => [];

    public override int Dyads => 0;

    public override bool HasObjective => Specification.Targets.Count > 0;

    public override InputException SearchRefusal => new(
        "a drawing is checked and not searched. Use atoll evaluate, or search from it with "
        + "--mechanism four-bar or stephenson and --start.", DrawingFaults.Key);

    public override Problem Problem => throw SearchRefusal;

    private double MinTransmission => Values.OptionalNumber(LinkageSettings.MinTransmission) ?? 0;

    public override IReadOnlyList<Variable> VariablesOf(Design design) =>
        new DrawingDimensions(design.Drawing!).Variables;

    public override Design DesignOf(Drawing drawing)
    {
        var (_, schedule) = Follow(drawing);
        var design = new DrawingDimensions(drawing with { Stops = schedule?.Inputs ?? [] }).Design;
        return design with { Clockwise = schedule?.Direction < 0 };
    }

    public override Design Decode(ReadOnlySpan<double> genes) => throw SearchRefusal;

    public override double[] Encode(Design design) => throw SearchRefusal;

    public override Assessment Assess(Design design)
    {
        var drawing = new DrawingDimensions(design.Drawing!).Resize(design.Values);
        var (checker, schedule) = Follow(drawing);
        var fit = schedule is null ? null : checker.Fit(schedule);
        var lengths = (drawing ?? design.Drawing!).LinkLengths();
        Check[] checks =
        [
            checker.Assembly(schedule?.Direction ?? 1), checker.Branch(), checker.DeadPoints(),
            checker.Transmission(MinTransmission),
            LinkRatioCheck.Of(lengths, Values.OptionalNumber(LinkageSettings.MaxLinkRatio), design.Drawing!.Rounding()),
            .. schedule is null ? [] : (Check[])[CheckOrder(checker, schedule)],
        ];
        var figures = new DeferredList<Figure>(MissFigures.Of(fit?.Misses ?? []).Concat(Figures(checker)));
        return new(fit?.Objective ?? (drawing is null ? double.NaN : 0), checks, figures, fit?.Misses ?? [])
        {
            Warnings = [.. checker.Warnings(), .. checker.Movement is { } movement ? RigidTriangles(movement) : []],
            Drawing = checker.DrawingWith(schedule?.Inputs ?? []),
        };
    }

    public override Motion? Animate(Design design, int poses)
    {
        var drawing = new DrawingDimensions(design.Drawing!).Resize(design.Values);
        var (checker, schedule) = Follow(drawing);
        if (DrawingMotion.Of(checker, schedule, MinTransmission, poses) is not { } motion)
            return null;
        Place[] drawn = [.. drawing!.Joints.Select(joint => DrawingMotion.PlaceOf(joint.Position))];
        return motion with { DrawnPose = new(0, drawn) };
    }

    private (LinkageChecker Checker, TargetSchedule? Schedule) Follow(Drawing? drawing)
    {
        var scale = InputScale.FromDrawnPose(drawing ?? Specification.Drawing!);
        var obstacle = drawing is null ? "With these dimensions it cannot be assembled in the drawn pose." : null;
        var checker = new LinkageChecker(drawing, scale, obstacle, beyondTravel: true);
        return checker.Movement is { } movement
            && DrawingTask.TargetsOf(movement.Drawing, Specification.Targets, Values) is { } targets
            ? (checker, StopFinder.Schedule(movement, targets))
            : (checker, null);
    }

    private static Check CheckOrder(LinkageChecker checker, TargetSchedule schedule) =>
        checker.Movement!.Period is { } period
            ? OrderCheck.WithinTurn(schedule, schedule.Targets[^1].Crank is not null, period)
            : OrderCheck.WithinTravel(
                schedule, checker.Movement.Drawing.Travel ?? checker.Movement.Reached, checker.Scale);

    private static IEnumerable<Figure> Figures(LinkageChecker checker)
    {
        if (checker.Movement is not { Drawing: var drawing } movement)
            yield break;
        yield return new("minTransmission", "Least transmission angle", checker.LeastTransmission, Quantity.Angle);
        yield return new(
            "maxTransmission", "Greatest transmission angle", checker.GreatestTransmission(), Quantity.Angle);
        if (drawing.Output is { } output)
            yield return new("swing", "Output swing", SweptFigures.Swing(movement, output), Quantity.Angle);
        foreach (var slot in drawing.Slots.DistinctBy(slot => slot.Joint))
        {
            var (name, stroke) = (drawing.Chain(slot.Joint), SweptFigures.Stroke(movement, slot));
            yield return new(
                $"strokeOf{name}", $"Stroke of {name} in its slot", stroke.To - stroke.From, Quantity.Position);
        }

        foreach (var figure in checker.Figures())
            yield return figure;
    }

    /// <summary>
    /// Two bars hung from one link never fold, yet the angle between them counts as a transmission angle.
    /// </summary>
    private static IEnumerable<string> RigidTriangles(LinkageMovement movement)
    {
        var drawing = movement.Drawing;
        foreach (var (index, group) in movement.Groups.Index())
        {
            if (group is not { Group: { Slots: [], HasInput: false }, Unknowns: [var pin] })
                continue;
            int[] ends = [.. group.Equations.Select(bar => bar.Origin == pin ? bar.First : bar.Origin)];
            var angle = movement.Samples[0].Transmissions[index];
            if (drawing.BodyOf(new(ends[0], ends[1])) >= 0 && angle < TransmissionCheck.Poor)
            {
                yield return $"{drawing.NamesOf([.. ends, pin])} form a rigid triangle of bars. If it is one plate, "
                    + "write it as one link, and the angle at its corner will not count.";
            }
        }
    }
}
