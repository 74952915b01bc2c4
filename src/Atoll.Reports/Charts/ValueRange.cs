namespace Atoll.Reports.Charts;

/// <summary>The least and the greatest of the finite values added so far.</summary>
internal sealed class ValueRange
{
    private double leastPositive = double.PositiveInfinity;

    public double Lower { get; private set; } = double.PositiveInfinity;

    public double Upper { get; private set; } = double.NegativeInfinity;

    public void Add(double value)
    {
        if (!double.IsFinite(value))
            return;
        (Lower, Upper) = (Math.Min(Lower, value), Math.Max(Upper, value));
        leastPositive = value > 0 ? Math.Min(leastPositive, value) : leastPositive;
    }

    public void Add(IReadOnlyList<double> values)
    {
        for (var index = 0; index < values.Count; index++)
            Add(values[index]);
    }

    public PlotAxis Around(double span, int ticks) =>
        PlotAxis.Linear((Lower + Upper - span) / 2, (Lower + Upper + span) / 2, ticks, widen: false);

    public PlotAxis ToAxis(bool log, int ticks, bool widen, string label, double leastStep) => log && Upper > 0
        ? PlotAxis.Logarithmic(Math.Clamp(leastPositive, 1e-300, 1e300), Math.Clamp(Upper, 1e-300, 1e300), ticks, widen)
        : PlotAxis.Linear(Lower, Upper, ticks, widen, label.EndsWith("(°)", StringComparison.Ordinal), leastStep);
}
