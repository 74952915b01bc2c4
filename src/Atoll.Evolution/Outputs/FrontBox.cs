using Atoll.Evolution.Settings;

namespace Atoll.Evolution.Outputs;

/// <summary>The box that some points span, each given by its minimised objectives.</summary>
internal sealed record FrontBox(IReadOnlyList<Interval> Axes)
{
    /// <summary>A hypervolume is measured to this far beyond the worst, so that the ends of a front count.</summary>
    private const double Margin = 0.1;

    /// <param name="points">At least one. They may have more numbers than there are objectives.</param>
    public static FrontBox Of(IReadOnlyCollection<IReadOnlyList<double>> points, int objectives) => new(
    [
        .. Enumerable.Range(0, objectives).Select(
            axis => new Interval(points.Min(point => point[axis]), points.Max(point => point[axis]))),
    ]);

    /// <summary>The width of an axis, or where it has none, the size of its value.</summary>
    public double UnitOf(int axis) =>
        Axes[axis] is { Width: > 1e-300 } range ? range.Width
        : Math.Abs(Axes[axis].Lower) is > 1e-300 and var size ? size
        : 1;

    /// <summary>From 0 at the best of each axis to 1 at the edge of the margin.</summary>
    public double[] PlaceOf(IReadOnlyList<double> point) =>
        [.. Axes.Select((range, axis) => (point[axis] - range.Lower) / ((1 + Margin) * UnitOf(axis)))];
}
