using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Mechanisms.Fitting;

/// <summary>The <see cref="LengthConstraints"/>, which need no motion, with their slopes from dual numbers.</summary>
internal sealed class LengthTerms(FitMotion motion) : IFitTerms
{
    /// <summary>While every constraint is clear by this share of the least ratio, none is worth its slopes.</summary>
    private const double Clear = 0.3;

    private readonly List<TermKind> kinds = [];
    private readonly List<double> values = [];
    private readonly List<Gradient> gradients = [];
    private bool anyNear;

    /// <summary>
    /// All that is left to prevent is that a link vanishes, for which one term without slopes will do.
    /// </summary>
    private bool isLoose;

    public void Prepare(List<(TermKind Kind, int Owner)> terms)
    {
        kinds.Clear();
        Require(motion.Drawn, new Recorder<Real>(null, kinds));
        var task = motion.Problem.Task;
        isLoose = task.MaxLinkRatio is null && !kinds.Contains(TermKind.Zero)
            && task.Limits.Lengths.Count + task.Limits.Directions.Count == 0;
        foreach (var kind in isLoose ? [TermKind.AtMostZero] : kinds)
            terms.Add((kind, -1));
    }

    [MethodImpl(Hot.Loop)]
    public void Evaluate(double[] genes, Span<double> values)
    {
        this.values.Clear();
        Require(motion.Drawn, new Recorder<Real>(this.values, null));
        if (isLoose)
        {
            (values[0], anyNear) = (this.values.Max(), false);
            return;
        }

        this.values.CopyTo(values);
        var (near, task) = (-Clear * motion.Problem.Lengths.Ratio, motion.Problem.Task);
        anyNear = task.Limits.Lengths.Count + task.Limits.Directions.Count > 0;
        foreach (var value in this.values)
            anyNear |= value > near;
    }

    [MethodImpl(Hot.Loop)]
    public void Differentiate(double[] genes, Span<double> rows, int width)
    {
        var (placed, scratch) = (motion.Problem.Genes.Placed, Scratch.OfThread);
        var used = scratch.Used;
        var drawn = scratch.Take<Point<Gradient>>(motion.Drawn.Length);
        for (var first = 0; anyNear && first < Math.Min(width, 2 * placed.Length); first += Lanes.Count)
        {
            for (var index = 0; index < placed.Length; index++)
                drawn[placed[index]] = new(Variable(genes, 2 * index, first), Variable(genes, 2 * index + 1, first));
            gradients.Clear();
            Require<Gradient>(drawn, new(null, null) { Gradients = gradients });
            for (var term = 0; term < gradients.Count; term++)
                gradients[term].Slopes.Store(rows, term * width + first);
        }

        scratch.Used = used;
    }

    [MethodImpl(Hot.Loop)]
    private Gradient Variable(double[] genes, int gene, int firstColumn) => new(
        genes[gene],
        Lanes.Select(
            Lanes.Equal(Lanes.Indices, motion.ColumnOf(gene) - firstColumn), motion.Genes.Box[gene].Width, default));

    [MethodImpl(Hot.Loop)]
    private void Require<T>(ReadOnlySpan<Point<T>> drawn, Recorder<T> recorder) where T : struct, IReal<T>
    {
        var scratch = Scratch.OfThread;
        var used = scratch.Used;
        motion.Problem.Lengths.Require(drawn, scratch, ref recorder);
        scratch.Used = used;
    }

    private readonly struct Recorder<T>(List<double>? values, List<TermKind>? kinds) : ITerms<T>
        where T : struct, IReal<T>
    {
        public List<T>? Gradients { get; init; }

        public void Residual(T value, int ordered = -1) => Record(value, TermKind.Residual);

        public void Cost(T value) => Record(value, TermKind.Cost);

        [MethodImpl(Hot.Inline)]
        public void AtMostZero(T value, int ordered = -1) => Record(value, TermKind.AtMostZero);

        public void Zero(T value, int ordered = -1) => Record(value, TermKind.Zero);

        [MethodImpl(Hot.Inline)]
        private void Record(T value, TermKind kind)
        {
            kinds?.Add(kind);
            values?.Add(Unsafe.As<T, double>(ref value));
            Gradients?.Add(value);
        }
    }
}
