using Atoll.Numerics;

namespace Atoll.Mechanisms.Kinematics;

/// <summary>
/// A search carries the transmission angle as the cosine of the angle between two links, whose size passes 1 where
/// they cannot meet.
/// </summary>
internal static class TransmissionLimit
{
    /// <summary>In degrees. A search keeps this far from folding even when the job sets no limit.</summary>
    private const double Least = 0.25;

    /// <summary>Covers the error with which a search finds the extremes of a motion.</summary>
    private const double Margin = 1e-6;

    /// <summary>The greatest size of cosine that a search allows.</summary>
    public static double Cosine(double leastDegrees) =>
        Real.SinCos(Angles.ToRadians(Math.Max(leastDegrees, Least))).Cos.Value - Margin;
}
