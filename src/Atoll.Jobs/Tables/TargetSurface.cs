using Atoll.Evolution.Settings;
using Atoll.Jobs.Curves;

namespace Atoll.Jobs.Tables;

/// <summary>Lays points that have a z in a mechanism's plane, or on its sphere.</summary>
internal static class TargetSurface
{
    public const string SphericalFamily = "spherical-four-bar";

    /// <summary>
    /// The share of the radius by which a point may be off its sphere, as the spherical families allow.
    /// </summary>
    private const double Thickness = 0.01;

    /// <summary>Fewer points may well be equally far from the origin by chance.</summary>
    private const int FewestOnSphere = 4;

    /// <summary>CAD programs export all three coordinates of a flat sketch, whichever plane it was drawn in.</summary>
    public static TargetTable InPlane(this TargetTable table, string family)
    {
        var spatial = table.Rows.Where(row => row.Target.Z is not null).ToList();
        if (spatial.Count == 0)
            return table;
        var points = spatial.ConvertAll(row => new Vector3D(row.Target.X ?? 0, row.Target.Y ?? 0, row.Target.Z!.Value));
        var box = PointBounds.Of(points);
        var isWhole = TargetTable.PointsOf(spatial).Count == table.Rows.Count;
        if (box.FlatAxis is not { } axis || (axis < 2 && !isWhole))
        {
            var off = points.FindIndex(point => Math.Abs(point.Z - points[0].Z) >= box.Sides.Z / 100);
            InputChoice sphere = new("a linkage on a sphere", "mechanism", SphericalFamily) { IsGuess = true };
            throw spatial[off].Location.Ask(
                $"z is {points[off].Z} after {points[0].Z}, but one of x, y and z must be constant, since {family} "
                + "moves in a plane. A spherical mechanism needs points that are equally far from the origin.",
                [.. table.NeedsSphere() ? [sphere] : (InputChoice[])[], .. table.Projections]);
        }

        var (level, taken) = ($"{"xyz"[axis]} is {points[0][axis]} throughout", axis == 0 ? "y and z" : "x and z");
        return table with
        {
            Rows =
            [
                .. table.Rows.Select(row => row with
                {
                    Target = row.Target with
                    {
                        X = axis == 0 ? row.Target.Y : row.Target.X,
                        Y = axis == 2 ? row.Target.Y : row.Target.Z,
                        Z = null,
                    },
                }),
            ],
            Notes =
            [
                .. table.Notes,
                axis == 2 ? $"{level}, so the points are taken to lie in a plane."
                    : $"{level}, so {taken} are taken as the x and y of the plane.",
            ],
        };
    }

    /// <summary>Links on a sphere are angles, so its size does not matter.</summary>
    public static TargetTable OnUnitSphere(this TargetTable table)
    {
        var points = TargetTable.PointsOf(table.Rows.Where(row => row.Target.Z is not null));
        if (RadiusOf(points) is not { } radius || points.TrueForAll(point => Math.Abs(point.Length - 1) <= Thickness))
            return table;
        return table with
        {
            Rows =
            [
                .. table.Rows.Select(row => row with
                {
                    Target = row.Target with
                    {
                        X = row.Target.X / radius,
                        Y = row.Target.Y / radius,
                        Z = row.Target.Z / radius,
                    },
                }),
            ],
            LengthUnit = null,
            IsInRadii = true,
            Notes =
            [
                .. table.Notes,
                $"The points lie {$"{radius:G4} {table.LengthUnit}".Trim()} from the origin, and were divided by that. "
                + "Lengths in the result are shares of this radius.",
            ],
        };
    }

    public static bool NeedsSphere(this TargetTable table) =>
        NeedSphere(TargetTable.PointsOf(table.Rows.Where(row => row.Target.Z is not null)));

    /// <summary>Whether they lie on a sphere about the origin, and in no coordinate plane.</summary>
    public static bool NeedSphere(List<Vector3D> points) => points.Count >= FewestOnSphere
        && PointBounds.Of(points) is { FlatAxis: null } box && RadiusOf(points) is { } radius
        && box.Size > 5 * Thickness * radius;

    private static double? RadiusOf(List<Vector3D> points) =>
        points.Count > 0 && points.Average(point => point.Length) is > 0 and var radius
            && points.TrueForAll(point => Math.Abs(point.Length - radius) <= Thickness * radius)
            ? radius
            : null;
}
