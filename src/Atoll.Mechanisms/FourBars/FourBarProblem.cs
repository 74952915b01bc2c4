using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Methods;
using Atoll.Numerics;
using static Atoll.Mechanisms.FourBars.FourBarTask;

namespace Atoll.Mechanisms.FourBars;

/// <summary>The four-bar's objective: the weighted sum of squared errors at the targets.</summary>
internal sealed class FourBarProblem : SmoothProblem, IMeetsTargets
{
    private readonly FourBarEncoding encoding;
    private readonly FourBarTarget[] goals;
    private readonly CrankRockerLimits limits;
    private readonly SortingNetwork sorter;
    private readonly bool isPlainPath = true;

    public FourBarProblem(FourBarEncoding encoding)
    {
        this.encoding = encoding;
        goals = new FourBarTarget[encoding.Timing.Steps.Length];
        var size = encoding.Task.Extent?.Size ?? 0;
        for (var step = 0; step < goals.Length; step++)
        {
            var goal = goals[step] = new(encoding.Task, encoding.Timing.Steps[step]);
            isPlainPath &= goal.AngleWeight == 0 && !goal.HasCrankRange;
            EqualityTolerance = goal.CrankRange.IsFixed ? 1e-11 : EqualityTolerance;
            var miss = IMeetsTargets.PerfectFit
                * Math.Max(size * Math.Max(goal.XWeight, goal.YWeight), goal.AngleWeight);
            Negligible += miss * miss;
        }

        limits = new(encoding.Task.Values);
        sorter = new(OrderedGenes);
    }

    public override Box Box => encoding.Box;

    public override int OrderedGenes => encoding.Timing.OrderedGenes.Count;

    public override double EqualityTolerance { get; }

    public override double Negligible { get; }

    public override double Cost => 15 + goals.Length * (isPlainPath ? 2 : 4);

    /// <summary>A problem that is only polished never needs them.</summary>
    private FourBarGuess Guesses => field ??= new(encoding, goals, limits);

    [MethodImpl(Hot.Loop)]
    public override void Draw(Span<Lanes> genes, Box box, RandomStream random)
    {
        box.Draw(genes, random);
        double shortest = double.MaxValue, longest = 0;
        for (var link = Ground; link <= Rocker; link++)
            (shortest, longest) = (Math.Min(shortest, box[link].Lower), Math.Max(longest, box[link].Upper));
        CrankRockerDraw.Mend(genes.Slice(Ground, 4), shortest, longest);
    }

    public override void Guess(Span<Lanes> genes, Box box, RandomStream random) => Guesses.Draw(genes, box, random);

    [MethodImpl(Hot.Loop)]
    public override void Repair(Span<Lanes> genes) => sorter.Sort(genes[encoding.FirstOrdered..]);

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        limits.Require(genes[Ground], genes[Crank], genes[Coupler], genes[Rocker], ref terms);
        var linkage = new FourBarKinematics<T>(genes, encoding);
        ScorePoints(linkage, genes[encoding.FirstOrdered..], ref terms);
        if (!isPlainPath)
            ScoreAngles(linkage, genes, ref terms);
    }

    public double WorstMiss(double[] genes)
    {
        var (residuals, worst) = (new Residuals(this, genes), 0.0);
        foreach (var goal in goals.Where(goal => goal.HasPoint))
        {
            double x = residuals.Next(goal.XWeight), y = residuals.Next(goal.YWeight);
            worst = Math.Max(worst, Math.Sqrt(x * x + y * y));
        }

        foreach (var goal in goals.Where(goal => goal.AngleWeight > 0))
        {
            worst = goal.Coupler is null ? worst : Math.Max(worst, residuals.Next(goal.AngleWeight));
            worst = goal.Output is null ? worst : Math.Max(worst, residuals.Next(goal.AngleWeight));
        }

        return worst;
    }

    [MethodImpl(Hot.Loop)]
    private void ScorePoints<T, TTerms>(in FourBarKinematics<T> linkage, ReadOnlySpan<T> turns, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        // Two short loops let the processor overlap several targets, where one long one would wait on each in turn.
        Unsafe.SkipInit(out Cranks<T> cranks);
        for (ReadOnlySpan<FourBarTarget> left = goals; !left.IsEmpty;)
        {
            var some = left[..Math.Min(left.Length, Cranks<T>.Length)];
            left = left[some.Length..];
            TurnCrank(linkage, some, turns, cranks);
            Compare(linkage, some, cranks, ref terms);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void TurnCrank<T>(
        in FourBarKinematics<T> linkage, ReadOnlySpan<FourBarTarget> some, ReadOnlySpan<T> turns, Span<Point<T>> cranks)
        where T : struct, IReal<T>
    {
        for (var index = 0; index < some.Length; index++)
            cranks[index] = linkage.CrankAt(some[index], turns);
    }

    [MethodImpl(Hot.Loop)]
    private static void Compare<T, TTerms>(
        in FourBarKinematics<T> linkage, ReadOnlySpan<FourBarTarget> some, ReadOnlySpan<Point<T>> cranks,
        ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        var (held, sums) = (linkage, terms);
        for (var index = 0; index < some.Length; index++)
        {
            ref readonly var goal = ref some[index];
            if (!goal.HasPoint)
                continue;
            var point = held.Trace(cranks[index], held.CouplerAt(cranks[index]));
            sums.Residual(goal.XWeight * (point.X - goal.X), goal.Ordered);
            sums.Residual(goal.YWeight * (point.Y - goal.Y), goal.Ordered);
        }

        terms = sums;
    }

    [MethodImpl(Hot.Loop)]
    private void ScoreAngles<T, TTerms>(in FourBarKinematics<T> linkage, ReadOnlySpan<T> genes, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        var turns = genes[encoding.FirstOrdered..];
        var couplerStart = encoding.Task.CouplerStart is { } theta ? genes[theta] : 0;
        var outputStart = encoding.Task.OutputStart is { } phi ? genes[phi] : 0;
        foreach (ref readonly var goal in goals.AsSpan())
        {
            if (goal.HasCrankRange)
                KeepCrankWithin(goal.CrankRange, linkage.AngleAt(goal, turns) - genes[Gamma], goal.Ordered, ref terms);
            if (goal.AngleWeight == 0)
                continue;
            var crank = linkage.CrankAt(goal, turns);
            var coupler = linkage.CouplerAt(crank);
            if (goal.Coupler is { } direction)
                terms.Residual(
                    goal.AngleWeight * Angles.Wrap(coupler.Angle() - couplerStart - direction), goal.Ordered);
            if (goal.Output is { } output)
            {
                var rocker = crank + coupler - linkage.Ground;
                terms.Residual(goal.AngleWeight * Angles.Wrap(rocker.Angle() - outputStart - output), goal.Ordered);
            }
        }
    }

    /// <summary>A free crank angle is no gene of its own, so its bounds are constraints, up to whole turns.</summary>
    [MethodImpl(Hot.Loop)]
    private static void KeepCrankWithin<T, TTerms>(Interval range, T psi, int ordered, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        var offset = Angles.Wrap(psi - range.Middle);
        if (range.IsFixed)
            terms.Zero(offset, ordered);
        else
            terms.AtMostZero(T.Abs(offset) - range.Width / 2, ordered);
    }

    [InlineArray(Length)]
    private struct Cranks<T> where T : struct, IReal<T>
    {
        public const int Length = 32;

        private Point<T> first;
    }
}
