using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>
/// The planar Stephenson III (Peón-Escalante et al., section 3). Links are vectors in the world's directions.
/// </summary>
internal readonly struct PlanarKinematics<T> : IStephensonKinematics<T> where T : struct, IReal<T>
{
    private readonly Point<T> pivot, ground, crankAtZero, arm, outputPivot;
    private readonly Dyad<T> first, second;
    private readonly T middleAtB, rangeAtB, middleAtC, perSquaredSpan;

    [MethodImpl(Hot.Loop)]
    public PlanarKinematics(ReadOnlySpan<T> genes)
    {
        T r1 = genes[GeneIndex.Ground], r2 = genes[GeneIndex.Crank], r3 = genes[GeneIndex.Coupler],
            r4 = genes[GeneIndex.Rocker];
        T r5 = genes[GeneIndex.Link], r6 = genes[GeneIndex.Output];
        var heading = Directions.Of(genes[GeneIndex.Heading]);
        pivot = new(genes[GeneIndex.PivotFirst], genes[GeneIndex.PivotSecond]);
        (ground, crankAtZero) = (r1 * heading, r2 * heading);
        arm = 1 / r3 * new Point<T>(genes[GeneIndex.Along], genes[GeneIndex.Across]);
        outputPivot = pivot
            + genes[GeneIndex.OutputGround] * Directions.Of(genes[GeneIndex.Heading] + genes[GeneIndex.OutputHeading]);
        first = new(r3, r4, Gene.SignOf(genes[GeneIndex.FirstBranch]));

        // Solved from O6, so that its first link is the output; seen from there, left and right change places.
        second = new(r6, r5, -Gene.SignOf(genes[GeneIndex.SecondBranch]));
        var perCouplerAndRocker = 1 / (r3 * r4);
        middleAtB = 0.5 * (r3 * r3 + r4 * r4 - r1 * r1 - r2 * r2) * perCouplerAndRocker;
        rangeAtB = r1 * r2 * perCouplerAndRocker;
        perSquaredSpan = 0.5 / (r5 * r6);
        middleAtC = (r5 * r5 + r6 * r6) * perSquaredSpan;
    }

    [MethodImpl(Hot.Loop)]
    public SpacePoint<T> Trace(in Point<T> crank)
    {
        var tip = crankAtZero * crank;
        var point = pivot + tip + first.FirstLink(ground - tip) * arm;
        return new(point.X, point.Y, 0);
    }

    [MethodImpl(Hot.Loop)]
    public T CouplerAngle(in Point<T> crank) => first.FirstLink(ground - crankAtZero * crank).Angle();

    [MethodImpl(Hot.Loop)]
    public T OutputAngle(in Point<T> crank, in SpacePoint<T> tracer) => second.FirstLink(Span(tracer)).Angle();

    [MethodImpl(Hot.Inline)]
    public T CosineAtB(double crankCosine) => middleAtB + crankCosine * rangeAtB;

    [MethodImpl(Hot.Inline)]
    public T CosineAtC(in SpacePoint<T> tracer) => middleAtC - Span(tracer).SquaredLength() * perSquaredSpan;

    [MethodImpl(Hot.Inline)]
    private Point<T> Span(in SpacePoint<T> tracer) => new Point<T>(tracer.X, tracer.Y) - outputPivot;
}
