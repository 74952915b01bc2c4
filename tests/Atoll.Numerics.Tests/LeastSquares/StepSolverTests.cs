using Atoll.Numerics.LeastSquares;

namespace Atoll.Numerics.Tests.LeastSquares;

/// <summary>Each problem is linear, so one step with next to no damping must land on its known solution.</summary>
public class StepSolverTests
{
    [Fact]
    public void AConstraintThatIsAddedFirstIsDroppedWhenItNoLongerBinds()
    {
        // Nearest to (2, 2) with 10 (x + y) ≤ 25, x ≤ 1 and y ≤ 0.5.
        var (step, solver) = Solve(2, [], [
            (TermKind.Residual, -2, [1, 0], -1), (TermKind.Residual, -2, [0, 1], -1),
            (TermKind.AtMostZero, -25, [10, 10], -1), (TermKind.AtMostZero, -1, [1, 0], -1),
            (TermKind.AtMostZero, -0.5, [0, 1], -1)]);

        AssertNear([1, 0.5], step![..2]);
        AssertNear([0, 1, 1.5], solver.Multipliers[2..]);
    }

    [Fact]
    public void AnEqualityAndABoundHoldTogether()
    {
        // Nearest to (30, 0) with x - y = 4, where no unknown may move by more than 10.
        var (step, _) = Solve(2, [], [
            (TermKind.Residual, -30, [1, 0], -1), (TermKind.Residual, 0, [0, 1], -1),
            (TermKind.Zero, -4, [1, -1], -1)]);

        AssertNear([10, 6], step![..2]);
    }

    [Fact]
    public void ContradictoryConstraintsGiveNoStep()
    {
        var (step, _) = Solve(1, [], [
            (TermKind.Residual, 0, [1], -1), (TermKind.AtMostZero, 1, [1], -1), (TermKind.AtMostZero, 1, [-1], -1)]);

        Assert.Null(step);
    }

    [Fact]
    public void OrderedUnknownsThatWouldCrossMoveTogetherAndStopAtTheirBounds()
    {
        // The chain stands at 1, 2, 3, 4 within [0, 5] and wants 3, 1, 3.5 and 9 - x, while x wants 0.
        var (step, _) = Solve(1, [1, 2, 3, 4], [
            (TermKind.Residual, -2, [0, 1], 0), (TermKind.Residual, 1, [0, 1], 1), (TermKind.Residual, -0.5, [0, 1], 2),
            (TermKind.Residual, -5, [1, 1], 3), (TermKind.Residual, 0, [1, 0], -1)]);

        Assert.Equal(2, step![0], 1e-8);
        AssertNear([1, 0, 0.5, 1], step[8..12]);
    }

    private static void AssertNear(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) < 1e-8);

    private static (double[]? Step, StepSolver Solver) Solve(
        int shared, double[] chain, (TermKind Kind, double Value, double[] Slopes, int Owner)[] terms)
    {
        var model = new Linearisation(
            shared, chain.Length, [.. terms.Select(term => term.Kind)], [.. terms.Select(term => term.Owner)]);
        for (var term = 0; term < terms.Length; term++)
        {
            model.Values[term] = terms[term].Value;
            terms[term].Slopes.CopyTo(model.Slopes, term * model.Width);
        }

        var solver = new StepSolver(model);
        Array.Fill(solver.RoomBelow, -10);
        Array.Fill(solver.RoomAbove, 10);
        chain.CopyTo(solver.Chain.Positions, 0);
        Array.Fill(solver.Chain.Upper, 5);
        solver.Factor.Gather(model, []);
        var step = new double[model.StepLength];
        return (solver.Prepare(1e-12) && solver.Solve(model, model.Values, true, step) ? step : null, solver);
    }
}
