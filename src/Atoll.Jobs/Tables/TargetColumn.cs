using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Files;
using Atoll.Mechanisms.Model;

namespace Atoll.Jobs.Tables;

internal enum ColumnKind
{
    Length,
    Angle,
    Weight,
    Number,
    Flag,
    Text,
}

/// <summary>
/// One thing that a target may prescribe. Tables, inline targets, the echoed job and the schema share this list.
/// </summary>
/// <param name="Get">Null if the target leaves it free or at its default.</param>
internal sealed record TargetColumn(
    string Name, ColumnKind Kind, string Description, Func<Target, object?> Get, Func<Target, object, Target> Set)
{
    public static IReadOnlyList<TargetColumn> All { get; } =
    [
        new("x", ColumnKind.Length, "Where the coupler point is.",
            row => row.X, (row, value) => row with { X = (double)value }),
        new("y", ColumnKind.Length, "Where the coupler point is.",
            row => row.Y, (row, value) => row with { Y = (double)value }),
        new("z", ColumnKind.Length, "Where the coupler point is, on a sphere.",
            row => row.Z, (row, value) => row with { Z = (double)value }),
        new("crank", ColumnKind.Angle, "How far the crank has turned, or an actuator has extended.",
            row => row.Crank, (row, value) => row with { Crank = (double)value }),
        new("coupler", ColumnKind.Angle, "The direction of the coupler.",
            row => row.Coupler, (row, value) => row with { Coupler = (double)value }),
        new("output", ColumnKind.Angle, "The direction of the output link.",
            row => row.Output, (row, value) => row with { Output = (double)value }),
        new("dwell", ColumnKind.Flag, "The output link, or the slider, is at rest: it dwells or turns back.",
            row => row.Dwell ? true : null, (row, value) => row with { Dwell = (bool)value }),
        new("weight", ColumnKind.Weight, "How much the row counts.",
            row => row.Weight == 1 ? null : row.Weight, (row, value) => row with { Weight = (double)value }),
        new("label", ColumnKind.Text, "A name for the row in reports.",
            row => row.Label, (row, value) => row with { Label = (string)value }),
    ];

    public static string[] Names { get; } = [.. All.Select(column => column.Name)];

    /// <summary>With those that are read but not kept, since they become the coupler angle.</summary>
    public static IEnumerable<TargetColumn> Readable => All.Concat(BodyDirections.Columns);

    public static string[] ReadableNames => [.. Readable.Select(column => column.Name)];

    public bool IsNumber => Kind is not (ColumnKind.Flag or ColumnKind.Text);

    public static TargetColumn? Named(string name) =>
        Readable.FirstOrDefault(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <param name="number">An angle is in degrees.</param>
    public Target SetNumber(Target target, double number, InputLocation location)
    {
        var least = Kind == ColumnKind.Weight ? 0 : -InputLimits.TargetMagnitude;
        if (number < least || number > InputLimits.TargetMagnitude)
            throw location.Refuse(
                $"{Name} is {number}, but must be from {least:G3} to {InputLimits.TargetMagnitude:G3}.", "targets");

        // Adding zero turns the -0 that some programs export into 0.
        return Set(target, number + 0.0);
    }
}
