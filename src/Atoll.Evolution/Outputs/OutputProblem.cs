using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution.Outputs;

/// <summary>
/// A user's own problem, known only by its outputs: one to three objectives, which give a front if there are several,
/// and constraints. A gene is one variable.
/// </summary>
internal abstract class OutputProblem(IReadOnlyList<VariableDomain> domains, int objectives, bool maximises) : Problem
{
    public const int MostObjectives = 3;

    private readonly (int Index, VariableDomain Item)[] discrete =
        [.. domains.Index().Where(each => each.Item.IsDiscrete)];

    public sealed override Box Box { get; } = new(domains.Select(domain => domain.Gene));

    public sealed override bool Maximises => maximises;

    public int Objectives => objectives;

    /// <summary>Roughly the nanoseconds that one step of a descent takes; see <see cref="Problem.Cost"/>.</summary>
    public virtual double StepCost => Cost;

    /// <summary>Null if it has no exact derivatives.</summary>
    public virtual IPointModel? NewModel() => null;

    /// <summary>Scores eight candidates, with the first objective as theirs.</summary>
    /// <param name="count">How many lanes are wanted.</param>
    /// <param name="minimised">Receives each objective, negated if they are maximised.</param>
    public abstract Scores Score(ReadOnlySpan<Lanes> genes, int count, Span<Lanes> minimised);

    [MethodImpl(Hot.Loop)]
    public sealed override Scores Score(ReadOnlySpan<Lanes> genes) =>
        Score(genes, Lanes.Count, stackalloc Lanes[MostObjectives]);

    public double[] ValuesOf(ReadOnlySpan<double> genes)
    {
        var values = genes.ToArray();
        Decode(values);
        return values;
    }

    public double[] GenesOf(IEnumerable<double> values) =>
        [.. domains.Zip(values, (domain, value) => domain.GeneOf(value))];

    /// <summary>Turns genes into the variables' values, in place.</summary>
    public void Decode(Span<double> genes)
    {
        foreach (var (index, domain) in discrete)
            genes[index] = domain.ValueAt(genes[index]);
    }

    /// <inheritdoc cref="Decode(Span{double})"/>
    [MethodImpl(Hot.Inline)]
    protected void Decode(Span<Lanes> genes)
    {
        foreach (var (index, domain) in discrete)
            genes[index] = domain.ValuesAt(genes[index]);
    }
}
