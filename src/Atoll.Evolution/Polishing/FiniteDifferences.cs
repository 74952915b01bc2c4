using Atoll.Evolution.Outputs;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Polishing;

/// <summary>
/// The slopes of a slow problem in one descent, by a step in each variable. The journal lets all outputs share those
/// points.
/// </summary>
internal sealed class FiniteDifferences : IPointModel
{
    /// <summary>How far inside a scaled constraint a descent aims, since its slopes are not exact.</summary>
    private const double Margin = 1e-9;

    private readonly PointJournal journal;
    private readonly Box box;
    private readonly double step;
    private readonly int objectives;

    /// <summary>For each output. A constraint's is its steepest slope across the box, at the start.</summary>
    private readonly double[] units;
    private double[] here;

    /// <param name="start">A point that did not fail.</param>
    public FiniteDifferences(SlowProblem problem, PointJournal journal, Box box, double[] start)
    {
        (this.journal, this.box, step, objectives) = (journal, box, problem.DifferenceStep, problem.Objectives);
        (here, units) = (start, [.. journal.Ask(start).Select(_ => 1.0)]);
        var slopes = new double[start.Length];
        for (var output = objectives; output < units.Length; output++)
        {
            Differentiate(output, slopes);
            units[output] = slopes.Select((slope, gene) => Math.Abs(slope) * box[gene].Width).Max() is > 0 and var most
                ? most
                : 1;
        }
    }

    public int Outputs => units.Length;

    public bool IsEquality(int output) => false;

    public void Evaluate(double[] genes, Span<double> outputs)
    {
        here = [.. genes];
        for (var output = 0; output < outputs.Length; output++)
            outputs[output] = Output(here, output) + (output < objectives ? 0 : Margin);
    }

    public void Differentiate(int output, Span<double> slopes)
    {
        for (var gene = 0; gene < slopes.Length; gene++)
        {
            var size = box[gene].Kind == GeneKind.Whole ? 0 : step * box[gene].Width;
            slopes[gene] = Slope(output, gene, size) ?? Slope(output, gene, -size) ?? 0;
        }
    }

    /// <summary>Null if the step leaves the box or the point fails.</summary>
    private double? Slope(int output, int gene, double size)
    {
        double[] moved = [.. here];
        moved[gene] += size;
        if (moved[gene] == here[gene] || box[gene].Confine(moved[gene]) != moved[gene])
            return null;
        var slope = (Output(moved, output) - Output(here, output)) / (moved[gene] - here[gene]);
        return double.IsFinite(slope) ? slope : null;
    }

    private double Output(double[] genes, int output) =>
        journal.Ask(genes) is var answer && answer.Length == units.Length ? answer[output] / units[output] : double.NaN;
}
