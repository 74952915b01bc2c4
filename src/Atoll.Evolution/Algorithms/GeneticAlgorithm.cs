using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Numerics;

namespace Atoll.Evolution.Algorithms;

/// <summary>
/// A real-coded genetic algorithm: binary tournaments, simulated binary crossover and polynomial mutation. The best
/// of the parents and children together make the next generation.
/// </summary>
internal sealed class GeneticAlgorithm(AlgorithmContext context, SettingValues values) : Algorithm
{
    public static readonly Setting CrossoverRate = new(
        "search.ga.crossoverRate", SettingKind.Number, 0.9, "The chance that a child has two parents rather than one.")
    {
        Minimum = 0,
        Maximum = 1,
    };

    public static readonly Setting CrossoverIndex = new(
        "search.ga.crossoverIndex", SettingKind.Number, 15.0, "The higher it is, the nearer a child stays to a parent.")
    {
        Minimum = 0,
        Maximum = 1000,
    };

    public static readonly Setting Mutations = new(
        "search.ga.mutations", SettingKind.Number, 1.0, "How many of a child's variables mutate, on average.")
    {
        Minimum = 0,
    };

    public static readonly Setting MutationIndex = new(
        "search.ga.mutationIndex", SettingKind.Number, 20.0, "The higher it is, the smaller a mutation is.")
    {
        Minimum = 0,
        Maximum = 1000,
    };

    private readonly double crossoverRate = values.Number(CrossoverRate);
    private readonly double crossoverPower = 1 / (values.Number(CrossoverIndex) + 1);
    private readonly double mutationRate = values.Number(Mutations) / context.Box.Dimension;
    private readonly double mutationPower = 1 / (values.Number(MutationIndex) + 1);
    private readonly LaneBuffer childGenes = new(Batches(context) * context.Box.Dimension);
    private readonly Scores[] childScores = new Scores[Batches(context)];
    private readonly RankedMember[] parents = new RankedMember[context.Population.Size];
    private readonly RankedMember[] children = new RankedMember[context.Population.Size];

    public static AlgorithmKind Kind { get; } = new(
        "ga", 2, [CrossoverRate, CrossoverIndex, Mutations, MutationIndex],
        (context, values) => new GeneticAlgorithm(context, values));

    [MethodImpl(Hot.Loop)]
    public override void Generation()
    {
        var population = context.Population;
        for (var member = 0; member < parents.Length; member++)
            parents[member] = new(population.RankOf(member), member);
        parents.AsSpan().Sort();

        var worst = new Ranks(parents[^1].Rank.Objective, parents[^1].Rank.Violation);
        var hopeful = 0;
        for (var first = 0; first < population.Size; first += Lanes.Count)
        {
            Cross();
            Mutate();
            var scores = childScores[first / Lanes.Count] = context.Evaluate(population.Size - first, out var scored);
            context.Trial.CopyTo(BatchOf(first));
            var ranks = scores.Rank(population.Tolerance);
            foreach (var lane in ranks.Beats(worst) & scored)
                children[hopeful++] = new(new(ranks.Objective[lane], ranks.Violation[lane]), first + lane);
        }

        // Matching the best children against the worst parents leaves the better half of them all.
        children.AsSpan(0, hopeful).Sort();
        for (var place = 0; place < hopeful && children[place].Rank.Beats(parents[^(place + 1)].Rank); place++)
        {
            var child = children[place].Index;
            population.Replace(
                parents[^(place + 1)].Index, child % Lanes.Count, BatchOf(child), childScores[child / Lanes.Count]);
        }
    }

    private static int Batches(AlgorithmContext context) => (context.Population.Size + Lanes.Count - 1) / Lanes.Count;

    /// <summary>(2 min(u, 1 - u))^power, from which both operators' distributions follow by inversion.</summary>
    [MethodImpl(Hot.Inline)]
    private static Lanes Tail(Lanes uniform, double power) =>
        Lanes.Exp(power * Lanes.Log(Lanes.Max(2 * Lanes.Min(uniform, 1 - uniform), Elementary.Tiny)));

    private Span<Lanes> BatchOf(int child) =>
        childGenes.Span.Slice(child / Lanes.Count * context.Box.Dimension, context.Box.Dimension);

    /// <summary>Half of a child's genes are the mother's; the rest fall near the mother's or the father's.</summary>
    [MethodImpl(Hot.Loop)]
    private void Cross()
    {
        BinaryTournament mothers = new(context), fathers = new(context);
        var share = Lanes.IfLess(context.Random.Next(), crossoverRate, 0.5, 0);
        var trial = context.Trial;
        var choices = context.DrawUniforms()[..trial.Length];
        context.Random.Fill(trial);
        for (var gene = 0; gene < trial.Length; gene++)
        {
            Lanes mother = mothers[gene], father = fathers[gene], tail = Tail(trial[gene], crossoverPower);
            var spread = Lanes.IfLess(trial[gene], 0.5, tail, 1 / tail) * Lanes.IfLess(choices[gene], 0.25, 0.5, -0.5);
            var mixed = Lanes.MultiplyAdd(spread, mother - father, 0.5 * (mother + father));
            trial[gene] = Lanes.IfLess(choices[gene], share, mixed, mother);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Mutate()
    {
        var trial = context.Trial;
        var choices = context.DrawUniforms()[..trial.Length];
        for (var gene = 0; gene < trial.Length; gene++)
        {
            var mutants = choices[gene] < mutationRate;
            if (!mutants.Any)
                continue;
            var uniform = context.Random.Next();
            var step = (1 - Tail(uniform, mutationPower)) * Lanes.IfLess(uniform, 0.5, -1, 1);
            trial[gene] += Lanes.Select(mutants, context.Box[gene].Width * step, default);
        }
    }

    /// <summary>Ties go to the lower index, so the order does not depend on how the runtime sorts.</summary>
    private readonly record struct RankedMember(Rank Rank, int Index) : IComparable<RankedMember>
    {
        public int CompareTo(RankedMember other) =>
            Rank.CompareTo(other.Rank) is not 0 and var order ? order : Index - other.Index;
    }

    /// <summary>In each lane, the better of two members drawn at random.</summary>
    private readonly ref struct BinaryTournament
    {
        private readonly Population.MemberWindow one, other;
        private readonly Mask otherWins;

        [MethodImpl(Hot.Inline)]
        public BinaryTournament(AlgorithmContext context)
        {
            var population = context.Population;
            var first = context.Random.Below(population.Size);
            var second = population.Shift(first, 1 + context.Random.Below(population.Size - 1));
            one = population.WindowAt(first);
            other = population.WindowAt(second);
            otherWins = population.RanksAt(second).Beats(population.RanksAt(first));
        }

        public Lanes this[int gene]
        {
            [MethodImpl(Hot.Inline)]
            get => Lanes.Select(otherWins, other[gene], one[gene]);
        }
    }
}
