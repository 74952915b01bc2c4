using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.SixBars;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Spherical;

/// <summary>
/// A finished spherical linkage, solved by the law of cosines. It shares no code with the search's kinematics, and
/// finds velocities from the loop equations rather than from dual numbers. Angles and arcs are in radians.
/// </summary>
internal sealed class PlainSphericalLinkage
{
    private readonly double[] values;
    private readonly bool sixBar;

    /// <summary>A quarter circle from O6 on the way to O2, which has a meaning even where those two coincide.</summary>
    private readonly Place back;

    /// <summary>How far P is from A, and how far to the left of B it appears from there.</summary>
    private readonly double armArc, armTurn;

    /// <param name="values">In the units of a job file, in the order of <see cref="GeneIndex"/>.</param>
    public PlainSphericalLinkage(double[] values, bool sixBar)
    {
        (this.values, this.sixBar) = (values, sixBar);
        double eta = Radians(GeneIndex.PivotFirst), phi = Radians(GeneIndex.PivotSecond);
        O2 = new(Math.Cos(phi) * Math.Sin(eta), Math.Sin(phi) * Math.Sin(eta), Math.Cos(eta));
        var (east, heading) = (new Place(-Math.Sin(phi), Math.Cos(phi), 0), Radians(GeneIndex.Heading));
        O4 = Go(O2, east, heading, Radians(GeneIndex.Ground));
        heading += sixBar ? Radians(GeneIndex.OutputHeading) : 0;
        var arc = Radians(sixBar ? GeneIndex.OutputGround : GeneIndex.Ground);
        (O6, back) = (Go(O2, east, heading, arc), Go(O2, east, heading, arc - Math.PI / 2));

        double beta = Radians(GeneIndex.Along), gamma = Radians(GeneIndex.Across);
        double ahead = Math.Sin(beta) * Math.Cos(gamma), left = Math.Sin(gamma);
        armArc = Math.Atan2(double.Hypot(ahead, left), Math.Cos(beta) * Math.Cos(gamma));
        armTurn = Math.Atan2(left, ahead);
    }

    public Place O2 { get; }

    public Place O4 { get; }

    /// <summary>For a four-bar, O4.</summary>
    public Place O6 { get; }

    /// <summary>Whatever cannot be assembled is NaN.</summary>
    /// <param name="crank">In degrees from the ground link.</param>
    public SphericalPose At(double crank)
    {
        var a = Go(O2, O4, Angles.ToRadians(crank), Radians(GeneIndex.Crank));
        var (b, atB) = Knee(a, O4, GeneIndex.Coupler, GeneIndex.Rocker, GeneIndex.FirstBranch);
        var p = Go(a, b, armTurn, armArc);
        var (c, atC) = sixBar ? Knee(p, O6, GeneIndex.Link, GeneIndex.Output, GeneIndex.SecondBranch) : (b, atB);

        // The coupler turns about O2 with the crank, and about A at whatever rate keeps the rocker's length.
        var aboutA = -Triple(O2, b, O4) / Triple(a, b, O4);
        var driver = sixBar ? p : a;
        var anticlockwise = (Triple(O2, driver, c) + aboutA * Triple(a, driver, c)) / Triple(O6, driver, c);
        return new(a, b, p, c, atB, atC, Math.Atan2(Triple(back, O6, c), Dot(back, c)), -anticlockwise);
    }

    private double Radians(int gene) => Angles.ToRadians(values[gene]);

    private (Place Knee, double Cosine) Knee(Place from, Place to, int first, int second, int branch)
    {
        var span = Math.Atan2(Math.Sqrt(Dot(Cross(from, to), Cross(from, to))), Dot(from, to));
        var turn = values[branch] * Math.Acos(Cosine(Radians(first), span, Radians(second)));
        return (Go(from, to, turn, Radians(first)), Cosine(Radians(first), Radians(second), span));
    }

    /// <summary>Stands at one point, faces another, turns left and walks.</summary>
    private static Place Go(Place from, Place towards, double turn, double distance)
    {
        var left = Cross(from, towards);
        var ahead = Cross(left, from);
        var scale = Math.Sin(distance) / Math.Sqrt(Dot(left, left));
        double stay = Math.Cos(distance), on = scale * Math.Cos(turn), aside = scale * Math.Sin(turn);
        return new(
            stay * from.X + on * ahead.X + aside * left.X,
            stay * from.Y + on * ahead.Y + aside * left.Y,
            stay * from.Z + on * ahead.Z + aside * left.Z);
    }

    /// <summary>Of the angle between two sides of a spherical triangle.</summary>
    private static double Cosine(double one, double other, double opposite) =>
        (Math.Cos(opposite) - Math.Cos(one) * Math.Cos(other)) / (Math.Sin(one) * Math.Sin(other));

    private static double Triple(Place first, Place second, Place third) => Dot(Cross(first, second), third);

    private static double Dot(Place one, Place other) => one.X * other.X + one.Y * other.Y + one.Z * other.Z;

    private static Place Cross(Place one, Place other) =>
        new(one.Y * other.Z - one.Z * other.Y, one.Z * other.X - one.X * other.Z, one.X * other.Y - one.Y * other.X);
}

/// <param name="C">For a four-bar, B; likewise <paramref name="CosineAtC"/>.</param>
/// <param name="Output">In radians, clockwise as seen from outside.</param>
/// <param name="Velocity">The output's, by the crank angle.</param>
internal sealed record SphericalPose(
    Place A, Place B, Place P, Place C, double CosineAtB, double CosineAtC, double Output, double Velocity)
{
    /// <summary>Below 1 while both dyads close without folding.</summary>
    public double Fold => Math.Max(Math.Abs(CosineAtB), Math.Abs(CosineAtC));

    public bool Assembled => Fold < 1 && double.IsFinite(Output + Velocity);

    /// <summary>In degrees, at B or at C.</summary>
    public double TransmissionAt(string joint) =>
        Angles.ToDegrees(Math.Acos(Math.Min(1, Math.Abs(joint == "B" ? CosineAtB : CosineAtC))));
}
