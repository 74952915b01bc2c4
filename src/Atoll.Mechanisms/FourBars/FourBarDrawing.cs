using System.Numerics;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Numerics;

namespace Atoll.Mechanisms.FourBars;

/// <summary>A four-bar by its dimensions, and the way between those and its drawing.</summary>
/// <param name="Heading">The ground link's direction, in degrees.</param>
/// <param name="Arm">The coupler point in the coupler's frame; null if none is traced.</param>
internal sealed record FourBarDrawing(Complex Pivot, double Heading, FourBarLengths Lengths, int Branch, Complex? Arm)
{
    /// <summary>The joints, in the order of the drawing.</summary>
    private const int O = 0, B = 1, C = 2, Q = 3, P = 4;

    /// <summary>
    /// The four-bar that a drawing's crank and first dyad make, with its crank's angle from the ground link in degrees;
    /// null if they make none.
    /// </summary>
    /// <param name="point">The joint that must lie on the coupler, if any.</param>
    public static (FourBarDrawing FourBar, double Crank)? Recognise(Drawing drawing, AssurGroup dyad, int? point)
    {
        if (!drawing.HasCrank || dyad is not { Bodies: [var one, var other], Joints: [var c], Slots: [] })
            return null;
        var crank = drawing.BodyAt(drawing.BodyOf(drawing.Input.Joints));
        var (coupler, rocker) = drawing.BodyAt(one).Joints.Any(drawing.Ground.Carries) ? (other, one) : (one, other);
        if (Array.FindAll(drawing.BodyAt(coupler).Joints, crank.Carries) is not [var b]
            || Array.FindAll(drawing.BodyAt(rocker).Joints, drawing.Ground.Carries) is not [var q]
            || (point is { } traced && !drawing.BodyAt(coupler).Carries(traced)))
        {
            return null;
        }

        var o = drawing.Input.Joints.From;
        Complex ground = drawing.Span(new(o, q)), arm = drawing.Span(new(o, b)), link = drawing.Span(new(b, c));
        var fourBar = new FourBarDrawing(
            drawing.PositionOf(o),
            Angles.ToDegrees(ground.Phase),
            new(ground.Magnitude, arm.Magnitude, link.Magnitude, drawing.Span(new(q, c)).Magnitude),
            Construction.BranchOf(drawing.PositionOf(b), drawing.PositionOf(q), drawing.PositionOf(c)),
            point is { } p ? drawing.Span(new(b, p)) / link * link.Magnitude : null);
        return (fourBar, Angles.ToDegrees((arm / ground).Phase));
    }

    /// <summary>A joint is NaN if the linkage cannot be assembled there.</summary>
    /// <param name="crank">In degrees from the ground link.</param>
    public Drawing At(double crank)
    {
        var b = Pivot + Construction.Polar(Lengths.Crank, Heading + crank);
        var q = Pivot + Construction.Polar(Lengths.Ground, Heading);
        var c = Construction.Pin(b, Lengths.Coupler, q, Lengths.Rocker, Branch);
        DrawnJoint[] joints = [new("O", Pivot), new("B", b), new("C", c), new("Q", q)];
        return new(
            Arm is { } arm ? [.. joints, new("P", Construction.Beside(b, c, arm))] : joints,
            new([O, Q]),
            [new([O, B], "crank"), new(Arm is null ? [B, C] : [B, C, P], "coupler"), new([Q, C], "rocker")],
            new(InputKind.Crank, new(O, B)))
        {
            Point = Arm is null ? null : P,
            Body = new(B, C),
            Output = new(Q, C),
        };
    }

    /// <summary>Drawn at this crank angle if it can be, and followed from there.</summary>
    /// <param name="scale">How the family reads a crank that is this many degrees from the ground link.</param>
    public LinkageChecker Check(double crank, Func<double, InputScale> scale)
    {
        if (Lengths.Shortest <= 0)
            return new(null, scale(crank), "It cannot be assembled, because a link's length is not above 0.");
        var (drawing, drawn) = Construction.NearestPose(crank, At);
        return new(drawing, scale(drawn));
    }
}
