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

    /// <summary>CAD programs export a z for every point, even of a flat sketch.</summary>
    public TargetTable InPlane(string family)
    {
        if (Rows.FirstOrDefault(row => row.Target.Z is not null)?.Target.Z is not { } level)
            return this;
        var size = Rows.Max(row => Math.Abs(row.Target.X ?? 0) + Math.Abs(row.Target.Y ?? 0));
        if (Rows.FirstOrDefault(row => Math.Abs((row.Target.Z ?? level) - level) > 1e-9 * size) is { } off)
        {
            throw off.Location.Refuse(
                $"z is {off.Target.Z} after {level}, but must be constant, since {family} moves in a plane. "
                + "Choose a spherical mechanism, or name the two columns of the plane with --columns, such as x,-,y.");
        }

        return this with
        {
            Rows = [.. Rows.Select(row => row with { Target = row.Target with { Z = null } })],
            Notes = [.. Notes, $"z is {level} throughout, so the points are taken to lie in a plane."],
        };
    }
}

internal sealed record TargetRow(InputLocation Location, Target Target);
