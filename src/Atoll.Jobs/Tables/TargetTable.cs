using Atoll.Evolution.Settings;
using Atoll.Jobs.Curves;
using Atoll.Jobs.Diagnostics;
using Atoll.Mechanisms.Model;

namespace Atoll.Jobs.Tables;

/// <summary>Targets as they were read, in degrees, each with the place where it was written.</summary>
internal sealed record TargetTable(InputLocation Location, IReadOnlyList<TargetRow> Rows)
{
    /// <summary>As the header or the cells give it.</summary>
    public string? LengthUnit { get; init; }

    /// <summary>What was read, assumed and left out, in sentences for the user.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The columns that gave the coupler angles as the body's own, if any did.</summary>
    public string? BodyDirection { get; init; }

    /// <summary>The points were divided by their sphere's radius, so no unit of length applies to them.</summary>
    public bool IsInRadii { get; init; }

    /// <summary>The columns that would flatten points in space onto a plane, if they came from a table.</summary>
    public IReadOnlyList<InputChoice> Projections { get; init; } = [];

    /// <summary>Of the rows that have both x and y.</summary>
    public static List<Vector3D> PointsOf(IEnumerable<TargetRow> rows) =>
    [
        .. rows.Select(row => row.Target).Where(target => target is { X: not null, Y: not null })
            .Select(target => new Vector3D(target.X!.Value, target.Y!.Value, target.Z ?? 0)),
    ];
}

internal sealed record TargetRow(InputLocation Location, Target Target);
