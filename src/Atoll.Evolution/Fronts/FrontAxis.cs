using Atoll.Numerics;

namespace Atoll.Evolution.Fronts;

/// <summary>The scale on which one quantity of a front is measured. It follows from the job alone.</summary>
/// <param name="Best">A value that could hardly be bettered; it is below <paramref name="Worst"/>.</param>
/// <param name="Worst">A value at which a design is of no use.</param>
internal sealed record FrontAxis(double Best, double Worst, bool IsLogarithmic)
{
    private readonly double origin = Scaled(Best, IsLogarithmic);
    private readonly double span = Scaled(Worst, IsLogarithmic) - Scaled(Best, IsLogarithmic);

    /// <summary>0 at <see cref="Best"/> and 1 at <see cref="Worst"/>; it goes on beyond both.</summary>
    public double ShareOf(double value) => (Scaled(value, IsLogarithmic) - origin) / span;

    public double ValueAt(double share) =>
        IsLogarithmic ? Real.Exp(origin + share * span).Value : origin + share * span;

    private static double Scaled(double value, bool logarithmic) =>
        logarithmic ? Real.Log(Math.Clamp(value, 1e-300, 1e300)).Value : value;
}
