using System.Numerics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Steering;

/// <summary>The steering linkage by plain trigonometry, apart from the search. Seen from above; forward is +y.</summary>
internal sealed class PlainSteering
{
    private readonly Complex leftArm, rightArm, leftCorner, rightCorner;
    private readonly double side;

    public PlainSteering(double track, Design design)
    {
        var (h, x, xi) = (design.Values[0], design.Values[1], Angles.ToRadians(design.Values[2]));
        (M, N) = (-track / 2, track / 2);
        (leftArm, rightArm) = (new(h * Math.Tan(xi), h), new(-h * Math.Tan(xi), h));
        (leftCorner, rightCorner) = (new(-x / 2, h), new(x / 2, h));
        Rod = Complex.Abs(leftCorner - M - leftArm);
        side = ((leftCorner - M - leftArm) / -(M + leftArm)).Imaginary < 0 ? -1 : 1;
    }

    public Complex M { get; }

    public Complex N { get; }

    public double Rod { get; }

    public double Arm => leftArm.Magnitude;

    /// <summary>The length of PB and of PC.</summary>
    public double Lever => leftCorner.Magnitude;

    /// <param name="left">The left wheel's angle in degrees.</param>
    public SteeringPose At(double left)
    {
        var a = M + leftArm * Complex.FromPolarCoordinates(1, Angles.ToRadians(left));
        var b = RodEnd(a, Complex.Zero, Lever);
        var c = rightCorner * b / leftCorner;
        var d = RodEnd(c, N, Arm);
        return new(a, b, c, d, Angles.ToDegrees(((d - N) / rightArm).Phase),
        [
            Math.Cos(((b - a) / (a - M)).Phase), Cosine(Rod, Lever, a.Magnitude),
            Math.Cos(((d - c) / c).Phase), Cosine(Rod, Arm, (c - N).Magnitude),
        ]);
    }

    private static double Cosine(double one, double other, double opposite) =>
        (one * one + other * other - opposite * opposite) / (2 * one * other);

    /// <summary>NaN if the rod cannot reach the link.</summary>
    private Complex RodEnd(Complex from, Complex pivot, double link) => from + Complex.FromPolarCoordinates(
        Rod, (pivot - from).Phase + side * Math.Acos(Cosine(Rod, (pivot - from).Magnitude, link)));
}

/// <param name="Right">The right wheel's angle in degrees.</param>
/// <param name="Cosines">Of the angles between the links at A, B, C and D.</param>
internal sealed record SteeringPose(Complex A, Complex B, Complex C, Complex D, double Right, double[] Cosines)
{
    public static IReadOnlyList<string> RodEnds { get; } = ["A", "B", "C", "D"];

    /// <summary>Below 1 while both loops close without folding.</summary>
    public double Fold => Math.Max(Math.Abs(Cosines[1]), Math.Abs(Cosines[3]));
}
