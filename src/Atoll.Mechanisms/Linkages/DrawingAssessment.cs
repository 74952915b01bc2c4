using System.Runtime.CompilerServices;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Animation;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Growth;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Parts;
using Atoll.Mechanisms.Statics;
using Atoll.Mechanisms.Stops;

namespace Atoll.Mechanisms.Linkages;

/// <summary>Judges and moves the linkage family's designs, whose values are their drawings' dimensions.</summary>
internal sealed class DrawingAssessment(Specification specification)
{
    private readonly BuildSizes? sizes = BuildSizes.Of(specification.Values);
    private readonly AppliedLoad? load = AppliedLoad.Of(specification.Values);
    private readonly ConditionalWeakTable<Drawing, StrongBox<LinkageTargets?>> targetsByDrawing = [];

    private SettingValues Values => specification.Values;

    private double MinTransmission => Values.OptionalNumber(LinkageSettings.MinTransmission) ?? 0;

    /// <summary>A drawing's design, with the best stops for the targets unless it has its own.</summary>
    public Design WithStops(Drawing drawing)
    {
        load?.RequireOf(drawing);
        var (_, schedule, _) = Follow(drawing, drawing);
        var design = new DrawingDimensions(drawing with { Stops = schedule?.Inputs ?? [] }).Design;
        return design with { Clockwise = schedule?.Direction < 0 };
    }

    /// <param name="rows">Those that are met; null for all.</param>
    public Assessment Assess(Design design, KeyRow[]? rows)
    {
        var drawing = new DrawingDimensions(design.Drawing!).Resize(design.Values);
        var (checker, schedule, curve) = Follow(drawing, design.Drawing!);
        var fit = schedule is null ? null : checker.Fit(schedule.At(rows));
        var lengths = (drawing ?? design.Drawing!).LinkLengths();
        var practical = new PracticalChecks(checker, specification.Space, sizes, load);
        Check[] checks =
        [
            checker.Assembly(schedule?.Direction ?? 1), checker.Branch(), checker.DeadPoints(),
            checker.Transmission(MinTransmission),
            LinkRatioCheck.Of(lengths, Values.OptionalNumber(LinkageSettings.MaxLinkRatio), design.Drawing!.Rounding()),
            .. schedule is null || curve is not null ? [] : (Check[])[CheckOrder(checker, schedule)],
            .. drawing is null ? [] : LimitChecks.Of(drawing, DrawingTask.LimitsOf(drawing, specification)),
            .. practical.Checks,
        ];
        var misses = MissFigures.Of(fit?.Misses ?? []).Select(figure => curve is null ? figure : figure with
        {
            Value = figure.Name == "rmsMiss" ? curve.RmsMiss : Math.Max(figure.Value, curve.WorstMiss),
        });
        var objective =
            curve?.MeanSquare * schedule?.LengthWeight ?? fit?.Objective ?? (drawing is null ? double.NaN : 0);
        var figures = new DeferredList<Figure>(misses.Concat(Figures(checker)).Concat(practical.Figures()));
        return new(objective, checks, figures, fit?.Misses ?? [])
        {
            Warnings =
            [
                .. checker.Warnings(), .. checker.Movement is { } movement ? RigidTriangles(movement) : [],
                .. drawing is null ? [] : ShortCylinder(drawing), .. practical.Warnings,
            ],
            WorstOnCurve = curve?.WorstMiss,
            Drawing = checker.DrawingWith(schedule?.Inputs ?? []) is { } judged
                ? judged with { Layers = practical.Layers }
                : null,
        };
    }

    public Motion? Animate(Design design, int poses)
    {
        var drawing = new DrawingDimensions(design.Drawing!).Resize(design.Values);
        var (checker, schedule, _) = Follow(drawing, design.Drawing!);
        if (DrawingMotion.Of(checker, schedule, MinTransmission, poses) is not { } motion)
            return null;
        Place[] drawn = [.. drawing!.Joints.Select(joint => DrawingMotion.PlaceOf(joint.Position))];
        var loads =
            load is not null && checker.MovesFreely ? new LoadAnalysis(checker.Movement!, load, checker.Scale) : null;
        return (sizes is null ? motion : WithOutlines(motion, checker.Movement!, sizes)) with
        {
            DrawnPose = new(0, drawn),
            Space = specification.Space,
            Charts = [.. motion.Charts, .. loads?.Charts([.. motion.Poses.Select(pose => pose.Input)]) ?? []],
        };
    }

