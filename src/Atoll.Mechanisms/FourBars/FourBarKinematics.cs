using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.FourBars;

/// <summary>The kinematics of a four-bar. Links are vectors in the world's directions.</summary>
internal readonly struct FourBarKinematics<T> where T : struct, IReal<T>
{
    /// <summary>From the crank's pivot to the rocker's.</summary>
    public readonly Point<T> Ground;

    private readonly Point<T> pivot, firstCrank, arm;
    private readonly Dyad<T> dyad;
    private readonly T crankLength, start, direction;

    [MethodImpl(Hot.Loop)]
    public FourBarKinematics(ReadOnlySpan<T> genes, FourBarEncoding encoding)
    {
        pivot = new(genes[FourBarTask.X0], genes[FourBarTask.Y0]);
        Ground = Polar(genes[FourBarTask.Ground], genes[FourBarTask.Gamma]);
        crankLength = genes[FourBarTask.Crank];
        start = encoding.Task.CrankStart is { } psi
            ? genes[psi] + genes[FourBarTask.Gamma]
            : encoding.Timing.WorldStart;
        firstCrank = Polar(crankLength, start);
        direction = Gene.SignOf(genes[encoding.Direction]);
        dyad = new(genes[FourBarTask.Coupler], genes[FourBarTask.Rocker], Gene.SignOf(genes[encoding.Branch]));
        arm = 1 / genes[FourBarTask.Coupler] * new Point<T>(genes[FourBarTask.Along], genes[FourBarTask.Across]);
    }

    /// <summary>The crank's direction at a free target.</summary>
    [MethodImpl(Hot.Inline)]
    public T AngleAt(in FourBarTarget goal, ReadOnlySpan<T> turns) =>
        T.MultiplyAdd(direction, turns[goal.Ordered] + goal.Turn, start);

    /// <summary>From the crank's pivot to its tip. A prescribed turn needs no sine or cosine.</summary>
    [MethodImpl(Hot.Inline)]
    public Point<T> CrankAt(in FourBarTarget goal, ReadOnlySpan<T> turns) => goal.Ordered < 0
        ? firstCrank * new Point<T>(goal.TurnCos, goal.TurnSin * direction)
        : crankLength * Point<T>.Direction(AngleAt(goal, turns));

    /// <summary>From the crank's tip to the rocker's.</summary>
    [MethodImpl(Hot.Inline)]
    public Point<T> CouplerAt(in Point<T> crank) => dyad.FirstLink(Ground - crank);

    [MethodImpl(Hot.Inline)]
    public Point<T> Trace(in Point<T> crank, in Point<T> coupler) => pivot + crank + coupler * arm;

    [MethodImpl(Hot.Loop)]
    private static Point<T> Polar(in T length, in T radians) => length * Point<T>.Direction(radians);
}
