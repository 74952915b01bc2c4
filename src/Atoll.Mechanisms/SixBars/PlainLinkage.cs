using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>
/// A finished linkage, solved by the law of cosines. It shares no code with the search's kinematics, and finds
/// velocities from the loop equations rather than from dual numbers. Angles and arcs are in radians.
/// </summary>
/// <param name="values">In the units of a job file, in the order of <see cref="Slot"/>.</param>
internal abstract class PlainLinkage(double[] values, bool sixBar)
{
    public Place O2 { get; protected init; }

    public Place O4 { get; protected init; }

    /// <summary>For a four-bar, O4.</summary>
    public Place O6 { get; protected init; }

    /// <summary>How far P is from A, and how far to the left of B it appears from there.</summary>
    protected (double Distance, double Turn) Arm { get; init; }

    /// <summary>Whatever cannot be assembled is NaN.</summary>
    /// <param name="crank">In degrees from the ground link.</param>
    public LinkagePose At(double crank)
    {
        var a = Go(O2, O4, Angles.ToRadians(crank), Length(Slot.Crank));
        var (b, atB) = Knee(a, O4, Slot.Coupler, Slot.Rocker, Slot.FirstBranch);
        var p = Go(a, b, Arm.Turn, Arm.Distance);
        var (c, atC) = sixBar ? Knee(p, O6, Slot.Link, Slot.Output, Slot.SecondBranch) : (b, atB);

        // The coupler turns about O2 with the crank, and about A at whatever rate keeps the rocker's length.
        var aboutA = -Area(O2, b, O4) / Area(a, b, O4);
        var driver = sixBar ? p : a;
        var velocity = (Area(O2, driver, c) + aboutA * Area(a, driver, c)) / Area(O6, driver, c);
        var (angle, sense) = OutputAngle(c);
        return new(a, b, p, c, atB, atC, angle, sense * velocity);
    }

    /// <summary>A link's length, or its arc.</summary>
    protected abstract double Length(int slot);

    protected double Radians(int slot) => Angles.ToRadians(values[slot]);

    protected double Value(int slot) => values[slot];

    /// <summary>Stands at one point, faces another, turns left and walks.</summary>
    protected abstract Place Go(Place from, Place towards, double turn, double distance);

    protected abstract double Distance(Place from, Place to);

    /// <summary>Of the angle between two sides of a triangle.</summary>
    protected abstract double Cosine(double one, double other, double opposite);

    /// <summary>Twice the signed area of a triangle, or on the sphere the triple product.</summary>
    protected abstract double Area(Place first, Place second, Place third);

    /// <summary>The output link's angle, and +1 if it is counted anticlockwise or -1 if clockwise.</summary>
    protected abstract (double Angle, int Sense) OutputAngle(Place tip);

    private (Place Knee, double Cosine) Knee(Place from, Place to, int first, int second, int branch)
    {
        var span = Distance(from, to);
        var turn = values[branch] * Math.Acos(Cosine(Length(first), span, Length(second)));
        return (Go(from, to, turn, Length(first)), Cosine(Length(first), Length(second), span));
    }
}

/// <param name="C">For a four-bar, B; likewise <paramref name="CosineAtC"/>.</param>
/// <param name="Output">In radians.</param>
/// <param name="Velocity">The output's, by the crank angle.</param>
internal sealed record LinkagePose(
    Place A, Place B, Place P, Place C, double CosineAtB, double CosineAtC, double Output, double Velocity)
{
    /// <summary>Below 1 while both dyads close without folding.</summary>
    public double Fold => Math.Max(Math.Abs(CosineAtB), Math.Abs(CosineAtC));

    public bool Assembled => Fold < 1 && double.IsFinite(Output + Velocity);

    /// <summary>The direction of A to B in the plane, in radians.</summary>
    public double Coupler => Math.Atan2(B.Y - A.Y, B.X - A.X);
}
