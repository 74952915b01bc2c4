namespace Atoll.Mechanisms.Methods;

/// <summary>A problem that can say how accurate a candidate is. It has the genes of its mechanism's whole task.</summary>
internal interface IMeetsTargets
{
    /// <summary>
    /// The largest miss at any one target, whatever its weight: a distance in the job's unit, an angle in radians
    /// or a ratio of speeds. It uses only the arithmetic of Atoll.Numerics.
    /// </summary>
    double WorstMiss(double[] genes);
}
