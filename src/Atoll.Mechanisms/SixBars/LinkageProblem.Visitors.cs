using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

// The passes that a score makes over a linkage, each on the number type that it needs.
internal abstract partial class LinkageProblem
{
    private struct Survey<T>(WholeTurn wholeTurn) : IVisitor<T> where T : struct, IReal<T>
    {
        public Extremes<T> Found;

        [MethodImpl(Hot.Inline)]
        public void Visit<TLinkage>(ref TLinkage linkage) where TLinkage : struct, ILinkage<T> =>
            Found = wholeTurn.Locate<T, TLinkage>(ref linkage);
    }

    private ref struct Positions<T, TTerms>(
        LinkageProblem problem, ReadOnlySpan<T> genes, Extremes<T> extremes, TTerms terms)
        : IVisitor<T>
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        public TTerms Terms = terms;
        private readonly ReadOnlySpan<T> genes = genes;

        [MethodImpl(Hot.Loop)]
        public void Visit<TLinkage>(ref TLinkage linkage) where TLinkage : struct, ILinkage<T>
        {
            Terms.AtMostZero(linkage.CosineAtB(1) - problem.cosineLimit);
            Terms.AtMostZero(-linkage.CosineAtB(-1) - problem.cosineLimit);
            problem.wholeTurn?.Require(ref linkage, extremes, ref Terms);

            var start = problem.StartOf(genes);
            var direction = Gene.SignOf(genes[Slot.Direction]);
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
                    AddAngle(goal, linkage.OutputAngle(crank, tracer) - genes[Slot.OutputStart] - output);
                if (goal.Coupler is { } coupler)
                    AddAngle(goal, linkage.CouplerAngle(crank) - genes[Slot.CouplerStart] - coupler);
            }
        }

        [MethodImpl(Hot.Loop)]
        private void AddAngle(LinkageGoal goal, in T error) =>
            Terms.Residual(goal.Weight * Angles.Wrap(error), goal.Step.Ordered);
    }

    private ref struct Velocities<T, TTerms>(LinkageProblem problem, ReadOnlySpan<T> genes, TTerms terms)
        : IVisitor<Dual<T>>
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        public TTerms Terms = terms;
        private readonly ReadOnlySpan<T> genes = genes;

        [MethodImpl(Hot.Loop)]
        public void Visit<TLinkage>(ref TLinkage linkage) where TLinkage : struct, ILinkage<Dual<T>>
        {
            var start = problem.StartOf(genes);
            var direction = Gene.SignOf(genes[Slot.Direction]);
            foreach (var goal in problem.dwells)
            {
                var crank = start * goal.Turn(genes, direction);
                var turning = new Point<Dual<T>>(new(crank.X, -crank.Y), new(crank.Y, crank.X));
                Terms.Residual(
                    goal.Weight * linkage.OutputAngle(turning, linkage.Trace(turning)).Derivative, goal.Step.Ordered);
            }
        }
    }

    private struct Reading<T>(T crank) : IVisitor<T> where T : struct, IReal<T>
    {
        public T Output;

        public void Visit<TLinkage>(ref TLinkage linkage) where TLinkage : struct, ILinkage<T>
        {
            var direction = Directions.Of(crank);
            Output = linkage.OutputAngle(direction, linkage.Trace(direction));
        }
    }
}
