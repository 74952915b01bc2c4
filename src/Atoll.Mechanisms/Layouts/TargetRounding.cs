using Atoll.Mechanisms.Model;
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
        var (rows, radian) = (task.Targets.Rows, Angles.ToDegrees(1));
        return task.Targets.LengthWeight * Variance(rows, row => (row.X, row.Y), task.Scale)
            + Variance(rows, row => (row.Coupler, row.Output), radian) / (radian * radian);
    }

    /// <summary>The weighted sum of the squared errors, each spread evenly over one unit of the last digit.</summary>
    private static double Variance(IReadOnlyList<Target> rows, Func<Target, (double?, double?)> cellsOf, double scale)
    {
        var weight = 0.0;
        var power = 1.0;
        foreach (var row in rows)
        {
            var (first, second) = cellsOf(row);
            weight += first is null ? 0 : row.Weight;
            weight += second is null ? 0 : row.Weight;
        }

        bool IsWhole(double? cell) => cell is not { } value || Math.Abs(Math.IEEERemainder(value * power, 1)) < 1e-6;
        for (; power <= 1e9; power *= 10)
        {
            if (rows.Select(cellsOf).All(cells => IsWhole(cells.Item1) && IsWhole(cells.Item2)))
                return 1 / power > Coarsest * scale ? 0 : weight / (12 * power * power);
        }

        return 0;
    }
}
