using System.Diagnostics;
using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.SixBars;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Spherical;

/// <summary>
/// The spherical Stephenson III (Peón-Escalante et al., sections 4 and 5), or its four-bar alone. Joints are unit
/// vectors, and angles about a joint run anticlockwise seen from outside, but for the output's.
/// </summary>
internal readonly struct SphericalLinkage<T> : ILinkage<T> where T : struct, IReal<T>
{
    // The pivot O2, with the tangents there along the ground link and to its left.
    private readonly Triple<T> pivot, ahead, left;

    // O4; and O6, with the tangents there towards O2 and a quarter turn clockwise from it.
    private readonly Triple<T> rockerPivot, outputPivot, back, clockwise;
    private readonly Point<T> groundArc, crankArc;
    private readonly SphericalDyad<T> first, second;

    // P as a sum of A, B and A × B.
    private readonly T alongA, alongB, alongNormal;
    private readonly bool sixBar;

    [MethodImpl(Hot.Loop)]
    public SphericalLinkage(ReadOnlySpan<T> genes, bool sixBar)
    {
        this.sixBar = sixBar;
        (pivot, ahead, left) = Frame(genes);
        (groundArc, crankArc) = (Directions.Of(genes[Slot.Ground]), Directions.Of(genes[Slot.Crank]));
        var coupler = Directions.Of(genes[Slot.Coupler]);
        first = new(coupler, Directions.Of(genes[Slot.Rocker]), genes[Slot.FirstBranch]);
        second = new(Directions.Of(genes[Slot.Link]), Directions.Of(genes[Slot.Output]), genes[Slot.SecondBranch]);

        Point<T> beta = Directions.Of(genes[Slot.Along]), gamma = Directions.Of(genes[Slot.Across]);
        (alongB, alongNormal) = (beta.Y * gamma.X / coupler.Y, gamma.Y / coupler.Y);
        alongA = beta.X * gamma.X - alongB * coupler.X;

        var heading = sixBar ? Directions.Of(genes[Slot.OutputHeading]) : new(1, 0);
        var arc = sixBar ? Directions.Of(genes[Slot.OutputGround]) : groundArc;
        (rockerPivot, outputPivot) = (Go(groundArc, new(1, 0)), Go(arc, heading));
        (back, clockwise) = (Go(new(arc.Y, -arc.X), heading), Go(new(0, 1), new(-heading.Y, heading.X)));
    }

    [MethodImpl(Hot.Loop)]
    public Triple<T> Trace(in Point<T> crank)
    {
        var a = Go(crankArc, crank);
        var b = first.Knee(a, rockerPivot);
        return (alongA * a).Plus(alongB, b).Plus(alongNormal, a.Cross(b));
    }

    public T CouplerAngle(in Point<T> crank) => throw new UnreachableException("A spherical job has no coupler angles.");

    [MethodImpl(Hot.Loop)]
    public T OutputAngle(in Point<T> crank, in Triple<T> tracer)
    {
        var tip = sixBar ? second.Knee(tracer, outputPivot) : first.Knee(Go(crankArc, crank), rockerPivot);
        return T.Atan2(tip.Dot(clockwise), tip.Dot(back));
    }

    [MethodImpl(Hot.Inline)]
    public T CosineAtB(double crankCosine) =>
        first.Cosine(groundArc.X * crankArc.X + crankCosine * (groundArc.Y * crankArc.Y));

    [MethodImpl(Hot.Inline)]
    public T CosineAtC(in Triple<T> tracer) => second.Cosine(tracer.Dot(outputPivot));

    [MethodImpl(Hot.Loop)]
    private static (Triple<T> Pivot, Triple<T> Ahead, Triple<T> Left) Frame(ReadOnlySpan<T> genes)
    {
        Point<T> eta = Directions.Of(genes[Slot.PivotFirst]), phi = Directions.Of(genes[Slot.PivotSecond]);
        var heading = Directions.Of(genes[Slot.Heading]);
        Triple<T> east = new(-phi.Y, phi.X, 0), north = new(-(phi.X * eta.X), -(phi.Y * eta.X), eta.Y);
        return (
            new(phi.X * eta.Y, phi.Y * eta.Y, eta.X),
            (heading.X * east).Plus(heading.Y, north),
            (heading.X * north).Plus(-heading.Y, east));
    }

    /// <summary>The point an arc away from O2, on a heading from the ground link; each is a cosine and a sine.</summary>
    [MethodImpl(Hot.Loop)]
    private Triple<T> Go(in Point<T> arc, in Point<T> heading) =>
        (arc.X * pivot).Plus(arc.Y * heading.X, ahead).Plus(arc.Y * heading.Y, left);
}
