using Atoll.Jobs.Diagnostics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Jobs.Tables;

/// <summary>
/// The other ways to give a pose's direction: the body's own angle, a second point of the body, or a unit vector.
/// Each becomes the target's coupler angle. One instance reads one table, row by row.
/// </summary>
internal sealed class BodyDirections
{
    /// <summary>The share by which a rigid distance may vary, or a unit vector's length differ from 1.</summary>
    public const double Rigid = 0.01;

    public static readonly TargetColumn Angle = Part("angle", ColumnKind.Angle, "The body's own angle."),
        SecondX = Part("x2", ColumnKind.Length, "A second point of the body."),
        SecondY = Part("y2", ColumnKind.Length, "A second point of the body."),
        Cosine = Part("cos", ColumnKind.Number, "The body's direction as a unit vector."),
        Sine = Part("sin", ColumnKind.Number, "The body's direction as a unit vector.");

    private readonly Dictionary<TargetColumn, double> cells = [];
    private double? distance;

    public static IReadOnlyList<TargetColumn> Columns { get; } = [Angle, SecondX, SecondY, Cosine, Sine];

    /// <summary>The columns that have given a direction so far, as a message names them; null if none has.</summary>
    public string? Source { get; private set; }

    /// <summary>Keeps a cell of one of <see cref="Columns"/> for <see cref="Finish"/>, and sets any other.</summary>
    public Target SetNumber(Target target, TargetColumn column, double number, InputLocation location)
    {
        if (Columns.Contains(column))
            cells[column] = number;
        return column.SetNumber(target, number, location);
    }

    /// <summary>The row with the direction that its cells gave, if they gave one.</summary>
    public Target Finish(Target target, InputLocation location)
    {
        if (cells.Count == 0)
            return target;
        var given = string.Join(" and ", Columns.Where(cells.ContainsKey).Select(column => column.Name));
        if (target.Coupler is not null || given != (Source ??= given)
            || given is not ("angle" or "x2 and y2" or "cos and sin"))
        {
            throw location.Refuse(
                $"this row gives {(target.Coupler is null ? "" : "coupler and ")}{given}, but a body's direction is "
                + "given in one way throughout: as coupler, as angle, as x2 and y2, or as cos and sin.", "targets");
        }

        var degrees = cells.TryGetValue(Angle, out var angle) ? angle
            : cells.TryGetValue(Cosine, out var cosine) ? OfUnitVector(cosine, cells[Sine], location)
            : OfSecondPoint(target, location);
        cells.Clear();
        return target with { Coupler = degrees + 0.0 };
    }

    private static double OfUnitVector(double x, double y, InputLocation location) =>
        Math.Sqrt(x * x + y * y) is var length && Math.Abs(length - 1) <= Rigid
            ? Angles.ToDegrees(Real.Atan2(y, x).Value)
            : throw location.Refuse($"cos and sin make a vector of length {length:G4}, but it must be 1.", "targets");

    private double OfSecondPoint(Target target, InputLocation location)
    {
        if ((cells[SecondX] - target.X, cells[SecondY] - target.Y) is not ({ } x, { } y) || (x == 0 && y == 0))
            throw location.Refuse(
                "x2 and y2 are a second point of a body, so the row needs another as x and y.", "targets");
        var length = Math.Sqrt(x * x + y * y);
        return Math.Abs(length - (distance ??= length)) <= Rigid * distance
            ? Angles.ToDegrees(Real.Atan2(y, x).Value)
            : throw location.Refuse(
                $"the two points are {length:G5} apart here and {distance:G5} at first, so they are not on one rigid "
                + "body. If they are two paths, leave x2 and y2 out.", "targets");
    }

    private static TargetColumn Part(string name, ColumnKind kind, string description) =>
        new(name, kind, description, _ => null, (row, _) => row);
}
