namespace Atoll.Mechanisms.Model;

/// <summary>The RMS and the worst of each kind of miss, without weights.</summary>
internal static class MissFigures
{
    public static IEnumerable<Figure> Of(IReadOnlyList<Miss> misses) =>
    [
        .. Summarise(misses, miss => miss.Distance, "Miss", "miss", Quantity.Position),
        .. Summarise(misses, miss => miss.Coupler, "CouplerError", "coupler angle error", Quantity.Angle),
        .. Summarise(misses, miss => miss.Output, "OutputError", "output angle error", Quantity.Angle),
        .. Summarise(misses, miss => miss.Velocity, "DwellVelocity", "output velocity in a dwell", Quantity.Plain),
    ];

    private static Figure[] Summarise(
        IReadOnlyList<Miss> misses, Func<Miss, double?> kind, string name, string label, Quantity quantity)
    {
        double squares = 0, worst = 0, count = 0;
        foreach (var miss in misses)
        {
            if (kind(miss) is { } value)
                (squares, worst, count) = (squares + value * value, Math.Max(worst, Math.Abs(value)), count + 1);
        }

        return count == 0
            ? []
            :
            [
                new($"rms{name}", $"RMS {label}", Math.Sqrt(squares / count), quantity),
                new($"worst{name}", $"Worst {label}", worst, quantity),
            ];
    }
}
