using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>
/// One target as the search reads it: measured from the task's origin, and with the roots of its weights, which are
/// zero for whatever is free.
/// </summary>
internal sealed class LayoutTarget
{
    public readonly double X, Y, XWeight, YWeight, Weight;

    /// <summary>The opposite of the wanted turn, from the first row that gives one if the column is relative.</summary>
    public readonly Point<Real>? UndoCoupler, UndoOutput;
    public readonly bool Dwell;

    public LayoutTarget(LayoutTask task, Target row)
    {
        var targets = task.Targets;
        var pointWeight = Math.Sqrt(row.Weight * targets.LengthWeight);
        (X, XWeight) = row.X is { } x ? (x - task.Origin.X, pointWeight) : (0, 0);
        (Y, YWeight) = row.Y is { } y ? (y - task.Origin.Y, pointWeight) : (0, 0);
        (Weight, Dwell) = (Math.Sqrt(row.Weight), row.Dwell);
        UndoCoupler = Undo(row.Coupler - Start(targets.RelativeCoupler, each => each.Coupler));
        UndoOutput = Undo(row.Output - Start(targets.RelativeOutput, each => each.Output));

        double Start(bool relative, Func<Target, double?> column) =>
            relative ? targets.Rows.Select(column).First(angle => angle is not null) ?? 0 : 0;
    }

    private static Point<Real>? Undo(double? degrees) =>
        degrees is { } angle ? Point<Real>.Direction(-Angles.ToRadians(angle)) : null;
}
