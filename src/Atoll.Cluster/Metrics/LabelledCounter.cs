using System.Diagnostics.Metrics;

namespace Atoll.Cluster.Metrics;

/// <summary>
/// A counter with one label. Every value of the label starts at zero, so that its first rise has a rate.
/// </summary>
internal sealed class LabelledCounter
{
    private readonly Dictionary<string, long[]> cells;

    /// <param name="scale">Turns what is added into the metric's unit.</param>
    public LabelledCounter(
        Meter meter, string name, string help, string label, IEnumerable<string> values, double scale = 1)
    {
        cells = values.ToDictionary(value => value, _ => new long[1]);
        meter.CreateObservableCounter(
            name,
            () => cells.Select(
                cell => new Measurement<double>(
                    scale * Volatile.Read(ref cell.Value[0]), MetricLabel.Of(label, cell.Key))),
            description: help);
    }

    public void Add(string value, long amount)
    {
        if (cells.TryGetValue(value, out var cell))
            Interlocked.Add(ref cell[0], amount);
    }
}
