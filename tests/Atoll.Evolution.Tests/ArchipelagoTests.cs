using System.Runtime.Intrinsics;

namespace Atoll.Evolution.Tests;

public sealed class ArchipelagoTests
{
    private static readonly (double, double)[] Square = [(-5, 5), (-5, 5)];

    /// <summary>The point of x + y ≥ 1 that is nearest the origin: (0.5, 0.5).</summary>
    private static readonly ScalarProblem Bowl = new(Square, x => x[0] * x[0] + x[1] * x[1])
    {
        Inequalities = [x => 1 - x[0] - x[1]],
    };

    [Fact]
    public void Defaults_alone_find_a_constrained_optimum_and_the_seed_repeats_it()
    {
        var best = new Archipelago().Solve(Bowl);

        Assert.True(best.Feasible);
        Assert.Equal(0.5, best.Objective, 1e-3);
        Assert.Equal(best.Variables, new Archipelago { Seed = best.Seed }.Solve(Bowl).Variables);
    }

    [Fact]
    public void Neither_the_threads_nor_the_simd_form_change_the_answer()
    {
        var simd = new SimdProblem(Square, x => x[0] * x[0] + x[1] * x[1])
        {
            Inequalities = [x => Vector512.Create(1.0) - x[0] - x[1]],
        };
        var expected = Small().Solve(Bowl);

        Assert.Equal(30_001, expected.Evaluations);
        Assert.Equal(expected.Variables, Small(threads: 3).Solve(Bowl).Variables);
        Assert.Equal(expected.Variables, Small().Solve(simd).Variables);
    }

    [Fact]
    public void An_objective_is_maximised_on_an_equality()
    {
        var problem = new ScalarProblem(Square, x => x[0] + x[1])
        {
            Maximise = true,
            Equalities = [x => x[0] * x[0] + x[1] * x[1] - 2],
            EqualityTolerance = 1e-3,
        };
        var best = new Archipelago { Seed = 1, Evaluations = 300_000, Threads = 1 }.Solve(problem);

        Assert.True(best.Feasible);
        Assert.InRange(best.Objective, 1.999, 2.0005);
        Assert.Equal(best.Variables.Sum(), best.Objective);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void A_point_whose_objective_is_not_finite_is_never_returned(double bad)
    {
        var best = Small().Solve(new ScalarProblem([(-5, 5)], x => x[0] < 1 ? bad : x[0]));

        Assert.InRange(best.Objective, 1, 1.01);
    }

    [Fact]
    public void A_constraint_that_is_NaN_is_not_met()
    {
        Func<ReadOnlySpan<double>, double>[] constraints = [x => x[0] < 1 ? double.NaN : 0, _ => 0];

        Assert.InRange(
            Small().Solve(new ScalarProblem([(-5, 5)], x => x[0]) { Inequalities = constraints }).Objective, 1, 1.01);
        Assert.InRange(
            Small().Solve(new ScalarProblem([(-5, 5)], x => x[0]) { Equalities = constraints }).Objective, 1, 1.01);
    }

    [Fact]
    public void A_function_that_is_NaN_everywhere_ends_with_no_point()
    {
        var best = new Archipelago { Seed = 1, Threads = 1 }.Solve(new ScalarProblem(Square, _ => double.NaN));

        Assert.False(best.Feasible);
        Assert.Equal(double.NaN, best.Objective);
        Assert.Empty(best.Variables);
    }

    [Fact]
    public void Constraints_that_cannot_hold_give_the_least_violation()
    {
        var best = Small().Solve(new ScalarProblem(Square, x => x[1]) { Inequalities = [x => 7 - x[0]] });

        Assert.False(best.Feasible);
        Assert.Equal(2, best.Violation, 1e-2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void An_exception_reaches_the_caller_as_it_was_thrown(int threads)
    {
        var failure = new InvalidOperationException("The mesh is tangled.");
        var problem = new ScalarProblem(Square, x => x[0] > 4 ? throw failure : x[0]);

        Assert.Same(failure, Assert.Throws<InvalidOperationException>(() => Small(threads).Solve(problem)));
    }

    [Fact]
    public void Functions_are_called_only_within_the_bounds()
    {
        var problem = new ScalarProblem([(2, 3), (7, 7)], x => x[0] is >= 2 and <= 3 && x[1] == 7
            ? x[0]
            : throw new InvalidOperationException($"Called at {x[0]}, {x[1]}."));

        Assert.Equal(2, Small().Solve(problem).Objective, 1e-3);
    }

    [Fact]
    public void Cancelling_returns_the_best_so_far()
    {
        using var cancellation = new CancellationTokenSource();
        List<OptimisationResult> seen = [];
        var best = new Archipelago { Seed = 1, Evaluations = long.MaxValue / 2 }
            .Solve(Bowl, Cancel, cancellation.Token);

        Assert.Equal(Assert.Single(seen).Variables, best.Variables);

        void Cancel(OptimisationResult soFar)
        {
            seen.Add(soFar);
            cancellation.Cancel();
        }
    }

    [Fact]
    public void Other_settings_are_taken_by_their_keys()
    {
        Archipelago plain = new() { Algorithms = ["de"], Seed = 1, Evaluations = 5000 };
        Archipelago tuned = new() { Algorithms = ["de"], Seed = 1, Evaluations = 5000 };
        tuned.Settings["de.f"] = (0.1, 0.2);

        Assert.NotEqual(plain.Solve(Bowl).Variables, tuned.Solve(Bowl).Variables);
    }

    [Fact]
    public void Bad_settings_and_bounds_are_refused_with_what_is_allowed()
    {
        Refused("one or more of de", () => new Archipelago { Algorithms = ["pso"] }.Solve(Bowl));
        Refused("de.cr", () => new Archipelago { Settings = { ["cr"] = 0.5 } }.Solve(Bowl));
        Refused("from 0 to 1", () => new Archipelago { Settings = { ["de.cr"] = 2 } }.Solve(Bowl));
        Refused("Threads", () => new Archipelago { Threads = 0 }.Solve(Bowl));
        Refused("the lower first", () => new ScalarProblem([(1, 0)], x => x[0]));
        Refused("finite", () => new ScalarProblem([(0, double.PositiveInfinity)], x => x[0]));
        Refused("at least one variable", () => new ScalarProblem([], _ => 0));

        static void Refused(string part, Func<object> act) =>
            Assert.Contains(part, Assert.ThrowsAny<ArgumentException>(act).Message, StringComparison.Ordinal);
    }

    private static Archipelago Small(int threads = 1) => new()
    {
        Algorithms = ["de", "mabc", "tlbo", "shade", "ga"],
        Islands = 5,
        Population = 20,
        Seed = 1,
        Evaluations = 30_001,
        Threads = threads,
    };
}
