using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Layouts;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// Chooses the order in which a descent is to stack a layout's links. A linkage that has any layering has one with a
/// layer for each link, so an order is all that a search needs. It then only has to keep each link off the pins that
/// pass through its layer.
/// </summary>
internal sealed class StackOrder
{
    /// <summary>How many part-built stacks are kept at each height. That is all of them, for up to 8 links.</summary>
    private const int Beam = 36;

    private static readonly ConditionalWeakTable<LayoutProblem, StackOrder> ByProblem = [];

    /// <summary>By part, one for each pin that it does not hold.</summary>
    private readonly Passing[][] passings;

    private StackOrder(LayoutProblem problem)
    {
        var (drawing, sizes) = (problem.Task.Structure, problem.Task.Build!);
        var joints = drawing.PartJoints();
        bool Holds(int part, int pin) => joints[part].Contains(pin)
            || drawing.Slots.Any(slot => slot.Joint == pin && drawing.BodyOf(slot.Along) == part);
        UInt128 HoldersOf(int pin) => Enumerable.Range(0, joints.Count).Where(part => Holds(part, pin))
            .Aggregate(UInt128.Zero, (mask, part) => mask | (UInt128.One << part));

        Passing PassingOf(int[] hull, int pin)
        {
            var room = sizes.HalfWidth + sizes.SpacerFor(sizes.PinAt(drawing, pin)) / 2 + sizes.RunningRoom;
            return new(HoldersOf(pin), PoseLimit.Apart(hull, pin, room, problem.Task.Scale));
        }

        var pins = drawing.Pins();
        passings =
        [
            .. joints.Select((hull, part) =>
                pins.Where(pin => part > 0 && !Holds(part, pin)).Select(pin => PassingOf(hull, pin)).ToArray()),
        ];
    }

    public static StackOrder Of(LayoutProblem problem) => ByProblem.GetValue(problem, each => new(each));

    /// <summary>The limits of the order that is nearest to working, and of those that work the roomiest.</summary>
    /// <param name="excessOf">The most by which a limit is broken over the travel.</param>
    public List<PoseLimit> Choose(Func<PoseLimit, double> excessOf)
    {
        var costs = Array.ConvertAll(passings, own => Array.ConvertAll(
            own, passing =>
                excessOf(passing.Limit) is var excess && excess <= 0 ? 1e-6 * (1 + excess) : 0.01 + excess));
        List<PartialStack> stacks = [new(1, 0, 0, null)];
        for (var height = 1; height < passings.Length; height++)
        {
            Dictionary<UInt128, PartialStack> taller = [];
            foreach (var stack in stacks)
            {
                for (var part = 1; part < passings.Length; part++)
                {
                    var (placed, cost) = (stack.Placed | (UInt128.One << part), stack.Cost);
                    if (placed == stack.Placed)
                        continue;
                    for (var index = 0; index < passings[part].Length; index++)
                        cost += passings[part][index].RisesAbove(stack.Placed) ? costs[part][index] : 0;
                    if (!taller.TryGetValue(placed, out var rival) || cost < rival.Cost)
                        taller[placed] = new(placed, cost, part, stack);
                }
            }

            stacks = [.. taller.Values.OrderBy(stack => (stack.Cost, stack.Placed)).Take(Beam)];
        }

        List<PoseLimit> limits = [];
        for (var stack = stacks[0]; stack.Below is { } below; stack = below)
            limits.AddRange(passings[stack.Top].Where(passing => passing.RisesAbove(below.Placed))
                .Select(passing => passing.Limit));
        return limits;
    }

    /// <param name="Holders">Of the pin, with a bit for each part and bit 0 for the frame.</param>
    private sealed record Passing(UInt128 Holders, PoseLimit Limit)
    {
        public bool RisesAbove(UInt128 placed) => (Holders & placed) != 0 && (Holders & ~placed) != 0;
    }

    private sealed record PartialStack(UInt128 Placed, double Cost, int Top, PartialStack? Below);
}