    /// <summary>The links, which come last in a motion, in the shapes in which they are made.</summary>
    private static Motion WithOutlines(Motion motion, LinkageMovement movement, BuildSizes sizes)
    {
        var (drawing, parts) = (movement.Drawing, RigidPart.AllOf(movement));
        var first = motion.Links.Count - drawing.Links.Count;
        Link Shaped(Link link, RigidPart part)
        {
            var (origin, axis) =
                (drawing.PositionOf(link.Joints[0]), drawing.Span(new(link.Joints[0], link.Joints[1])));
            var outline =
                new RoundedHull(part.Hull, sizes.HalfWidth).Moved(place => (place - origin) * axis.Magnitude / axis);
            return link with { Outline = Array.ConvertAll(outline.Points(36), DrawingMotion.PlaceOf) };
        }

        return motion with
        {
            Links = [.. motion.Links.Select(
                (link, index) => index < first ? link : Shaped(link, parts[index - first + 1]))],
        };
    }

    /// <param name="drawing">Null if <paramref name="original"/> cannot be assembled with its new dimensions.</param>
    private (LinkageChecker Checker, TargetSchedule? Schedule, CurveFit? Curve) Follow(
        Drawing? drawing, Drawing original)
    {
        var scale = InputScale.FromDrawnPose(original);
        var obstacle = drawing is null ? "With these dimensions it cannot be assembled in the drawn pose." : null;
        var checker = new LinkageChecker(drawing, scale, obstacle, beyondTravel: true);
        if (checker.Movement is not { } movement || TargetsOf(original) is not { } targets)
            return (checker, null, null);

        if (!DrawingTask.MatchesCurve(Values))
            return (checker, StopFinder.Schedule(movement, targets), null);
        var curve = CurveFit.Of(movement, targets.Rows, targets.Directions, () =>
            (movement.Drawing.Stops is [_, _, ..] own
                ? own
                : StopFinder.Schedule(movement, targets).Inputs) is var stops
                ? new(stops[0], stops[^1])
                : movement.Covered);
        return (checker, targets.Schedule(curve.Stops, curve.Direction, _ => null), curve);
    }

    /// <summary>A design is judged again with each length changed, and its targets are read the same way.</summary>
    private LinkageTargets? TargetsOf(Drawing drawing) => targetsByDrawing
        .GetValue(drawing, _ => new(DrawingTask.TargetsOf(drawing, specification.Targets, Values))).Value;

    private static Check CheckOrder(LinkageChecker checker, TargetSchedule schedule) =>
        checker.Movement!.Period is { } period
            ? OrderCheck.WithinTurn(schedule, schedule.Targets[^1].Crank is not null, period)
            : OrderCheck.WithinTravel(
                schedule, checker.Movement.Drawing.Travel ?? checker.Movement.Reached, checker.Scale);

    private IEnumerable<Figure> Figures(LinkageChecker checker)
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
        if (DrawingTask.TradedFigures(Values).Contains(LinkageFigure.Sensitivity))
            yield return ErrorGrowth.FigureOf(movement, specification.Targets);
    }

    /// <summary>A cylinder's barrel holds its whole stroke, unless it is telescopic.</summary>
    private static IEnumerable<string> ShortCylinder(Drawing drawing)
    {
        if (drawing is not { HasCrank: false, Travel: { } travel })
            yield break;
        var closed = drawing.Span(drawing.Input.Joints).Magnitude + Math.Min(travel.From, travel.To);
        var stroke = Math.Abs(travel.To - travel.From);
        if (closed > 0 && closed < stroke)
        {
            yield return $"The actuator closes to {closed:G4} between its pins, which is less than its stroke of "
                + $"{stroke:G4}. An ordinary cylinder cannot.";
        }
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
