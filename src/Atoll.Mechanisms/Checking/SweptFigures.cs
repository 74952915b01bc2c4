using System.Numerics;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Checking;

/// <summary>The room that a linkage needs, and how far its parts move.</summary>
internal static class SweptFigures
{
    /// <summary>The figures that every planar linkage has, by which designs of any layout can be compared.</summary>
    public static IEnumerable<Figure> Of(LinkageMovement movement)
    {
        var drawing = movement.Drawing;
        var size = double.Hypot(
            Furthest(movement, 1, 0) + Furthest(movement, -1, 0), Furthest(movement, 0, 1) + Furthest(movement, 0, -1));
        yield return new("size", "Size in motion, corner to corner", size, Quantity.Position);
        yield return new(
            "material", "Length of all moving bars", drawing.WithJointsMerged().Material(), Quantity.Position);
        yield return new("links", "Links, with the ground", drawing.BodyCount, Quantity.Plain);
    }

    /// <summary>In degrees, between the extremes of a direction; 360 for one that revolves.</summary>
    public static double Swing(LinkageMovement movement, JointPair pair)
    {
        var inputs = Array.ConvertAll(movement.Samples, state => state.Input);
        return Swing(input => movement.Within(input).DirectionOf(pair), inputs, movement.Period is not null);
    }

    /// <param name="direction">In degrees, on any turn.</param>
    /// <param name="inputs">
    /// Rising, and so close that the direction turns far less than half a turn between two.
    /// </param>
    /// <param name="closed">The last pose is the first again.</param>
    public static double Swing(Func<double, double> direction, double[] inputs, bool closed)
    {
        var angles = new double[inputs.Length];
        for (var index = 0; index < inputs.Length; index++)
            angles[index] = Angles.NearestTurn(direction(inputs[index]), angles[Math.Max(index - 1, 0)]);
        if (closed && Math.Abs(angles[^1] - angles[0]) > 180)
            return 360;

        double Unwrapped(double input) => Angles.NearestTurn(
            direction(input),
            angles[Array.BinarySearch(inputs, input) is var found && found < 0 ? Math.Max(~found - 1, 0) : found]);
        var negated = Array.ConvertAll(angles, angle => -angle);
        return Sweep.Greatest(Unwrapped, inputs, angles, double.MinValue).Value
            + Sweep.Greatest(input => -Unwrapped(input), inputs, negated, double.MinValue).Value;
    }

    /// <summary>
    /// How far along its slot a joint gets either way, from the slot's first joint towards its second.
    /// </summary>
    public static Travel Stroke(LinkageMovement movement, Slot slot) => new(
        -movement.Greatest(state => -state.PlaceIn(slot)).Value, movement.Greatest(state => state.PlaceIn(slot)).Value);

    /// <summary>How far any joint gets along a direction, from the first joint of the input as it is drawn.</summary>
    private static double Furthest(LinkageMovement movement, double x, double y)
    {
        var (drawing, furthest) = (movement.Drawing, double.MinValue);
        var origin = drawing.PositionOf(drawing.Input.Joints.From);
        double Along(LinkageState state, int joint) =>
            ((state.PlaceOf(joint) - origin) * new Complex(x, -y)).Real;

        foreach (var state in movement.Samples)
        {
            for (var joint = 0; joint < drawing.Joints.Count; joint++)
                furthest = Math.Max(furthest, Along(state, joint));
        }

        for (var joint = 0; joint < drawing.Joints.Count; joint++)
        {
            if (!drawing.Ground.Carries(joint))
                furthest = Math.Max(furthest, movement.Greatest(state => Along(state, joint), furthest).Value);
        }

        return furthest;
    }
}
