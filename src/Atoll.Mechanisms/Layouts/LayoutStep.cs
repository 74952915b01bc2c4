namespace Atoll.Mechanisms.Layouts;

internal enum StepKind
{
    /// <summary>Turns the joint about the first, which is on the ground.</summary>
    Crank,

    /// <summary>The joint rides on the link through the first and the second.</summary>
    Carry,

    /// <summary>Two links, from the first and from the second, meet at the joint.</summary>
    Pin,

    /// <summary>A rod from the first holds the joint on the line from the second to the third.</summary>
    Slider,

    /// <summary>
    /// A link turns about the first so that its line, from the joint to the third, runs on the second.
    /// </summary>
    Lever,
}

/// <summary>One step of a layout's program, which places a joint from those that are known.</summary>
/// <param name="Third">For a point that may ride on either link of a dyad, the other link's far end.</param>
internal sealed record LayoutStep(StepKind Kind, int Joint, int First, int Second, int Third = -1)
{
    /// <summary>The second link of a pin, or the rod of a slider, is the actuator.</summary>
    public bool Stretches { get; init; }

    /// <summary>
    /// For a dyad between the crank and the ground, which of its joints is on the crank; otherwise -1. Its transmission
    /// angle is at its extremes in two poses that are known in closed form.
    /// </summary>
    public int OnCrank { get; init; } = -1;

    /// <summary>In how many poses within the travel its transmission angle is watched.</summary>
    public int Peaks { get; init; }

    public bool IsDyad => Kind >= StepKind.Pin;

    /// <summary>The joints that it reads.</summary>
    public int[] Needs => Kind == StepKind.Slider || (Kind == StepKind.Carry && Third >= 0)
        ? [First, Second, Third]
        : [First, Second];
}
