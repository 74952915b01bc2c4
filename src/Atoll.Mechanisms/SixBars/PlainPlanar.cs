using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.SixBars;

internal sealed class PlainPlanar : PlainLinkage
{
    public PlainPlanar(double[] values) : base(values, sixBar: true)
    {
        O2 = new(Value(Slot.PivotFirst), Value(Slot.PivotSecond));
        O4 = Walk(O2, Radians(Slot.Heading), Value(Slot.Ground));
        O6 = Walk(O2, Radians(Slot.Heading) + Radians(Slot.OutputHeading), Value(Slot.OutputGround));
        Arm = (double.Hypot(Value(Slot.Along), Value(Slot.Across)), Math.Atan2(Value(Slot.Across), Value(Slot.Along)));
    }

    protected override double Length(int slot) => Value(slot);

    protected override Place Go(Place from, Place towards, double turn, double distance) =>
        Walk(from, Bearing(from, towards) + turn, distance);

    protected override double Distance(Place from, Place to) => double.Hypot(to.X - from.X, to.Y - from.Y);

    protected override double Cosine(double one, double other, double opposite) =>
        (one * one + other * other - opposite * opposite) / (2 * one * other);

    protected override double Area(Place first, Place second, Place third) =>
        (second.X - first.X) * (third.Y - first.Y) - (second.Y - first.Y) * (third.X - first.X);

    protected override (double Angle, int Sense) OutputAngle(Place tip) => (Bearing(O6, tip), 1);

    private static double Bearing(Place from, Place to) => Math.Atan2(to.Y - from.Y, to.X - from.X);

    private static Place Walk(Place from, double bearing, double distance) =>
        new(from.X + distance * Math.Cos(bearing), from.Y + distance * Math.Sin(bearing));
}
