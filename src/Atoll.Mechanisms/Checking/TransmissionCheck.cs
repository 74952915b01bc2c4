using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Checking;

/// <summary>The least transmission angle at one place of a linkage, over its travel.</summary>
/// <param name="Joint">The joint, or the joints of a larger group, by name.</param>
/// <param name="When">Words that say in which pose, such as "with the crank at 180°".</param>
internal sealed record TransmissionCheck(string Joint, double Degrees, string When)
{
    /// <summary>In degrees. Below this a linkage tends to bind.</summary>
    public const double Poor = 30;

    /// <summary>In degrees. Below this, play in the joints can let a dyad change its branch.</summary>
    private const double NearlyFolded = 5;

    public Figure FigureAtJoint =>
        new($"transmissionAt{Joint}", $"Least transmission angle at {Joint}", Degrees, Quantity.Angle);

    /// <param name="limit">In degrees; 0 for none.</param>
    /// <param name="rounding">In radians, by how much more than usual the angle may be off.</param>
    public Check Against(double limit, double rounding = 0) => new(
        "minTransmission",
        Degrees >= limit - Angles.ToDegrees(Assessment.Slack + rounding),
        $"The least transmission angle is {Degrees:0.##}°, at {Joint} {When}"
        + $"{(limit > 0 ? $"; the limit is {limit:0.##}°" : "")}.")
    {
        Value = Degrees,
        Limit = limit,
    };

    public IEnumerable<string> Warnings() => Degrees switch
    {
        < NearlyFolded =>
        [
            $"The transmission angle at {Joint} falls to {Degrees:0.#}°. That is close to a dead point or a change "
            + "point, where play in the joints can jam the linkage or let it change its branch.",
        ],
        < Poor - 0.01 =>
            [$"The transmission angle at {Joint} falls to {Degrees:0.#}°. Below {Poor}° a linkage tends to bind."],
        _ => [],
    };
}
