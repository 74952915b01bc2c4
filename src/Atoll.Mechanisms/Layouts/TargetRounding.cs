using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>How well the linkage that some targets were read from would fit them, now that they are rounded.</summary>
internal static class TargetRounding
{
    /// <summary>
    /// Numbers with a coarser last digit than this share of their scale were chosen, and not rounded.
    /// </summary>
    private const double Coarsest = 3e-4;

    /// <summary>The objective that is to be expected of it; 0 if the targets are exact.</summary>
    public static double Objective(LayoutTask task)
    {
        var rows = task.Targets.Rows;
        var places = rows.SelectMany(row => new[] { (row.X, row.Weight), (row.Y, row.Weight) });
        var angles = rows.SelectMany(row => new[] { (row.Coupler, row.Weight), (row.Output, row.Weight) });
        var radian = Angles.ToDegrees(1);
        return task.Targets.LengthWeight * Variance(places, task.Scale) + Variance(angles, radian) / (radian * radian);
    }

    /// <summary>The weighted sum of the squared errors, each spread evenly over one unit of the last digit.</summary>
    private static double Variance(IEnumerable<(double? Value, double Weight)> cells, double scale)
    {
        var given = cells.Where(cell => cell.Value is not null).ToList();
        for (var power = 1.0; power <= 1e9; power *= 10)
        {
            if (given.TrueForAll(cell => Math.Abs(Math.IEEERemainder(cell.Value!.Value * power, 1)) < 1e-6))
                return 1 / power > Coarsest * scale ? 0 : given.Sum(cell => cell.Weight) / (12 * power * power);
        }

        return 0;
    }
}
