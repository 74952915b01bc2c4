using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.FourBars;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Motors;

/// <summary>
/// The widest swing of a crank-rocker that its motor can turn (Portilla-Flores et al., eq. 70). The genes are the
/// ground, crank, coupler and rocker, and the direction of the ground link.
/// </summary>
internal sealed class SwingProblem(Box box, MotorDrive drive, SwingLimits limits) : SmoothProblem
{
    /// <summary>
    /// The search allows a little less time and voltage than the job does. That covers the error of its coarse
    /// integration, so a design on the limit still passes the fine one that checks it.
    /// </summary>
    private const double Derating = 0.9995;

    /// <summary>A linkage that breaks its other limits by more than this is not worth integrating.</summary>
    private const double NearMiss = 0.05;

    private readonly FirstTurn firstTurn = new(
        drive with { Voltage = Derating * drive.Voltage }, Derating * limits.TurnTime);
    private readonly CrankRockerLimits lengths = new(limits.OnLengths);
    private readonly double singularCosine = Real.SinCos(SwingLimits.SingularAngle / 2).Cos.Value;

    public override Box Box => box;

    public override bool Maximises => true;

    public override double EqualityTolerance => limits.SymmetricSwing ? SwingLimits.SymmetryTolerance : 0;

    public override double Cost => 3000;

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        T ground = genes[0], crank = genes[1], coupler = genes[2], rocker = genes[3];
        var (folded, stretched) = Extremes(genes);
        terms.Cost(-((stretched - folded) * (stretched - folded)));
        if (limits.SymmetricSwing)
            terms.Zero(folded + stretched - Math.PI - 2.0 * genes[4]);

        var geometry = default(TermSums<T>);
        RequireLengths(genes, ref geometry);
        RequireLengths(genes, ref terms);

        // A linkage that is not integrated counts as one that never leaves its start.
        var cosine = T.Max(Cosine(coupler, rocker, ground - crank), -Cosine(coupler, rocker, ground + crank));
        var regular = T.IfLess(cosine, singularCosine, T.IfLess(crank, ground, 1, 0), 0);
        var wanted = T.IfLess(geometry.Violation, NearMiss, regular, 0);
        var angle = T.AnyLess(0, wanted) ? firstTurn.FinalAngle(genes, wanted) : 0;
        terms.AtMostZero(1 - 1 / Math.Tau * angle);
    }

    /// <summary>Tilts the ground link so that the swing is symmetric from the start.</summary>
    public override void Guess(Span<Lanes> genes, Box box, RandomStream random)
    {
        Draw(genes, box, random);
        if (!limits.SymmetricSwing)
            return;
        var (folded, stretched) = Extremes<Lanes>(genes);
        genes[4] = 0.5 * (folded + stretched - Math.PI);
    }

    /// <summary>The angles between ground link and rocker when crank and coupler are in line.</summary>
    [MethodImpl(Hot.Loop)]
    private static (T Folded, T Stretched) Extremes<T>(ReadOnlySpan<T> genes) where T : struct, IReal<T> => (
        ArcCosine(Cosine(genes[0], genes[3], genes[2] - genes[1])),
        ArcCosine(Cosine(genes[0], genes[3], genes[2] + genes[1])));

    [MethodImpl(Hot.Inline)]
    private static T Cosine<T>(T first, T second, T opposite) where T : struct, IReal<T> =>
        (first * first + second * second - opposite * opposite) / (2.0 * first * second);

    [MethodImpl(Hot.Inline)]
    private static T ArcCosine<T>(T cosine) where T : struct, IReal<T> =>
        T.Atan2(T.Sqrt(T.Max(1 - cosine * cosine, 0)), cosine);

    [MethodImpl(Hot.Loop)]
    private void RequireLengths<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        lengths.Require(genes[0], genes[1], genes[2], genes[3], ref terms);
        if (!limits.CouplerLongest)
            return;
        terms.AtMostZero(genes[0] / genes[2] - 1);
        terms.AtMostZero(genes[3] / genes[2] - 1);
    }
}
