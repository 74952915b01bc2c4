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
internal readonly struct SphericalKinematics<T> : IStephensonKinematics<T> where T : struct, IReal<T>
{
    // The pivot O2, with the tangents there along the ground link and to its left.
    private readonly SpacePoint<T> pivot, ahead, left;

    // O4; and O6, with the tangents there towards O2 and a quarter turn clockwise from it.
    private readonly SpacePoint<T> rockerPivot, outputPivot, back, clockwise;
    private readonly Point<T> groundArc, crankArc;
    private readonly SphericalDyad<T> first, second;

    // P as a sum of A, B and A × B.
    private readonly T alongA, alongB, alongNormal;
    private readonly bool sixBar;

    [MethodImpl(Hot.Loop)]
    public SphericalKinematics(ReadOnlySpan<T> genes, bool sixBar)
    {
        this.sixBar = sixBar;
        (pivot, ahead, left) = Frame(genes);
        (groundArc, crankArc) = (Directions.Of(genes[GeneIndex.Ground]), Directions.Of(genes[GeneIndex.Crank]));
        var coupler = Directions.Of(genes[GeneIndex.Coupler]);
        first = new(coupler, Directions.Of(genes[GeneIndex.Rocker]), genes[GeneIndex.FirstBranch]);
        second = new(Directions.Of(genes[GeneIndex.Link]), Directions.Of(genes[GeneIndex.Output]),
            genes[GeneIndex.SecondBranch]);

        Point<T> beta = Directions.Of(genes[GeneIndex.Along]), gamma = Directions.Of(genes[GeneIndex.Across]);
        (alongB, alongNormal) = (beta.Y * gamma.X / coupler.Y, gamma.Y / coupler.Y);
        alongA = beta.X * gamma.X - alongB * coupler.X;

        var heading = sixBar ? Directions.Of(genes[GeneIndex.OutputHeading]) : new(1, 0);
        var arc = sixBar ? Directions.Of(genes[GeneIndex.OutputGround]) : groundArc;
        (rockerPivot, outputPivot) = (Go(groundArc, new(1, 0)), Go(arc, heading));
        (back, clockwise) = (Go(new(arc.Y, -arc.X), heading), Go(new(0, 1), new(-heading.Y, heading.X)));
    }

    [MethodImpl(Hot.Loop)]
    public SpacePoint<T> Trace(in Point<T> crank)
    {
        var a = Go(crankArc, crank);
        var b = first.Knee(a, rockerPivot);
        return (alongA * a).Plus(alongB, b).Plus(alongNormal, a.Cross(b));
    }

    public T CouplerAngle(in Point<T> crank) =>
        throw new UnreachableException("A spherical job has no coupler angles.");

    [MethodImpl(Hot.Loop)]
    public T OutputAngle(in Point<T> crank, in SpacePoint<T> tracer)
    {
        var tip = sixBar ? second.Knee(tracer, outputPivot) : first.Knee(Go(crankArc, crank), rockerPivot);
        return T.Atan2(tip.Dot(clockwise), tip.Dot(back));
    }

    [MethodImpl(Hot.Inline)]
    public T CosineAtB(double crankCosine) =>
        first.Cosine(groundArc.X * crankArc.X + crankCosine * (groundArc.Y * crankArc.Y));

    [MethodImpl(Hot.Inline)]
    public T CosineAtC(in SpacePoint<T> tracer) => second.Cosine(tracer.Dot(outputPivot));

    [MethodImpl(Hot.Loop)]
    private static (SpacePoint<T> Pivot, SpacePoint<T> Ahead, SpacePoint<T> Left) Frame(ReadOnlySpan<T> genes)
    {
        Point<T> eta = Directions.Of(genes[GeneIndex.PivotFirst]), phi = Directions.Of(genes[GeneIndex.PivotSecond]);
        var heading = Directions.Of(genes[GeneIndex.Heading]);
        SpacePoint<T> east = new(-phi.Y, phi.X, 0), north = new(-(phi.X * eta.X), -(phi.Y * eta.X), eta.Y);
        return (
            new(phi.X * eta.Y, phi.Y * eta.Y, eta.X),
            (heading.X * east).Plus(heading.Y, north),
            (heading.X * north).Plus(-heading.Y, east));
    }

    /// <summary>
    /// The point an arc away from O2, on a heading from the ground link; each is a cosine and a sine.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private SpacePoint<T> Go(in Point<T> arc, in Point<T> heading) =>
        (arc.X * pivot).Plus(arc.Y * heading.X, ahead).Plus(arc.Y * heading.Y, left);
}
