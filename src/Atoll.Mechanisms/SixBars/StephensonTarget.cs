using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Timing;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>
/// One target as the search reads it: in radians, measured from the surface's origin, and with the roots of its
/// weights, which are zero for whatever is free.
/// </summary>
internal sealed class StephensonTarget
{
    public readonly double X, Y, Z, XWeight, YWeight, ZWeight, Weight;
    public readonly double? Coupler, Output;
    public readonly bool Dwell;
    public readonly CrankStep Step;
    private readonly Point<Real> turn;

    public StephensonTarget(StephensonTask task, CrankStep step, bool withOutput)
    {
        var (target, origin) = (task.Targets[step.Row], task.Surface.Origin);
        var weight = step.Share * target.Weight;
        var pointWeight = Math.Sqrt(weight * task.Values.Number(LinkageSettings.LengthWeight));
        (X, XWeight) = target.X is { } x ? (x - origin.X, pointWeight) : (0, 0);
        (Y, YWeight) = target.Y is { } y ? (y - origin.Y, pointWeight) : (0, 0);
        (Z, ZWeight) = target.Z is { } z && task.Surface.Curvature > 0 ? (z, pointWeight) : (0, 0);
        Weight = Math.Sqrt(weight);
        Coupler = target.Coupler is { } coupler ? Angles.ToRadians(coupler) : null;
        Output = withOutput && target.Output is { } output ? Angles.ToRadians(output) : null;
        Dwell = withOutput && target.Dwell;
        (Step, turn) = (step, Point<Real>.Direction(step.Turn));
    }

    /// <summary>
    /// How far the crank has turned from its start, as a unit vector. A prescribed turn needs no sine.
    /// </summary>
    /// <param name="direction">+1 or -1.</param>
    [MethodImpl(Hot.Inline)]
    public Point<T> Turn<T>(ReadOnlySpan<T> genes, in T direction) where T : struct, IReal<T> => Step.Ordered < 0
        ? new(turn.X.Value, turn.Y.Value * direction)
        : Directions.Of(direction * (genes[GeneIndex.FirstOrdered + Step.Ordered] + Step.Turn));
}
