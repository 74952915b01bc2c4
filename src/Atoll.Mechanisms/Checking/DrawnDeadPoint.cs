using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Checking;

/// <summary>Branches follow from the drawn pose, so that pose must not be one in which two of them meet.</summary>
internal static class DrawnDeadPoint
{
    /// <param name="drawing">Free of <see cref="DrawingFaults"/>.</param>
    public static void Refuse(Drawing drawing)
    {
        var solver = new LinkageSolver(drawing);
        if (solver.Start() is { Regularity: >= LinkageSolver.DeadPoint })
            return;
        var group = solver.Groups[solver.Start()?.WeakestGroup ?? 0].Group;
        throw DrawingFaults.Fault("joints",
            $"the linkage is drawn at a dead point, {drawing.DescribeDeadPoint(group)}, so the drawing does not say "
            + "which way it moves from there. Draw it in a pose a little to one side.");
    }
}
