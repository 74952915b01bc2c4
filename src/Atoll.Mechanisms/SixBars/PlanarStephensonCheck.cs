using Atoll.Mechanisms.Animation;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.SixBars;

/// <summary>What the checker of all planar linkages finds of a Stephenson III.</summary>
internal sealed class PlanarStephensonCheck : IStephensonCheck
{
    private readonly LinkageChecker checker;
    private readonly TargetSchedule schedule;

    /// <param name="values">In the order of <see cref="GeneIndex"/>.</param>
    public PlanarStephensonCheck(double[] values, TargetSchedule schedule)
    {
        // A six-bar may be assembled over several stretches, and the verdict is on the first from its first target on.
        var (drawing, crank) = Construction.NearestPose(
            schedule.Inputs[0], angle => StephensonDrawing.At(values, angle), onwards: true);
        (checker, this.schedule) = (new(drawing, InputScale.FromGroundLink(crank)), schedule);
    }

    public Check Assembly => checker.AssemblyOnOneBranch(schedule.Direction);

    public TargetFit Fit => checker.Fit(schedule);

    public IReadOnlyList<TransmissionCheck> Transmissions => checker.Transmissions;

    public double Swing => SweptFigures.Swing(checker.Movement!, checker.Movement!.Drawing.Output!);

    public IEnumerable<Figure> Figures => checker.Figures();

    public Drawing? Drawing => checker.DrawingWith(schedule.Inputs);

    public Motion? Animate(double limit, int poses) => DrawingMotion.Of(checker, schedule, limit, poses);
}
