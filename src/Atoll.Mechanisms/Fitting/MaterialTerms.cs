using System.Numerics;
using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Mechanisms.Fitting;

/// <summary>The weighted length of all moving bars, as one residual.</summary>
internal sealed class MaterialTerms(FitMotion motion) : IFitTerms
{
    /// <summary>As a share of the targets' size: bars shorter than this are not pressed to vanish.</summary>
    private const double Shortest = 2e-3;

    /// <summary>Between joints that have genes, each given by the gene of its x.</summary>
    private readonly List<JointPair> bars = [];
    private double rounding, residual;

    public double Weight { get; set; }

    /// <summary>The bracing is chosen for these genes, and kept through the descent.</summary>
    public void Brace(double[] genes)
    {
        var problem = motion.Problem;
        bars.Clear();
        foreach (var link in CandidateDrawing.StructureOf(problem, genes[problem.Genes.Side] < 0 ? -1 : 1).Links)
        {
            var joints = Array.FindAll(Array.ConvertAll(link.Joints, problem.Genes.GeneOf), gene => gene >= 0);
            bars.AddRange(LightestBars.Of(joints, gene => new(genes[gene], genes[gene + 1])));
        }
    }

    public double Measure(double[] genes) => bars.Sum(bar => SpanOf(bar, genes).Length());

    public void Prepare(List<(TermKind Kind, int Owner)> terms)
    {
        rounding = Shortest * motion.Problem.Task.Scale;
        terms.Add((TermKind.Residual, -1));
    }

    [MethodImpl(Hot.Loop)]
    public void Evaluate(double[] genes, Span<double> values)
    {
        var length = 0.0;
        foreach (var bar in bars)
            length += Rounded(SpanOf(bar, genes));
        values[0] = residual = Weight * length;
    }

    [MethodImpl(Hot.Loop)]
    public void Differentiate(double[] genes, Span<double> rows, int width)
    {
        foreach (var bar in bars)
        {
            var slope = Weight / Rounded(SpanOf(bar, genes)) * SpanOf(bar, genes);
            motion.Write(bar.To, slope.Real, rows);
            motion.Write(bar.To + 1, slope.Imaginary, rows);
            motion.Write(bar.From, -slope.Real, rows);
            motion.Write(bar.From + 1, -slope.Imaginary, rows);
        }
    }

    /// <summary>
    /// A bar lengthens when an end moves across it, which no slope shows. Without this, steps overshoot along all that
    /// the fit leaves free.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void WriteCurvature(double[] genes, Span<double> matrix, int width)
    {
        matrix.Clear();
        Span<int> ends = stackalloc int[4];
        foreach (var bar in bars)
        {
            var length = Rounded(SpanOf(bar, genes));
            var unit = 1 / length * SpanOf(bar, genes);
            (ends[0], ends[1], ends[2], ends[3]) = (bar.From, bar.From + 1, bar.To, bar.To + 1);
            for (var one = 0; one < 4; one++)
            {
                if (motion.ColumnOf(ends[one]) is not (>= 0 and var row))
                    continue;
                var factor = residual * Weight / length * motion.Genes.Box[ends[one]].Width;
                for (var other = 0; other < 4; other++)
                {
                    var across = (one % 2 == other % 2 ? 1 : 0)
                        - (one % 2 == 0 ? unit.Real : unit.Imaginary) * (other % 2 == 0 ? unit.Real : unit.Imaginary);
                    motion.Write(
                        ends[other], (one / 2 == other / 2 ? factor : -factor) * across, matrix[(row * width)..]);
                }
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static Complex SpanOf(JointPair bar, double[] genes) =>
        new(genes[bar.To] - genes[bar.From], genes[bar.To + 1] - genes[bar.From + 1]);

    [MethodImpl(Hot.Inline)]
    private double Rounded(Complex span) => Math.Sqrt(span.SquaredLength() + rounding * rounding);
}
