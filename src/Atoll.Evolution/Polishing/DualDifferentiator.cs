using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Evolution.Polishing;

/// <summary>Runs dual numbers through a problem for its exact Jacobian, eight columns in a pass.</summary>
internal sealed class DualDifferentiator : Differentiator
{
    private readonly SmoothProblem problem;
    private readonly Gradient[] duals;

    public DualDifferentiator(SmoothProblem problem, Box box)
    {
        (this.problem, duals) = (problem, new Gradient[box.Dimension]);
        Arrange(box, problem.OrderedGenes);
    }

    public override Linearisation ListTerms(double[] genes)
    {
        var recorder = new TermRecorder(null, 0) { Kinds = [], Owners = [] };
        Run(genes, 0, ref recorder);
        return new(SharedGenes.Length, problem.OrderedGenes, [.. recorder.Kinds!], [.. recorder.Owners!]);
    }

    /// <summary>The first eight columns come with the values.</summary>
    public override void Begin(double[] genes, Linearisation model) => Pass(genes, model, 0);

    [MethodImpl(Hot.Loop)]
    public override void Finish(double[] genes, Linearisation model)
    {
        for (var column = Lanes.Count; column < model.Width; column += Lanes.Count)
            Pass(genes, model, column);
    }

    [MethodImpl(Hot.Inline)]
    private void Pass(double[] genes, Linearisation model, int firstColumn)
    {
        var recorder = new TermRecorder(model, firstColumn);
        Run(genes, firstColumn, ref recorder);
    }

    [MethodImpl(Hot.Loop)]
    private void Run(double[] genes, int firstColumn, ref TermRecorder recorder)
    {
        var ordered = Seed(SharedGenes.Length - firstColumn, OrderedScale);
        for (var gene = 0; gene < genes.Length; gene++)
            duals[gene] = new(genes[gene], gene < FirstOrdered ? default : ordered);
        for (var column = firstColumn; column < Math.Min(SharedGenes.Length, firstColumn + Lanes.Count); column++)
        {
            var gene = SharedGenes[column];
            duals[gene] = new(genes[gene], Seed(column - firstColumn, Box[gene].Width));
        }

        problem.Evaluate<Gradient, TermRecorder>(duals, ref recorder);
    }

    [MethodImpl(Hot.Inline)]
    private static Lanes Seed(int lane, double size) => Lanes.Select(Lanes.Equal(Lanes.Indices, lane), size, default);

    /// <summary>Writes terms into a model, or without one only lists them.</summary>
    private struct TermRecorder(Linearisation? model, int firstColumn) : ITerms<Gradient>
    {
        public List<TermKind>? Kinds;
        public List<int>? Owners;
        private int next;

        [MethodImpl(Hot.Inline)]
        public void Residual(Gradient value, int ordered = -1) => Record(value, TermKind.Residual, ordered);

        [MethodImpl(Hot.Inline)]
        public void Cost(Gradient value) => Record(value, TermKind.Cost, -1);

        [MethodImpl(Hot.Inline)]
        public void AtMostZero(Gradient value, int ordered = -1) => Record(value, TermKind.AtMostZero, ordered);

        [MethodImpl(Hot.Inline)]
        public void Zero(Gradient value, int ordered = -1) => Record(value, TermKind.Zero, ordered);

        [MethodImpl(Hot.Loop)]
        private void Record(in Gradient value, TermKind kind, int ordered)
        {
            if (model is null)
            {
                Kinds?.Add(kind);
                Owners?.Add(ordered);
                return;
            }

            model.Values[next] = value.Value;
            value.Slopes.Store(model.Slopes, next++ * model.Width + firstColumn);
        }
    }
}
