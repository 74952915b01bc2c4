using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

// The passes that a score makes over a linkage, each on the number type that it needs.
internal abstract partial class StephensonProblem
{
    private struct ExtremesPass<T>(OutputDyadLimits outputLimits) : IVisitor<T> where T : struct, IReal<T>
    {
        public TurnExtremes<T> Found;

        [MethodImpl(Hot.Inline)]
        public void Visit<TKinematics>(ref TKinematics linkage) where TKinematics : struct, IStephensonKinematics<T> =>
            Found = outputLimits.Locate<T, TKinematics>(ref linkage);
    }

    private ref struct PositionPass<T, TTerms>(
        StephensonProblem problem, ReadOnlySpan<T> genes, TurnExtremes<T> extremes, TTerms terms)
        : IVisitor<T>
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        public TTerms Terms = terms;
        private readonly ReadOnlySpan<T> genes = genes;

        [MethodImpl(Hot.Loop)]
        public void Visit<TKinematics>(ref TKinematics linkage) where TKinematics : struct, IStephensonKinematics<T>
        {
            Terms.AtMostZero(linkage.CosineAtB(1) - problem.cosineLimit);
            Terms.AtMostZero(-linkage.CosineAtB(-1) - problem.cosineLimit);
            problem.outputLimits?.Require(ref linkage, extremes, ref Terms);

            var start = problem.StartOf(genes);
            var direction = Gene.SignOf(genes[GeneIndex.Direction]);
            foreach (var goal in problem.goals)
            {
                var crank = start * goal.Turn(genes, direction);
                var tracer = linkage.Trace(crank);
                if (goal.XWeight > 0)
                    Terms.Residual(goal.XWeight * (tracer.X - goal.X), goal.Step.Ordered);
                if (goal.YWeight > 0)
                    Terms.Residual(goal.YWeight * (tracer.Y - goal.Y), goal.Step.Ordered);
                if (goal.ZWeight > 0)
                    Terms.Residual(goal.ZWeight * (tracer.Z - goal.Z), goal.Step.Ordered);
                if (goal.Output is { } output)
                    AddAngle(goal, linkage.OutputAngle(crank, tracer) - genes[GeneIndex.OutputStart] - output);
                if (goal.Coupler is { } coupler)
                    AddAngle(goal, linkage.CouplerAngle(crank) - genes[GeneIndex.CouplerStart] - coupler);
            }
        }

        [MethodImpl(Hot.Loop)]
        private void AddAngle(StephensonTarget goal, in T error) =>
            Terms.Residual(goal.Weight * Angles.Wrap(error), goal.Step.Ordered);
    }

    private ref struct VelocityPass<T, TTerms>(StephensonProblem problem, ReadOnlySpan<T> genes, TTerms terms)
        : IVisitor<Dual<T>>
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        public TTerms Terms = terms;
        private readonly ReadOnlySpan<T> genes = genes;

        [MethodImpl(Hot.Loop)]
        public void Visit<TKinematics>(ref TKinematics linkage)
            where TKinematics : struct, IStephensonKinematics<Dual<T>>
        {
            var start = problem.StartOf(genes);
            var direction = Gene.SignOf(genes[GeneIndex.Direction]);
            foreach (var goal in problem.dwells)
            {
                var crank = start * goal.Turn(genes, direction);
                var turning = new Point<Dual<T>>(new(crank.X, -crank.Y), new(crank.Y, crank.X));
                Terms.Residual(
                    goal.Weight * linkage.OutputAngle(turning, linkage.Trace(turning)).Derivative, goal.Step.Ordered);
            }
        }
    }
}
