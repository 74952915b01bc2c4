using System.Runtime.CompilerServices;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Problems;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Evolution.Polishing;

/// <summary>
/// Makes terms of a user's outputs: one cost, the constraints, and with several objectives the aim's limit on each.
/// </summary>
internal sealed class OutputDifferentiator : Differentiator
{
    /// <summary>A root's slope at zero is infinite, and would leave no step to be solved for.</summary>
    private const double Steepest = 1e30;

    private static readonly ObjectiveAim OnlyObjective = new([1], [], []);

    private readonly IPointModel source;
    private readonly int objectives;
    private readonly double[] outputs, slopes;

    public OutputDifferentiator(IPointModel source, int objectives, Box box)
    {
        (this.source, this.objectives) = (source, objectives);
        (outputs, slopes) = (new double[source.Outputs], new double[box.Dimension]);
        Arrange(box, 0);
    }

    /// <summary>Null for one objective.</summary>
    public ObjectiveAim? Aim { get; set; }

    private int FirstLimit => 1 + outputs.Length - objectives;

    public override Linearisation ListTerms(double[] genes)
    {
        TermKind[] kinds =
        [
            TermKind.Cost,
            .. Enumerable.Range(objectives, outputs.Length - objectives)
                .Select(output => source.IsEquality(output) ? TermKind.Zero : TermKind.AtMostZero),
            .. Enumerable.Repeat(TermKind.AtMostZero, objectives > 1 ? objectives : 0),
        ];
        return new(SharedGenes.Length, 0, kinds, Array.ConvertAll(kinds, _ => -1));
    }

    [MethodImpl(Hot.Loop)]
    public override void Begin(double[] genes, Linearisation model)
    {
        var aim = Aim ?? OnlyObjective;
        source.Evaluate(genes, outputs);
        outputs.AsSpan(objectives).CopyTo(model.Values.AsSpan(1));
        model.Values[0] = 0;
        for (var axis = 0; axis < objectives; axis++)
            model.Values[0] += aim.Weights[axis] * outputs[axis];
        for (var axis = 0; axis < aim.Limits.Length; axis++)
        {
            model.Values[FirstLimit + axis] =
                double.IsFinite(aim.Limits[axis]) ? (outputs[axis] - aim.Limits[axis]) / aim.Units[axis] : -1;
        }
    }

    [MethodImpl(Hot.Loop)]
    public override void Finish(double[] genes, Linearisation model)
    {
        var aim = Aim ?? OnlyObjective;
        Array.Clear(model.Slopes);
        for (var output = 0; output < outputs.Length; output++)
        {
            source.Differentiate(output, slopes);
            if (output >= objectives)
                AddTo(model, 1 + output - objectives, 1);
            else
                AddTo(model, 0, aim.Weights[output]);
            if (output < aim.Limits.Length && double.IsFinite(aim.Limits[output]))
                AddTo(model, FirstLimit + output, 1 / aim.Units[output]);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void AddTo(Linearisation model, int term, double factor)
    {
        var row = model.Slopes.AsSpan(term * model.Width, SharedGenes.Length);
        for (var column = 0; column < row.Length; column++)
        {
            var slope = factor * slopes[SharedGenes[column]] * Box[SharedGenes[column]].Width;
            row[column] += Math.Abs(slope) < Steepest ? slope : 0;
        }
    }
}
