using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Methods;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>
/// The weighted sum of squared errors at the targets: of the coupler point, of prescribed angles, and of the output's
/// velocity in a dwell. A surface supplies the kinematics; see <see cref="GeneIndex"/> for the genes.
/// </summary>
internal abstract partial class StephensonProblem : SmoothProblem, IMeetsTargets
{
    private readonly StephensonTarget[] goals, dwells;
    private readonly OutputDyadLimits? outputLimits;
    private readonly SortingNetwork sorter;
    private readonly double cosineLimit, leastRatio;
    private readonly bool shortestCrank;

    protected StephensonProblem(StephensonTask task, Box box, bool withOutput)
    {
        (Task, Box) = (task, box);
        goals = [.. task.Timing.Steps.Select(step => new StephensonTarget(task, step, withOutput))
            .Where(goal => goal.Weight > 0)];
        dwells = Array.FindAll(goals, goal => goal.Dwell);
        cosineLimit =
            TransmissionLimit.Cosine(
                Math.Max(task.MinTransmission, task.SixBar ? OutputDyadLimits.LeastTransmission : 0));
        outputLimits = task.SixBar && withOutput ? new(cosineLimit, Angles.ToRadians(task.MinSwing)) : null;
        leastRatio = 1 / task.MaxLinkRatio ?? 0;
        shortestCrank = task.Values.Flag(DwellSettings.ShortestCrank);
        sorter = new(task.Timing.OrderedGenes.Count);
        Negligible = goals
            .Select(goal => goal.XWeight > 0 ? goal.XWeight * task.Surface.Size : goal.Weight)
            .Select(size => IMeetsTargets.PerfectFit * size)
            .Sum(miss => miss * miss);
    }

    /// <summary>Work to be done on a linkage, whose type only the surface knows.</summary>
    protected interface IVisitor<T> where T : struct, IReal<T>
    {
        void Visit<TKinematics>(ref TKinematics linkage) where TKinematics : struct, IStephensonKinematics<T>;
    }

    public override Box Box { get; }

    public override int OrderedGenes => Task.Timing.OrderedGenes.Count;

    public override double Negligible { get; }

    public override double Cost =>
        20 + PoseCost * (goals.Length + 4 * dwells.Length + (outputLimits is null ? 0 : 4 * OutputDyadLimits.GridSize));

    protected StephensonTask Task { get; }

    /// <summary>Roughly the nanoseconds that one candidate takes to place its coupler point once.</summary>
    protected abstract double PoseCost { get; }

    /// <summary>A problem that is only polished never needs them.</summary>
    private StephensonGuess Guesses => field ??= new(Task, goals);

    public override void Guess(Span<Lanes> genes, Box box, RandomStream random) => Guesses.Draw(genes, box, random);

    public override void Repair(Span<Lanes> genes) => sorter.Sort(genes[GeneIndex.FirstOrdered..]);

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        RequireLengths(genes, ref terms);
        var positions = new PositionPass<T, TTerms>(this, genes, Locate(genes), terms);
        Visit(genes, ref positions);
        terms = positions.Terms;
        if (dwells.Length == 0)
            return;
        var velocities = new VelocityPass<T, TTerms>(this, genes, terms);
        var constants = DimensionGenes<T>.Constant(genes);
        Visit((ReadOnlySpan<Dual<T>>)constants, ref velocities);
        terms = velocities.Terms;
    }

    public double WorstMiss(double[] genes)
    {
        var (residuals, worst) = (new Residuals(this, genes), 0.0);
        double Next(double weight) => weight > 0 ? residuals.Next(weight) : 0;

        // They come in the order in which PositionPass and then VelocityPass give them.
        foreach (var goal in goals)
        {
            double x = Next(goal.XWeight), y = Next(goal.YWeight), z = Next(goal.ZWeight);
            var output = Next(goal.Output is null ? 0 : goal.Weight);
            var coupler = Next(goal.Coupler is null ? 0 : goal.Weight);
            worst = Math.Max(Math.Max(worst, Math.Sqrt(x * x + y * y + z * z)), Math.Max(output, coupler));
        }

        return dwells.Aggregate(worst, (most, goal) => Math.Max(most, Next(goal.Weight)));
    }

    protected abstract void Visit<T, TVisitor>(scoped ReadOnlySpan<T> genes, ref TVisitor visitor)
        where T : struct, IReal<T>
        where TVisitor : struct, IVisitor<T>, allows ref struct;

    /// <summary>The crank at its start, from the ground link.</summary>
    [MethodImpl(Hot.Inline)]
    private Point<T> StartOf<T>(ReadOnlySpan<T> genes) where T : struct, IReal<T> =>
        Directions.Of(
            Task.Timing.World ? genes[GeneIndex.CrankStart] - genes[GeneIndex.Heading] : genes[GeneIndex.CrankStart]);

    [MethodImpl(Hot.Loop)]
    private void RequireLengths<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        var scale = 1
            / (genes[GeneIndex.Ground] + genes[GeneIndex.Crank] + genes[GeneIndex.Coupler] + genes[GeneIndex.Rocker]);
        var links = StephensonTask.LinksOf(outputLimits is not null);
        foreach (var link in links)
        {
            if (shortestCrank && link is GeneIndex.Ground or GeneIndex.Coupler or GeneIndex.Rocker)
                terms.AtMostZero((genes[GeneIndex.Crank] - genes[link]) * scale);

            // Only the crank and the output dyad can be shortest if the crank is the four-bar's shortest link.
            if (leastRatio == 0 || (shortestCrank && link is GeneIndex.Ground or GeneIndex.Coupler or GeneIndex.Rocker))
                continue;
            foreach (var other in links)
            {
                if (other != link)
                    terms.AtMostZero((leastRatio * genes[other] - genes[link]) * scale);
            }
        }
    }

    /// <summary>
    /// An extreme does not change, to first order, with where it falls. So a Jacobian finds it on plain numbers.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private TurnExtremes<T> Locate<T>(ReadOnlySpan<T> genes) where T : struct, IReal<T>
    {
        if (outputLimits is null)
            return default;
        var pass = new ExtremesPass<T>(outputLimits);
        if (typeof(T) != typeof(Gradient))
        {
            Visit(genes, ref pass);
            return pass.Found;
        }

        var values = default(DimensionGenes<Real>);
        for (var gene = 0; gene < GeneIndex.Dimensions; gene++)
            values[gene] = ((Gradient)(object)genes[gene]).Value;
        var plain = Locate<Real>(values);
        for (var index = 0; index < TurnExtremes<T>.Count; index++)
            pass.Found[index] = plain[index].Value;
        return pass.Found;
    }
}
