using Atoll.Mechanisms.Model;
using Atoll.Reports.Formatting;

namespace Atoll.Reports.Reviews;

/// <summary>
/// A design's worst miss in one prescribed quantity, beside how much the targets ask of that quantity.
/// </summary>
/// <param name="Spread">The diagonal of the targets' points, or the range of their angles; 1 for a velocity.</param>
internal sealed record FitLooseness(MissKind Kind, double Worst, double Spread)
{
    /// <summary>A miss above this share of the spread is plain to the eye.</summary>
    public const double Loose = 0.1;

    /// <summary>In degrees. A body that must stay level has no range, and 5° is much whatever the range.</summary>
    private const double LeastRange = 20, GreatestRange = 50;

    public double Share => Worst / Spread;

    /// <summary>The miss as an amount in a sentence.</summary>
    public string Amount => Kind.Quantity switch
    {
        Quantity.Position => $"{NumberFormat.Short(100 * Share, 2)}% of the size of the path",
        Quantity.Angle => $"{NumberFormat.Short(Worst, 3)}°{Kind.Phrase}",
        _ => $"{NumberFormat.Short(Worst, 2)} of the input's speed in a dwell",
    };

    /// <summary>One for each quantity that is prescribed and has a spread.</summary>
    public static List<FitLooseness> Of(IReadOnlyList<Target> targets, Assessment assessment, double pathSize)
    {
        double Range(Func<Target, double?> column)
        {
            var angles = targets.Select(column).OfType<double>().ToList();
            var turns = angles.ConvertAll(angle => Math.IEEERemainder(angle - angles[0], 360));
            return Math.Clamp(turns.Max() - turns.Min(), LeastRange, GreatestRange);
        }

        return
        [
            .. MissKind.In(assessment)
                .Select(kind => new FitLooseness(kind, kind.Worst(assessment), kind.Quantity switch
                {
                    Quantity.Position => pathSize,
                    Quantity.Angle => Range(kind == MissKind.Coupler ? row => row.Coupler : row => row.Output),
                    _ => 1,
                }))
                .Where(each => double.IsFinite(each.Share)),
        ];
    }
}
