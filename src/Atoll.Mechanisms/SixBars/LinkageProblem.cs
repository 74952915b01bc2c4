using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.FourBars;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Methods;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>
/// The weighted sum of squared errors at the targets: of the coupler point, of prescribed angles, and of the output's
/// velocity in a dwell. A surface supplies the kinematics; see <see cref="Slot"/> for the genes.
/// </summary>
internal abstract partial class LinkageProblem : SmoothProblem, IMeetsTargets
{
    private readonly LinkageGoal[] goals, dwells;
    private readonly WholeTurn? wholeTurn;
    private readonly SortingNetwork sorter;
    private readonly LinkageGuess guess;
    private readonly double cosineLimit, leastRatio;
    private readonly bool shortestCrank;

    protected LinkageProblem(LinkageTask task, Box box, bool withOutput)
    {
        (Task, Box) = (task, box);
        goals = [.. task.Timing.Steps.Select(step => new LinkageGoal(task, step, withOutput))
            .Where(goal => goal.Weight > 0)];
        dwells = Array.FindAll(goals, goal => goal.Dwell);
        cosineLimit =
            Transmission.CosineLimit(Math.Max(task.MinTransmission, task.SixBar ? WholeTurn.LeastTransmission : 0));
        wholeTurn = task.SixBar && withOutput ? new(cosineLimit, Angles.ToRadians(task.MinSwing)) : null;
        leastRatio = 1 / task.MaxLinkRatio ?? 0;
        shortestCrank = task.Values.Flag(DwellSettings.ShortestCrank);
        sorter = new(task.Timing.OrderedGenes.Count);
        guess = new(task, goals);

        // A miss of a millionth of the targets' size, or of a radian.
        Negligible = goals
            .Select(goal => 1e-6 * (goal.XWeight > 0 ? goal.XWeight * task.Surface.Size : goal.Weight))
            .Sum(miss => miss * miss);
    }

    /// <summary>Work to be done on a linkage, whose type only the surface knows.</summary>
    protected interface IVisitor<T> where T : struct, IReal<T>
    {
        void Visit<TLinkage>(ref TLinkage linkage) where TLinkage : struct, ILinkage<T>;
    }

    public override Box Box { get; }

    public override int OrderedGenes => Task.Timing.OrderedGenes.Count;

    public override double Negligible { get; }

    public override double Cost =>
        20 + PoseCost * (goals.Length + 4 * dwells.Length + (wholeTurn is null ? 0 : 4 * WholeTurn.GridSize));

    protected LinkageTask Task { get; }

    /// <summary>Roughly the nanoseconds that one candidate takes to place its coupler point once.</summary>
    protected abstract double PoseCost { get; }

    public override void Guess(Span<Lanes> genes, Box box, RandomStream random) => guess.Draw(genes, box, random);

    public override void Repair(Span<Lanes> genes) => sorter.Sort(genes[Slot.FirstOrdered..]);

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        RequireLengths(genes, ref terms);
        var positions = new Positions<T, TTerms>(this, genes, Locate(genes), terms);
        Visit(genes, ref positions);
        terms = positions.Terms;
        if (dwells.Length == 0)
            return;
        var velocities = new Velocities<T, TTerms>(this, genes, terms);
        var constants = Dimensions<T>.Constant(genes);
        Visit((ReadOnlySpan<Dual<T>>)constants, ref velocities);
        terms = velocities.Terms;
    }

    /// <param name="crank">In radians from the ground link.</param>
    public OutputState OutputAt(double[] genes, double crank)
    {
        var once = Dimensions<Real>.Constant(Array.ConvertAll(genes[..Slot.Dimensions], gene => (Real)gene));
        var twice = Dimensions<Dual<Real>>.Constant(once);
        var reading = new Reading<Dual<Dual<Real>>>(Dual<Dual<Real>>.Variable(Dual<Real>.Variable(crank)));
        Visit((ReadOnlySpan<Dual<Dual<Real>>>)twice, ref reading);
        var (angle, velocity) = (reading.Output.Value, reading.Output.Derivative);
        return new(angle.Value.Value, velocity.Value.Value, velocity.Derivative.Value);
    }

    public double WorstMiss(double[] genes)
    {
        var (residuals, worst) = (new Residuals(this, genes), 0.0);
        double Next(double weight) => weight > 0 ? residuals.Next(weight) : 0;

        // They come in the order in which Positions and then Velocities give them.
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
        Directions.Of(Task.Timing.World ? genes[Slot.CrankStart] - genes[Slot.Heading] : genes[Slot.CrankStart]);

    [MethodImpl(Hot.Loop)]
    private void RequireLengths<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        var scale = 1 / (genes[Slot.Ground] + genes[Slot.Crank] + genes[Slot.Coupler] + genes[Slot.Rocker]);
        var links = LinkageTask.LinksOf(wholeTurn is not null);
        foreach (var link in links)
        {
            if (shortestCrank && link is Slot.Ground or Slot.Coupler or Slot.Rocker)
                terms.AtMostZero((genes[Slot.Crank] - genes[link]) * scale);

            // Only the crank and the output dyad can be shortest if the crank is the four-bar's shortest link.
            if (leastRatio == 0 || (shortestCrank && link is Slot.Ground or Slot.Coupler or Slot.Rocker))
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
    private Extremes<T> Locate<T>(ReadOnlySpan<T> genes) where T : struct, IReal<T>
    {
        if (wholeTurn is null)
            return default;
        var survey = new Survey<T>(wholeTurn);
        if (typeof(T) != typeof(Gradient))
        {
            Visit(genes, ref survey);
            return survey.Found;
        }

        var values = default(Dimensions<Real>);
        for (var slot = 0; slot < Slot.Dimensions; slot++)
            values[slot] = ((Gradient)(object)genes[slot]).Value;
        var plain = Locate<Real>(values);
        for (var index = 0; index < Extremes<T>.Count; index++)
            survey.Found[index] = plain[index].Value;
        return survey.Found;
    }
}

/// <summary>The output's angle in radians, with its exact first and second derivatives by the crank angle.</summary>
internal readonly record struct OutputState(double Angle, double Velocity, double Acceleration);
