using System.Runtime.Intrinsics;

namespace Atoll.Evolution.Tests;

/// <summary>Stepped variables and fronts, through the public library alone.</summary>
public sealed class LibraryFrontTests
{
    [Fact]
    public void A_stepped_variable_is_only_ever_one_of_its_steps()
    {
        HashSet<double> seen = [];
        var problem = new ScalarProblem([(0.1, 0.75), (0, 1)], x =>
        {
            seen.Add(x[0]);
            return Math.Pow(x[0] - 0.33, 2) + Math.Pow(x[1] - 0.33, 2);
        })
        {
            Steps = [0.1, 0],
        };

        var best = new Archipelago { Seed = 1, Islands = 4, Evaluations = 20_000, Threads = 1 }.Solve(problem);

        Assert.Equal([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7], seen.Order());
        Assert.Equal(0.3, best.Variables[0]);
        Assert.Equal(0.33, best.Variables[1], 1e-5);
        Assert.Empty(best.Front);
    }

    [Theory]
    [InlineData("de")]
    [InlineData("mabc")]
    [InlineData("tlbo")]
    [InlineData("shade")]
    [InlineData("ga")]
    public void Each_algorithm_finds_a_maximised_front_that_weights_alone_would_miss(string algorithm)
    {
        // The best trade is y = (1 - x)², as far as the constraint lets x go.
        var problem = new ScalarProblem([(0, 1), (-1, 1), (-1, 1)], x => x[0])
        {
            MoreObjectives = [x => Math.Pow(1 - x[0], 2) - x[1] * x[1] - x[2] * x[2]],
            Inequalities = [x => x[0] - 0.9],
            Maximise = true,
        };

        var result = new Archipelago
        {
            Seed = 1,
            Algorithms = [algorithm],
            Islands = 2,
            Evaluations = 100_000,
            Settings = { ["front"] = 30 },
        }.Solve(problem);

        var firsts = result.Front.Select(member => member.Objectives[0]).ToList();
        Assert.Equal((30, result.Objective), (firsts.Count, firsts[0]));
        Assert.InRange(firsts[0], 0.89, 0.9);
        Assert.All(firsts.Zip(firsts.Skip(1).Append(0)), pair => Assert.InRange(pair.First - pair.Second, 0, 0.08));
        Assert.All(result.Front, each => Assert.Equal(Math.Pow(1 - each.Variables[0], 2), each.Objectives[1], 0.002));
    }

    [Fact]
    public void Both_forms_give_one_front_on_any_threads()
    {
        (double, double)[] bounds = [(0, 1), (0, 4)];
        ScalarProblem scalar = new(bounds, x => x[0] + x[1])
        {
            MoreObjectives = [x => 1 - x[0], x => -x[1]],
            Steps = [0, 1],
        };
        SimdProblem simd = new(bounds, x => x[0] + x[1])
        {
            MoreObjectives = [x => Vector512<double>.One - x[0], x => -x[1]],
            Steps = [0, 1],
        };

        static List<double> Solve(OptimisationProblem problem, int threads) =>
        [
            .. new Archipelago { Seed = 2, Islands = 3, Evaluations = 15_000, Threads = threads }.Solve(problem).Front
                .SelectMany(member => member.Variables.Concat(member.Objectives)),
        ];
        var front = Solve(scalar, 1);
        Assert.Equal(600 * 5, front.Count);
        Assert.Equal(front, Solve(simd, 2));
    }

    [Fact]
    public void Wrong_steps_and_a_fourth_objective_are_refused()
    {
        Assert.All(
            (double[][])[[1, 1], [-1], [double.NaN], [1e-20]],
            steps => Assert.Throws<ArgumentException>(() => new ScalarProblem([(0, 1)], x => x[0]) { Steps = steps }));
        var problem = new ScalarProblem([(0, 1)], x => x[0]) { MoreObjectives = [_ => 1, _ => 2, _ => 3] };
        Assert.Contains(
            "4 objectives", Assert.Throws<ArgumentException>(() => new Archipelago().Solve(problem)).Message);
    }
}
