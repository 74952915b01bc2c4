using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.SixBars;

namespace Atoll.Mechanisms.Spherical;

internal sealed class PlainSpherical : PlainLinkage
{
    /// <summary>A quarter circle from O6 on the way to O2, which has a meaning even where those two coincide.</summary>
    private readonly Place back;

    public PlainSpherical(double[] values, bool sixBar) : base(values, sixBar)
    {
        double eta = Radians(Slot.PivotFirst), phi = Radians(Slot.PivotSecond), heading = Radians(Slot.Heading);
        O2 = new(Math.Cos(phi) * Math.Sin(eta), Math.Sin(phi) * Math.Sin(eta), Math.Cos(eta));
        var east = new Place(-Math.Sin(phi), Math.Cos(phi), 0);
        O4 = Go(O2, east, heading, Radians(Slot.Ground));
        var (turn, arc) = sixBar ? (Radians(Slot.OutputHeading), Radians(Slot.OutputGround)) : (0, Radians(Slot.Ground));
        (O6, back) = (Go(O2, east, heading + turn, arc), Go(O2, east, heading + turn, arc - Math.PI / 2));

        double beta = Radians(Slot.Along), gamma = Radians(Slot.Across);
        double ahead = Math.Sin(beta) * Math.Cos(gamma), left = Math.Sin(gamma);
        Arm = (Math.Atan2(double.Hypot(ahead, left), Math.Cos(beta) * Math.Cos(gamma)), Math.Atan2(left, ahead));
    }

    protected override double Length(int slot) => Radians(slot);

    protected override Place Go(Place from, Place towards, double turn, double distance)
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

    protected override double Distance(Place from, Place to) =>
        Math.Atan2(Math.Sqrt(Dot(Cross(from, to), Cross(from, to))), Dot(from, to));

    protected override double Cosine(double one, double other, double opposite) =>
        (Math.Cos(opposite) - Math.Cos(one) * Math.Cos(other)) / (Math.Sin(one) * Math.Sin(other));

    protected override double Area(Place first, Place second, Place third) => Dot(Cross(first, second), third);

    protected override (double Angle, int Sense) OutputAngle(Place tip) =>
        (Math.Atan2(Area(back, O6, tip), Dot(back, tip)), -1);

    private static double Dot(Place one, Place other) => one.X * other.X + one.Y * other.Y + one.Z * other.Z;

    private static Place Cross(Place one, Place other) =>
        new(one.Y * other.Z - one.Z * other.Y, one.Z * other.X - one.X * other.Z, one.X * other.Y - one.Y * other.X);
}
