using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Settings;
using Atoll.Numerics;

namespace Atoll.Evolution.Tests.Algorithms;

public sealed class GeneticAlgorithmTests
{
    private const int Size = 4000;

    private readonly List<double> scored = [];

    [Fact]
    public void The_better_half_of_parents_and_children_survives()
    {
        var context = Breed(SettingValues.Empty, member => member / (double)Size);

        Assert.Equal(scored.Order().Take(Size), context.Population.Row(0).ToArray().Order());
    }

    [Fact]
    public void Tournaments_choose_the_better_of_two()
    {
        Breed(SettingValues.Empty.With(GeneticAlgorithm.CrossoverRate, 0).With(GeneticAlgorithm.Mutations, 0),
            member => member * 0.618034 % 1);

        // The lesser of two uniform numbers has mean 1/3.
        Assert.Equal(1.0 / 3, scored.Skip(Size).Average(), 0.02);
    }

    [Fact]
    public void Mutation_follows_the_polynomial_distribution()
    {
        Breed(SettingValues.Empty, _ => 0);

        // As a share of the range, a step has mean 0 and a mean size of 1 / (index + 2).
        var steps = scored.Skip(Size).Select(value => value / 200).ToList();
        Assert.Equal(0, steps.Average(), 0.004);
        Assert.Equal(1.0 / 22, steps.Average(Math.Abs), 0.003);
    }

    [Fact]
    public void Crossover_spreads_children_as_a_binary_crossover_would()
    {
        var values = SettingValues.Empty.With(GeneticAlgorithm.Mutations, 0).With(GeneticAlgorithm.CrossoverIndex, 2);
        Breed(values, member => member % 2 * 2 - 1);

        // With parents at ±1 a child is at ±β, where β ≤ b has chance b³ / 2 up to 1, and β ≥ b has 1 / (2 b³) beyond.
        var spreads = scored.Skip(Size).Select(Math.Abs).Where(spread => spread != 1).ToList();
        Assert.Equal(0.8 * 0.8 * 0.8 / 2, spreads.Average(spread => spread <= 0.8 ? 1 : 0), 0.06);
        Assert.Equal(0.8 * 0.8 * 0.8 / 2, spreads.Average(spread => spread >= 1.25 ? 1 : 0), 0.06);
    }

    /// <summary>Runs one generation on f(x) = x in [-100, 100], from the given members.</summary>
    private AlgorithmContext Breed(SettingValues values, Func<int, double> start)
    {
        var problem = new ScalarProblem([(-100, 100)], x =>
        {
            scored.Add(x[0]);
            return x[0];
        }).ToProblem();
        var context = new AlgorithmContext(problem, problem.Box, Size, 1, long.MaxValue);
        for (var first = 0; first < Size; first += Lanes.Count)
        {
            context.Trial[0] = Lanes.Load([.. Enumerable.Range(first, Lanes.Count).Select(start)], 0);
            context.Compete(first);
        }

        GeneticAlgorithm.Kind.Create(context, values).Generation();
        return context;
    }
}
