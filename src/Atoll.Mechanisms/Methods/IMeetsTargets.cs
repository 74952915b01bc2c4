namespace Atoll.Mechanisms.Methods;

/// <summary>A problem that can say how accurate a candidate is.</summary>
/// <remarks>Its genes are those of its mechanism's whole task, or fewer if it leaves out ordered ones.</remarks>
internal interface IMeetsTargets
{
    /// <summary>A miss of this share of the targets' size, or of a radian, is a perfect fit.</summary>
    const double PerfectFit = 1e-6;

    /// <summary>
    /// The largest miss at any one target, whatever its weight: a distance in the job's unit, an angle in radians
    /// or a ratio of speeds. It uses only the arithmetic of Atoll.Numerics.
    /// </summary>
    double WorstMiss(double[] genes);
}
