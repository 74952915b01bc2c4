using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Numerics;

namespace Atoll.Evolution.Fronts;

/// <summary>What an island lends to a <see cref="FrontProblem"/>: its aim, random numbers and algorithm.</summary>
/// <param name="quota">The evaluations that the island may make in all.</param>
internal sealed class FrontTrial(
    RandomStream random, AlgorithmKind algorithm, SettingValues values, int populationSize, long quota)
{
    public RandomStream Random { get; } = random;

    public required FrontAim Aim { get; set; }

    /// <summary>False if the job forbids descents and informed guesses.</summary>
    public required bool Polishes { get; init; }

    /// <summary>A descent that will not bring the merit below this may be given up.</summary>
    public double Bar { get; set; } = double.PositiveInfinity;

    public long Evaluations { get; set; }

    public long EvaluationsLeft => quota - Evaluations;

    /// <summary>The evaluations by complexity, since the island last cleared it.</summary>
    public SortedDictionary<int, long> Effort { get; } = [];

    public void Charge(int complexity, long evaluations)
    {
        evaluations = Math.Min(evaluations, EvaluationsLeft);
        Evaluations += evaluations;
        Effort[complexity] = Effort.GetValueOrDefault(complexity) + evaluations;
    }

    /// <summary>Runs the island's algorithm on a fresh population of one structure.</summary>
    /// <returns>Its best members, the best first.</returns>
    public Candidate[] Evolve(Problem problem, int complexity, int generations, int wanted)
    {
        var seed = RandomStream.Derive((ulong)Random.Below(int.MaxValue), Random.Below(int.MaxValue));
        var context = new AlgorithmContext(problem, problem.Box, populationSize, seed, EvaluationsLeft);
        context.Populate(problem.Box, guess: Polishes);
        var search = algorithm.Create(context, values);
        search.Begin();
        for (var generation = 0; generation < generations && context.EvaluationsLeft > 0; generation++)
            search.Generation();
        Charge(complexity, context.Evaluations);

        var leaders = new int[Math.Min(wanted, populationSize)];
        context.Population.Leaders(leaders);
        return Array.FindAll(
            Array.ConvertAll(leaders, member => context.Population.CandidateAt(member, problem.EqualityTolerance)),
            leader => leader.Rank.Beats(Rank.Worst));
    }
}
