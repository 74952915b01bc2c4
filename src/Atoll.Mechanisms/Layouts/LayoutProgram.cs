using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Layouts;

/// <summary>
/// A layout as a short program: drive the input, then place each joint from known ones. Joints that no dyad needs come
/// last, so that a pass which only looks for the worst transmission angle can stop before them.
/// </summary>
internal sealed class LayoutProgram
{
    /// <summary>A limit that binds often does so in several poses at once, and each needs a constraint.</summary>
    private const int PeaksOfLaterDyad = 3;

    private readonly Drawing drawing;
    private readonly List<LayoutStep> steps = [];

    /// <summary>By joint, the step that will carry it once something needs it.</summary>
    private readonly Dictionary<int, LayoutStep> waiting = [];

    /// <param name="judged">The joints that the targets prescribe, by their place or their direction.</param>
    /// <exception cref="InputException">Dyads cannot solve it.</exception>
    public LayoutProgram(Layout layout, IEnumerable<int> judged)
    {
        drawing = layout.Structure;
        foreach (var group in layout.Groups ?? AssurGroup.Decompose(drawing))
            Add(group);
        Dyads = [.. Enumerable.Range(0, steps.Count).Where(step => steps[step].IsDyad)];
        if (layout.EitherLink && drawing.Point is { } point)
        {
            var (last, carry) = (steps[^1], waiting[point]);
            waiting[point] = carry with { Third = carry.First == last.First ? last.Second : last.First };
        }

        foreach (var joint in judged)
            Need(joint);
        Steps = [.. steps];
        IsUsed = new bool[drawing.Joints.Count];
        foreach (var step in steps)
        {
            foreach (var joint in step.Needs.Append(step.Joint).Append(step.Third).Where(joint => joint >= 0))
                IsUsed[joint] = true;
        }
    }

    public LayoutStep[] Steps { get; }

    /// <summary>Which steps are dyads.</summary>
    public int[] Dyads { get; }

    /// <summary>By joint: false for one that plays no part, and is only drawn on its link afterwards.</summary>
    public bool[] IsUsed { get; }

    private void Add(AssurGroup group)
    {
        var (ends, slots) = (drawing.Input.Joints, Array.ConvertAll(group.Slots, slot => drawing.Slots[slot]));
        int Other(int joint) => ends.From == joint ? ends.To : ends.From;
        LayoutStep step = (group.Bodies, group.Joints, slots, group.HasInput) switch
        {
            ([_], [], [], true) when drawing.HasCrank => new(StepKind.Crank, ends.To, ends.From, ends.From),
            ([var one, var other], [var pin], [], false) => new(StepKind.Pin, pin, EndOf(one), EndOf(other)),
            ([var one], [var pin], [], true) => new(StepKind.Pin, pin, EndOf(one), Other(pin)) { Stretches = true },
            ([var rod], [var block], [var slot], false) when slot.Joint == block =>
                new(StepKind.Slider, block, EndOf(rod), slot.Along.From, slot.Along.To),
            ([], [var block], [var slot], true) =>
                new(StepKind.Slider, block, Other(block), slot.Along.From, slot.Along.To) { Stretches = true },
            ([var lever], [], [var slot], false) =>
                new(StepKind.Lever, slot.Along.From, EndOf(lever), slot.Joint, slot.Along.To),
            _ => throw Unsolved(group),
        };
        if (step.Needs.Any(joint => !IsKnown(joint)))
            throw Unsolved(group);
        foreach (var joint in step.Needs)
            Need(joint);
        steps.Add(step.IsDyad ? WithPeaks(step) : step);

        foreach (var body in group.Bodies)
        {
            var (from, to) = step.Kind == StepKind.Lever ? (step.Joint, step.Third)
                : (drawing.BodyAt(body).Carries(step.First) ? step.First : step.Second, step.Joint);
            foreach (var joint in drawing.BodyAt(body).Joints.Where(joint => !IsKnown(joint)).ToList())
                waiting[joint] = new(StepKind.Carry, joint, from, to);
        }
    }

    private LayoutStep WithPeaks(LayoutStep dyad)
    {
        var moving = Array.FindAll(dyad.Needs, joint => !drawing.Ground.Carries(joint));
        var crank = drawing.HasCrank ? drawing.BodyAt(drawing.BodyOf(drawing.Input.Joints)) : null;
        return moving switch
        {
            [] => dyad,
            [var joint] when crank?.Carries(joint) == true && (dyad.Kind != StepKind.Slider || joint == dyad.First) =>
                dyad with { OnCrank = joint, Peaks = 2 },
            _ => dyad with { Peaks = PeaksOfLaterDyad },
        };
    }

    private void Need(int joint)
    {
        if (waiting.Remove(joint, out var carry))
            steps.Add(carry);
    }

    private bool IsKnown(int joint) => drawing.Ground.Carries(joint) || waiting.ContainsKey(joint)
        || steps.Exists(step => step.Joint == joint || (step.Kind == StepKind.Lever && step.Third == joint));

    /// <summary>The joint of a link that earlier steps have placed, or -1.</summary>
    private int EndOf(int body) => drawing.BodyAt(body).Joints.FirstOrDefault(IsKnown, -1);

    private InputException Unsolved(AssurGroup group)
    {
        var parts = group.Bodies.Select(drawing.NameOfBody)
            .Concat(group.Slots.Select(slot => drawing.NameOf(drawing.Slots[slot])));
        return new(
            $"{DrawingNames.Series(parts)} can only be placed together, but a search needs a linkage that is solved "
            + "dyad by dyad: two links and a pin, or a link and a slot. atoll evaluate checks it as it is.",
            $"{DrawingFaults.Key}.links");
    }
}
