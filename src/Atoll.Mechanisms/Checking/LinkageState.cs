using System.Numerics;
using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Checking;

/// <summary>
/// A drawing's joints at one value of its input. The arrays are in the solver's units: measured from the input's
/// first joint, in about the drawing's size, with rates by radians of crank or by that same length of actuator.
/// </summary>
internal sealed class LinkageState(SolverUnits units, double input, int joints, int groups)
{
    public readonly Complex[] Positions = new Complex[joints];
    public readonly Complex[] Velocities = new Complex[joints], Accelerations = new Complex[joints];

    /// <summary>For each group, in degrees.</summary>
    public readonly double[] Transmissions = new double[groups];

    /// <summary>For each group; see <see cref="GroupSolver.Sign"/>.</summary>
    public readonly int[] Signs = new int[groups];

    /// <summary>From the drawn pose: degrees anticlockwise, or length added.</summary>
    public readonly double Input = input;

    /// <summary>How far the input may move from here with no fear of passing a dead point, in its own unit.</summary>
    public double SafeStep;

    /// <summary>That of the group nearest to a dead point; see <see cref="GroupSolver.Regularity"/>.</summary>
    public double Regularity = 1;

    public int WeakestGroup;

    /// <summary>In the world, in the job's unit of length.</summary>
    public Complex PlaceOf(int joint) => units.Origin + units.Length * Positions[joint];

    /// <summary>Of every joint.</summary>
    public Complex[] Places() => Array.ConvertAll(Positions, position => units.Origin + units.Length * position);

    /// <summary>In the job's unit of length, for each unit of the input.</summary>
    public Complex VelocityOf(int joint) => units.Length / units.Input * Velocities[joint];

    /// <summary>How far a slot's joint is from the first joint of its line, towards the second.</summary>
    public double PlaceIn(Slot slot)
    {
        var (start, along) = (Positions[slot.Along.From], Positions[slot.Along.To] - Positions[slot.Along.From]);
        return units.Length * along.Magnitude * ((Positions[slot.Joint] - start) / along).Real;
    }

    /// <summary>What the drawing does not name reads as 0. Rates have no bound where it locks, and are NaN.</summary>
    public PoseReading Read(Drawing drawing)
    {
        var point = drawing.Point is { } joint ? PlaceOf(joint) : default;
        var (velocity, acceleration) = drawing.Output is not null && Regularity < 10 * LinkageSolver.DeadPoint
            ? (double.NaN, double.NaN)
            : RatesOfOutput(drawing);
        return new(
            new(point.Real, point.Imaginary),
            drawing.Body is { } body ? DirectionOf(body) : 0,
            drawing.Output is { } output ? DirectionOf(output) : 0,
            velocity,
            acceleration);
    }

    /// <summary>In degrees from the x axis.</summary>
    public double DirectionOf(JointPair pair) =>
        double.RadiansToDegrees((Positions[pair.To] - Positions[pair.From]).Phase);

    /// <summary>
    /// The first two derivatives of that direction in radians, by radians of crank or by length added.
    /// </summary>
    public (double Velocity, double Acceleration) TurningOf(JointPair pair)
    {
        var span = Positions[pair.To] - Positions[pair.From];
        var rate = (Velocities[pair.To] - Velocities[pair.From]) / span;
        var acceleration = ((Accelerations[pair.To] - Accelerations[pair.From]) / span - rate * rate).Imaginary;
        return (rate.Imaginary / units.Rate, acceleration / (units.Rate * units.Rate));
    }

    /// <summary>
    /// What a dwell stills: the output's turning, or without an output the traced slider's speed beside the input's.
    /// </summary>
    public (double Velocity, double Acceleration) RatesOfOutput(Drawing drawing)
    {
        if (drawing.Output is { } output)
            return TurningOf(output);
        if (drawing.Slots.Count == 0 || drawing.SlotOfPoint() is not var (slider, (from, to)))
            return default;
        var (line, input) = (Positions[to] - Positions[from], drawing.Input.Joints);
        var unit = line / line.Magnitude
            * (drawing.HasCrank ? (Positions[input.To] - Positions[input.From]).Magnitude : 1);
        return ((Velocities[slider] / unit).Real, (Accelerations[slider] / unit).Real / units.Rate);
    }

    /// <summary>A guess at the positions for another input, to second order. Its rates are left at zero.</summary>
    public LinkageState Predict(double other)
    {
        var (next, step) = (new LinkageState(units, other, joints, groups), (other - Input) / units.Input);
        for (var joint = 0; joint < joints; joint++)
            next.Positions[joint] = Positions[joint] + step * (Velocities[joint] + step / 2 * Accelerations[joint]);
        return next;
    }

    /// <summary>A whole state, for an input so close to a change point that the equations cannot give one.</summary>
    public LinkageState Extrapolate(double other)
    {
        var (next, step) = (Predict(other), (other - Input) / units.Input);
        for (var joint = 0; joint < joints; joint++)
            next.Velocities[joint] = Velocities[joint] + step * Accelerations[joint];
        Accelerations.CopyTo(next.Accelerations, 0);
        Transmissions.CopyTo(next.Transmissions, 0);
        return next;
    }

    /// <summary>The furthest that any point of one array is from its fellow in another.</summary>
    public static double Gap(Complex[] one, Complex[] other)
    {
        var gap = 0.0;
        for (var joint = 0; joint < one.Length; joint++)
            gap = Math.Max(gap, (one[joint] - other[joint]).Magnitude);
        return gap;
    }
}
