using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Timing;
using Atoll.Numerics;

namespace Atoll.Mechanisms.FourBars;

/// <summary>
/// One target as the search reads it: in radians, measured from the centre of the targets, and with the roots of
/// its weights, which are zero for whatever is free.
/// </summary>
internal readonly struct FourBarTarget
{
    public readonly double X, Y, XWeight, YWeight, AngleWeight;
    public readonly double? Coupler, Output;
    public readonly bool HasPoint, HasCrankRange;

    // The timing; see CrankStep.
    public readonly int Ordered;
    public readonly double Turn, TurnSin, TurnCos;
    public readonly Interval CrankRange;

    public FourBarTarget(FourBarTask task, CrankStep step)
    {
        var target = task.Targets[step.Row];
        var weight = step.Share * target.Weight;
        var pointWeight = Math.Sqrt(weight * task.Values.Number(LinkageSettings.LengthWeight));
        (X, XWeight) = target.X - task.Extent?.CentreX is { } x ? (x, pointWeight) : (0, 0);
        (Y, YWeight) = target.Y - task.Extent?.CentreY is { } y ? (y, pointWeight) : (0, 0);
        HasPoint = XWeight + YWeight > 0;
        Coupler = target.Coupler is { } coupler ? Angles.ToRadians(coupler) : null;
        Output = target.Output is { } output ? Angles.ToRadians(output) : null;
        AngleWeight = Coupler is null && Output is null ? 0 : Math.Sqrt(weight);

        (Ordered, Turn) = (step.Ordered, step.Turn);
        var (sin, cos) = Real.SinCos(Turn);
        (TurnSin, TurnCos) = (sin.Value, cos.Value);
        var range = Ordered < 0 ? new(0, 360) : task.Variables[task.CrankVariable(step.Row)].Range;
        HasCrankRange = range.Width < 360;
        CrankRange = new(Angles.ToRadians(range.Lower), Angles.ToRadians(range.Upper));
    }
}
