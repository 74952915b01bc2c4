using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Evolution.Polishing;

/// <summary>
/// Runs dual numbers through a problem for its exact Jacobian, eight columns in a pass. All ordered genes share one
/// column, since no term depends on two of them. Unknowns are measured in widths of their bounds.
/// </summary>
internal sealed class Differentiator
{
    private readonly SmoothProblem problem;
    private readonly Box box;
    private readonly Gradient[] duals;

    public Differentiator(SmoothProblem problem, Box box)
    {
        (this.problem, this.box) = (problem, box);
        duals = new Gradient[box.Dimension];
        FirstOrdered = box.Dimension - problem.OrderedGenes;
        List<int> free = [];
        for (var gene = 0; gene < box.Dimension; gene++)
        {
            if (gene >= FirstOrdered)
                OrderedScale = Math.Max(OrderedScale, box[gene].Width);
            else if (box[gene].Width > 0 && box[gene].Kind != GeneKind.Sign)
                free.Add(gene);
        }

        SharedGenes = [.. free];
        Columns = free.Count + (problem.OrderedGenes > 0 ? 1 : 0);
    }

    /// <summary>The gene of each shared unknown.</summary>
    public int[] SharedGenes { get; }

    public int FirstOrdered { get; }

    /// <summary>The one unit of all ordered unknowns.</summary>
    public double OrderedScale { get; } = Elementary.Tiny;

    /// <summary>A Jacobian is charged one evaluation for each column, as differences would need.</summary>
    public int Columns { get; }

    /// <summary>Finds out which terms the problem has, and makes room for them.</summary>
    public Linearisation ListTerms(double[] genes)
    {
        var recorder = new TermRecorder(null, 0) { Kinds = [], Owners = [] };
        Run(genes, 0, ref recorder);
        return new(SharedGenes.Length, problem.OrderedGenes, [.. recorder.Kinds!], [.. recorder.Owners!]);
    }

    /// <summary>Fills in the values, and with them the first eight columns.</summary>
    public void Begin(double[] genes, Linearisation model) => Pass(genes, model, 0);

    /// <summary>Fills in the other columns.</summary>
    [MethodImpl(Hot.Loop)]
    public void Finish(double[] genes, Linearisation model)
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
            duals[gene] = new(genes[gene], Seed(column - firstColumn, box[gene].Width));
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
