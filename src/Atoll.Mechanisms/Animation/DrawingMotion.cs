using System.Numerics;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Animation;

/// <summary>
/// Any planar linkage through its travel, for a report to draw. One that rocks or locks goes back and forth.
/// </summary>
internal static class DrawingMotion
{
    /// <summary>More curves than this in one chart cannot be told apart, so only the worst are shown.</summary>
    private const int MostAngles = 4;

    /// <param name="schedule">Null if there are no targets.</param>
    /// <param name="limit">On the transmission angle, in degrees; 0 for none.</param>
    /// <returns>Null if it cannot move.</returns>
    public static Motion? Of(LinkageChecker checker, TargetSchedule? schedule, double limit, int count)
    {
        if (checker.Movement is not { Drawing: var drawing } movement)
            return null;

        // A cycle begins at the first target, so that its charts hold them all.
        var scale = checker.Scale;
        var inputs = InputsOf(movement, schedule?.Inputs[0] - scale.Drawn ?? 0, schedule?.Direction ?? 1, count);
        var (states, readings) =
            (Array.ConvertAll(inputs, movement.Within), Array.ConvertAll(inputs, input => scale.Drawn + input));
        var shown = checker.Angles.Count <= MostAngles ? checker.Angles : WorstAngles(checker);
        var charts = new MotionCharts(
            scale, readings, Array.ConvertAll(states, state => state.Read(drawing)), schedule,
            closes: movement.Period is not null);
        return Through(movement, scale, readings, states) with
        {
            Charts =
            [
                .. charts.Transmission(
                    shown.ConvertAll(angle => (angle.Joint, Array.ConvertAll(states, angle.Degrees.Invoke))), limit),
                .. charts.Turning(drawing.Output is { } output ? NameOf(drawing, output) : null),
                .. charts.Sliding([.. drawing.Slots.Select(slot => new Curve(
                    drawing.Chain(slot.Joint), readings, Array.ConvertAll(states, state => state.PlaceIn(slot))))]),
            ],
        };
    }

    /// <summary>With no charts, and no check but that it moves, which is many times quicker.</summary>
    /// <returns>Null if it cannot move.</returns>
    public static Motion? Of(Drawing drawing, int count)
    {
        if (LinkageMovement.Follow(drawing) is not { } movement)
            return null;
        var inputs = InputsOf(movement, 0, 1, count);
        return Through(movement, InputScale.FromDrawnPose(drawing), inputs, Array.ConvertAll(inputs, movement.Within));
    }

    public static Place PlaceOf(Complex point) => new(point.Real, point.Imaginary);

    /// <summary>A cycle ends on its first pose again.</summary>
    private static double[] InputsOf(LinkageMovement movement, double first, int direction, int count) =>
        movement.Period is { } period
            ? Sweep.Evenly(first, first + direction * period, count + 1)
            : Sweep.Evenly(movement.Covered.From, movement.Covered.To, Math.Max(count, 2));

    private static Motion Through(LinkageMovement movement, InputScale scale, double[] readings, LinkageState[] states)
    {
        var (drawing, cycles) = (movement.Drawing, movement.Period is not null);
        List<Pose> poses = [];
        for (var step = 0; step < states.Length - (cycles ? 1 : 0); step++)
            poses.Add(new(readings[step], PlacesOf(states[step])));
        return new(scale.Label, JointsOf(drawing), LinksOf(drawing), poses)
        {
            Cycles = cycles,
            InputQuantity = scale.Quantity,
            Slots = [.. drawing.Slots.Select(slot => Guide(movement, slot))],
            Actuator = drawing.HasCrank ? null : drawing.Input.Joints,
        };
    }

    private static List<TransmissionAngle> WorstAngles(LinkageChecker checker) =>
    [
        .. checker.Angles.Zip(checker.Transmissions).OrderBy(pair => pair.Second.Degrees).Take(MostAngles)
            .Select(pair => pair.First),
    ];

    private static Place[] PlacesOf(LinkageState state)
    {
        var places = new Place[state.Positions.Length];
        for (var joint = 0; joint < places.Length; joint++)
            places[joint] = PlaceOf(state.PlaceOf(joint));
        return places;
    }

    private static string NameOf(Drawing drawing, JointPair pair) =>
        (drawing.BodyOf(pair) is > 0 and var body ? drawing.BodyAt(body).Name : null) ?? drawing.Chain(pair);

    private static SlotGuide Guide(LinkageMovement movement, Slot slot) =>
        new(slot, SweptFigures.Stroke(movement, slot));

    private static List<Joint> JointsOf(Drawing drawing) => [.. drawing.Joints.Select((joint, index) => new Joint(
        joint.Name,
        index == drawing.Point ? JointKind.Tracer
        : drawing.MarksSlot(index) ? JointKind.SlotEnd
        : drawing.Ground.Carries(index) ? JointKind.Fixed
        : drawing.Slots.Any(slot => slot.Joint == index) ? JointKind.Slider
        : JointKind.Moving))];

    /// <summary>The frame is shown as a line from its first pivot to each of the others.</summary>
    private static List<Link> LinksOf(Drawing drawing)
    {
        var pivots = Array.FindAll(drawing.Ground.Joints, drawing.IsPin);
        List<Link> links = [];
        for (var index = 1; index < pivots.Length; index++)
            links.Add(new(drawing.Ground.Name ?? "ground", LinkKind.Frame, [pivots[0], pivots[index]]));
        var input = drawing.HasCrank ? drawing.BodyOf(drawing.Input.Joints) : -1;
        var output = drawing.Output is { } pair ? drawing.BodyOf(pair) : -1;
        for (var body = 1; body < drawing.BodyCount; body++)
        {
            var link = drawing.BodyAt(body);
            var (role, kind) = body == input ? ("crank", LinkKind.Input)
                : body == output ? ("output", LinkKind.Output)
                : ("link", LinkKind.Coupler);
            links.Add(new(link.Name ?? role, kind, link.Joints) { Perimeter = Perimeter(drawing, link.Joints) });
        }

        return links;
    }

    /// <summary>Round the joints' middle, which passes through every joint and never crosses itself.</summary>
    private static int[] Perimeter(Drawing drawing, int[] joints)
    {
        if (joints.Length <= 3)
            return joints;
        var middle = joints.Aggregate(Complex.Zero, (sum, joint) => sum + drawing.PositionOf(joint)) / joints.Length;
        return [.. joints.OrderBy(joint => (drawing.PositionOf(joint) - middle).Phase)];
    }
}
