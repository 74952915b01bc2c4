using System.Runtime.CompilerServices;
using Atoll.Evolution.Outputs;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Formulas;

/// <summary>
/// Exact derivatives, by one pass back along the tape for each output, however many variables there are. At a corner,
/// such as that of abs or min, it takes the side that the value came from.
/// </summary>
internal sealed class FormulaSlopes(OutputProblem problem, FormulaTape tape, bool[] isEquality) : IPointModel
{
    private readonly double[] values = [.. tape.Constants];

    /// <summary>How the output changes with each slot. A pass leaves those of the steps at zero again.</summary>
    private readonly double[] effects = new double[tape.Constants.Length];

    /// <summary>For each slot, the step that writes it, or -1.</summary>
    private readonly int[] stepOf = StepsBySlot(tape);

    public int Outputs => tape.Outputs.Length;

    public bool IsEquality(int output) => isEquality[output];

    [MethodImpl(Hot.Loop)]
    public void Evaluate(double[] genes, Span<double> outputs)
    {
        genes.AsSpan().CopyTo(values);
        problem.Decode(values);
        tape.Run(values);
        for (var output = 0; output < outputs.Length; output++)
            outputs[output] = values[tape.Outputs[output]];
    }

    [MethodImpl(Hot.Loop)]
    public void Differentiate(int output, Span<double> slopes)
    {
        var (slot, steps) = (tape.Outputs[output], tape.Steps);
        effects.AsSpan(0, slopes.Length).Clear();
        effects[slot] = 1;
        for (var index = stepOf[slot]; index >= 0; index--)
        {
            // A branch that was not taken has no effect, and its NaN must not spread.
            ref readonly var step = ref steps[index];
            var effect = effects[step.Result];
            if (effect == 0)
                continue;
            effects[step.Result] = 0;
            double first = values[step.First], second = values[step.Second];
            var (byFirst, bySecond) = step.Operation switch
            {
                Operation.Add => (1, 1),
                Operation.Subtract => (1, -1),
                Operation.Multiply => (second, first),
                _ => SlopesOf(step.Operation, first, second, values[step.Result]),
            };
            effects[step.First] += effect * byFirst;
            effects[step.Operation == Operation.Choose && first == 0 ? step.Third : step.Second] += effect * bySecond;
        }

        effects.AsSpan(0, slopes.Length).CopyTo(slopes);
    }

    private static int[] StepsBySlot(FormulaTape tape)
    {
        var steps = new int[tape.Constants.Length];
        Array.Fill(steps, -1);
        foreach (var (index, step) in tape.Steps.Index())
            steps[step.Result] = index;
        return steps;
    }

    [MethodImpl(Hot.Loop)]
    private static (double ByFirst, double BySecond) SlopesOf(
        Operation operation, double first, double second, double result) => operation switch
        {
            Operation.Divide => (1 / second, -result / second),
            Operation.Negate => (-1, 0),
            Operation.Root => (result > 0 ? 0.5 / result : 0, 0),
            Operation.Absolute => (first < 0 ? -1 : 1, 0),
            Operation.Least or Operation.Greatest => result == second ? (0, 1) : (1, 0),
            Operation.Choose => (0, 1),
            Operation.Sine => (Real.SinCos(first).Cos.Value, 0),
            Operation.Cosine => (-Real.SinCos(first).Sin.Value, 0),
            Operation.Direction when first * first + second * second is > 0 and var square =>
                (second / square, -first / square),
            Operation.Exponential => (result, 0),
            Operation.ExponentialLessOne => (result + 1, 0),
            Operation.Logarithm => (1 / first, 0),
            Operation.LogarithmToBase => (1 / (first * LaneFunctions.Logarithm(second)[0]), 0),
            Operation.Power when first == 0 => (second == 1 ? 1 : 0, 0),
            Operation.Power => (second * result / first, first > 0 ? result * LaneFunctions.Logarithm(first)[0] : 0),
            _ => (0, 0),
        };
}
