using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Polishing;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Tests.Polishing;

public class PolisherTests
{
    [Theory]
    [InlineData("rosenbrock", new[] { -1.2, 1 }, 0)]
    [InlineData("sphere", new[] { 5.0, 4, 3, 2, 1, 0, -1, -2, -3, 4, 4 }, 0)]
    [InlineData("disc", new[] { 0.5, -0.2 }, -2)]
    [InlineData("disc", new[] { 4.0, 3 }, -2)]
    [InlineData("line", new[] { -2.0, 5 }, 2)]
    [InlineData("needle", new[] { -3.0, 0, 5, 1 }, 3.999)]
    public void ReachesTheOptimumFromAFeasibleOrInfeasibleStart(string name, double[] start, double optimum)
    {
        var problem = new TestProblem(name, start.Length);
        var (result, evaluations) = Polish(problem, problem.Box, start);

        Assert.True(result.Rank.Feasible);
        Assert.Equal(optimum, result.Rank.Objective, 1e-8);
        Assert.InRange(evaluations, start.Length + 2, 500);
    }

    [Fact]
    public void StopsAtABoundAndLeavesAFixedGeneAlone()
    {
        var (result, _) = Polish(new("sphere", 3), new([new(2, 5), new(-1, -1), new(-3, 5)]), [4, -1, 4]);

        Assert.Equal([2, -1, 1], result.Genes, (one, other) => Math.Abs(one - other) < 1e-6);
    }

    [Fact]
    public void LessensAViolationThatCannotBeRemoved()
    {
        var problem = new TestProblem("impossible", 1);
        Assert.Equal(1, Polish(problem, problem.Box, [5]).Result.Rank.Violation, 0.05);
    }

    [Fact]
    public void NeverGoesPastTheQuota()
    {
        var problem = new TestProblem("rosenbrock", 2);
        foreach (var quota in Enumerable.Range(1, 40))
            Assert.InRange(Polish(problem, problem.Box, [-1.2, 1], quota).Evaluations, 1, quota);
    }

    private static (Candidate Result, long Evaluations) Polish(
        TestProblem problem, Box box, double[] start, long quota = 1_000_000)
    {
        var context = new AlgorithmContext(problem, box, 8, 1, quota);
        var polisher = new Polisher(context, DescentPool.For(context.Problem, box)!);
        return (polisher.Polish(context.Evaluate(start), new EliteArchive(box, 1))!, context.Evaluations);
    }
}
