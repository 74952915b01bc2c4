using Atoll.Mechanisms.Model;

namespace Atoll.Reports.Reviews;

/// <summary>One of the ways in which a design can miss a target.</summary>
/// <param name="Key">Its column in <c>misses.csv</c>.</param>
/// <param name="Phrase">Follows an amount in a sentence.</param>
/// <param name="Of">Null where the target leaves it free.</param>
internal sealed record MissKind(string Key, string Label, string Phrase, Quantity Quantity, Func<Miss, double?> Of)
{
    public static MissKind Distance { get; } =
        new("distance", "Distance", "", Quantity.Position, miss => miss.Distance);

    public static MissKind Coupler { get; } =
        new("coupler_error", "Coupler angle error", " in coupler angle", Quantity.Angle, miss => miss.Coupler);

    private static MissKind[] All { get; } =
    [
        Distance,
        Coupler,
        new("output_error", "Output angle error", " in output angle", Quantity.Angle, miss => miss.Output),
        new("output_velocity", "Velocity in a dwell", " in output velocity", Quantity.Plain, miss => miss.Velocity),
    ];

    /// <summary>Those that some target prescribes.</summary>
    public static List<MissKind> In(Assessment assessment) =>
        [.. All.Where(kind => assessment.Misses.Any(miss => kind.Of(miss) is not null))];

    /// <summary>The largest in size; NaN if no target prescribes it, or if one cannot be reached.</summary>
    public double Worst(Assessment assessment)
    {
        var worst = (this == Distance ? assessment.WorstOnCurve : null) ?? -1;
        foreach (var miss in assessment.Misses)
            worst = Of(miss) is { } value ? Math.Max(worst, Math.Abs(value)) : worst;
        return worst < 0 ? double.NaN : worst;
    }
}
