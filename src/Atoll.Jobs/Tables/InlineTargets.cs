using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Jobs.Tables;

/// <summary>
/// Targets written in the job itself, each as <c>{x: 0, y: 1, crank: 30}</c> or as a point <c>[0, 1]</c>.
/// </summary>
internal static class InlineTargets
{
    public static TargetTable Read(ListNode list, bool radians)
    {
        if (list.Items.Count > InputLimits.Targets)
            throw list.Refuse("targets", $"at most {InputLimits.Targets:N0} rows");
        var directions = new BodyDirections();
        List<TargetRow> rows =
            [.. list.Items.Select(item => new TargetRow(item.Location, ReadRow(item, radians, directions)))];
        return new(list.Location, rows) { BodyDirection = directions.Source };
    }

    public static JsonMap Write(Target target)
    {
        var map = new JsonMap();
        foreach (var column in TargetColumn.All)
            map.AddUnlessNull(column.Name, column.Get(target));
        return map;
    }

    private static Target ReadRow(DocumentNode row, bool radians, BodyDirections directions)
    {
        var cells = row is ListNode { Items.Count: 2 or 3 } point
            ? point.Items.Select((item, index) => new MapEntry(TargetColumn.Names[index], item.Location, item))
            : row.AsMap("a target", "a map such as {x: 0, y: 1, crank: 30} or a point [x, y]")
                .AllowOnly(TargetColumn.ReadableNames).Entries;
        var target = new Target();
        foreach (var (key, location, cell) in cells.Where(cell => !cell.Value.IsNull))
        {
            var column = TargetColumn.Named(key)!;
            target = column.Kind switch
            {
                ColumnKind.Text => column.Set(target, cell.AsShortText(key)),
                ColumnKind.Flag => column.Set(target, cell.AsFlag(key)),
                ColumnKind.Angle when radians =>
                    directions.SetNumber(target, column, Angles.ToDegrees(cell.AsNumber(key)), location),
                _ => directions.SetNumber(target, column, cell.AsNumber(key), location),
            };
        }

        return directions.Finish(target, row.Location);
    }
}
