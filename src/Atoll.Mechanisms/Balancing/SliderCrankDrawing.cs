using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Balancing;

internal static class SliderCrankDrawing
{
    private const int O = 0, A = 1, B = 2, G = 3, H = 4;

    /// <summary>
    /// Drawn with the crank along the x axis. G and H mark the slot, a little beyond either end of the stroke.
    /// </summary>
    public static LinkageChecker Check(BalanceTask task)
    {
        var (crank, rod, offset) = (task.Crank.Length, task.Rod.Length, task.Offset);
        double Run(double span) => Math.Sqrt((span - offset) * (span + offset));
        DrawnJoint[] joints =
        [
            new("O", 0), new("A", crank), new("B", new(crank + Run(rod), offset)),
            new("G", new(0.9 * Run(rod - crank), offset)), new("H", new(Run(rod + crank) + 0.1 * crank, offset)),
        ];
        DrawnLink[] links = [new([O, A], task.Crank.Name), new([A, B], task.Rod.Name)];
        var drawing = new Drawing(joints, new([O, G, H]), links, new(InputKind.Crank, new(O, A)))
        {
            Slots = [new(B, new(G, H))],
            Body = new(A, B),
        };
        return new(drawing, InputScale.FromAxis(0));
    }
}
