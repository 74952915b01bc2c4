using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Timing;
using Atoll.Numerics;

namespace Atoll.Mechanisms.FourBars;

/// <summary>
/// The way between a four-bar's variables and its genes: the shared variables, with the pivot measured from the centre
/// of the targets; then the branch and the crank's direction; then the turn at each free target.
/// </summary>
internal sealed class FourBarEncoding
{
    /// <param name="timing">The task's own, or a subset of it.</param>
    public FourBarEncoding(FourBarTask task, CrankTiming timing)
    {
        (Task, Timing) = (task, timing);
        (Branch, Direction, FirstOrdered) = (task.SharedVariables, task.SharedVariables + 1, task.SharedVariables + 2);
        List<Gene> genes = [];
        for (var index = 0; index < task.SharedVariables; index++)
        {
            var range = task.Variables[index].Range;
            genes.Add(
                IsAngle(index) ? Gene.Angle(range) : new(range.Lower - Origin(index), range.Upper - Origin(index)));
        }

        genes.Add(Gene.EitherSign);
        genes.Add(timing.Direction is { } direction ? Gene.FixedSign(direction) : Gene.EitherSign);
        genes.AddRange(timing.OrderedGenes);
        Box = new(genes);
    }

    public FourBarTask Task { get; }

    public CrankTiming Timing { get; }

    public Box Box { get; }

    public int Branch { get; }

    public int Direction { get; }

    public int FirstOrdered { get; }

    public Design Decode(ReadOnlySpan<double> genes)
    {
        var values = new double[Task.Variables.Count];
        for (var index = 0; index < Task.SharedVariables; index++)
        {
            var value = IsAngle(index) ? Angles.ToDegrees(genes[index]) : genes[index] + Origin(index);
            values[index] = Math.Clamp(value, Task.Variables[index].Range.Lower, Task.Variables[index].Range.Upper);
        }

        var direction = genes[Direction] < 0 ? -1 : 1;
        var start = StartOf(values);
        foreach (var step in Timing.Steps)
        {
            var turn =
                Angles.ToDegrees(step.TurnIn(genes[FirstOrdered..])) - (step.Row < Timing.Steps[0].Row ? 360 : 0);
            if (step.Ordered >= 0)
                values[Task.CrankVariable(step.Row)] = start + direction * turn;
        }

        if (Timing.World && values.Length > Task.SharedVariables)
            BringIntoRange(values.AsSpan(Task.SharedVariables));
        return new(values, [genes[Branch] < 0 ? -1 : 1]) { Clockwise = direction < 0 };
    }

    /// <param name="direction">+1 or -1.</param>
    public double[] Encode(Design design, int direction)
    {
        var genes = new double[Box.Dimension];
        for (var index = 0; index < Task.SharedVariables; index++)
            genes[index] = IsAngle(index)
                ? Angles.ToRadians(design.Values[index])
                : design.Values[index] - Origin(index);

        genes[Branch] = 0.5 * design.Branches[0];
        genes[Direction] = Timing.Direction ?? 0.5 * direction;
        foreach (var step in Timing.Steps)
        {
            if (step.Ordered < 0)
                continue;
            var psi = design.Values[Task.CrankVariable(step.Row)];
            var turn = Angles.ToRadians(direction * (psi - StartOf(design.Values)));
            genes[FirstOrdered + step.Ordered] =
                turn - Math.Tau * Math.Floor((turn - Timing.Steps[0].Turn) / Math.Tau) - step.Turn;
        }

        return genes;
    }

    /// <summary>The crank's start from the ground link, in degrees.</summary>
    public double StartOf(IReadOnlyList<double> values)
    {
        if (Task.CrankStart is { } psi)
            return values[psi];
        var start = Angles.ToDegrees(Timing.WorldStart) - values[FourBarTask.Gamma];
        return start - 360 * Math.Floor(start / 360);
    }

    private static bool IsAngle(int index) => index >= FourBarTask.Gamma;

    /// <summary>With world angles, the free ones are fixed only up to whole turns.</summary>
    private void BringIntoRange(Span<double> angles)
    {
        var shift = 360 * Math.Round((Task.Variables[Task.SharedVariables].Range.Middle - angles[0]) / 360);
        foreach (ref var angle in angles)
            angle += shift;
    }

    private double Origin(int index) => index switch
    {
        FourBarTask.X0 => Task.Extent?.CentreX ?? 0,
        FourBarTask.Y0 => Task.Extent?.CentreY ?? 0,
        _ => 0,
    };
}
