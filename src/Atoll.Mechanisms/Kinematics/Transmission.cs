using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Kinematics;

/// <summary>
/// The acute angle between two links at their joint. It is carried as the cosine of the angle between them, whose
/// size passes 1 where they cannot meet.
/// </summary>
internal static class Transmission
{
    /// <summary>In degrees. Below this a linkage tends to bind.</summary>
    private const double Poor = 30;

    /// <summary>In degrees. Below this, play in the joints can let a dyad change its branch.</summary>
    private const double NearlyFolded = 5;

    /// <summary>In degrees. A search keeps this far from folding even when the job sets no limit.</summary>
    private const double Least = 0.25;

    /// <summary>Covers the error with which a search finds the extremes of a motion.</summary>
    private const double Margin = 1e-6;

    /// <summary>The greatest size of cosine that a search allows.</summary>
    public static double CosineLimit(double leastDegrees) =>
        Real.SinCos(Angles.ToRadians(Math.Max(leastDegrees, Least))).Cos.Value - Margin;

    public static double Degrees(double cosine) => Angles.ToDegrees(Math.Acos(Math.Min(1, Math.Abs(cosine))));

    /// <param name="where">Words that follow the figure, such as "at B, at a crank angle of 180°".</param>
    public static Check Check(double degrees, double limit, string where) => new(
        "minTransmission",
        degrees >= limit - Assessment.Slack,
        $"The least transmission angle is {degrees:0.##}°, {where}{(limit > 0 ? $"; the limit is {limit:0.##}°" : "")}.")
    {
        Value = degrees,
        Limit = limit,
    };

    public static IEnumerable<string> Warnings(double degrees, string joint) => degrees switch
    {
        < NearlyFolded =>
        [
            $"The links at {joint} come within {degrees:0.#}° of a straight line. That is close to a change point, "
            + "where play in the joints can jam the linkage or let it change its branch.",
        ],
        < Poor - 0.01 =>
            [$"The transmission angle at {joint} falls to {degrees:0.#}°. Below {Poor}° a linkage tends to bind."],
        _ => [],
    };
}
