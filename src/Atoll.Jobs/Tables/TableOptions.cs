using System.Text;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Tables;

/// <summary>What the user says of a table, to settle what the file leaves open.</summary>
internal sealed record TableOptions
{
    public const string Skip = "-";

    public const string ColumnsKey = "table.columns", CurveKey = "table.curve", OrderKey = "table.order",
        SamplesKey = "table.samples";

    public const int FewestSamples = 3;

    public DocumentNode? Sheet { get; init; }

    /// <summary>As <see cref="CurveChoice"/> takes it.</summary>
    public DocumentNode? Curve { get; init; }

    /// <summary>One of <see cref="TravelOrder.Names"/>.</summary>
    public string? Order { get; init; }

    /// <summary>About how many targets to take from a drawn curve.</summary>
    public int? Samples { get; init; }

    /// <summary>The job's own, to which a drawing is converted.</summary>
    public string? LengthUnit { get; init; }

    /// <summary>One for each column, in place of any header.</summary>
    public IReadOnlyList<ColumnHeading>? Columns { get; init; }

    public char? Delimiter { get; init; }

    public char? DecimalMark { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>Of angles whose column and cell give no unit.</summary>
    public bool Radians { get; init; }

    /// <summary>Three columns without a header are then x, y and z.</summary>
    public bool OnSphere { get; init; }

    /// <summary>The crank column then holds lengths.</summary>
    public bool HasActuator { get; init; }

    /// <param name="given">Finds what was written for a job key, if anything.</param>
    public static TableOptions Read(Func<string, DocumentNode?> given) => new()
    {
        Sheet = given("table.sheet"),
        Curve = given(CurveKey),
        Order = given(OrderKey) is { } order ? SettingReader.ReadChoice(order, OrderKey, TravelOrder.Names) : null,
        Samples = given(SamplesKey) is { } samples ? ReadSamples(samples) : null,
        Columns = given(ColumnsKey) is { } columns ? ReadColumns(columns) : null,
        Delimiter = ReadMark(given("table.delimiter"), "table.delimiter", DelimitedText.Delimiters),
        DecimalMark = ReadMark(given("table.decimal"), "table.decimal", new() { ["point"] = '.', ["comma"] = ',' }),
        Encoding = ReadEncoding(given("table.encoding")),
    };

    public static Encoding? ReadEncoding(DocumentNode? node) => node is null
        ? null
        : TextDecoder.FindEncoding(node.AsText("table.encoding"))
            ?? throw node.Refuse("table.encoding", "an encoding such as utf-8, utf-16, windows-1251 or shift_jis");

    private static int ReadSamples(DocumentNode node) =>
        node.AsWhole(SamplesKey) is >= FewestSamples and <= InputLimits.Targets and var count
            ? (int)count
            : throw node.Refuse(SamplesKey, $"from {FewestSamples} to {InputLimits.Targets:N0}");

    private static char? ReadMark(DocumentNode? node, string key, OrderedDictionary<string, char> marks) => node switch
    {
        null => null,
        ScalarNode { Text: [var mark] } when marks.ContainsValue(mark) => mark,
        _ => marks[SettingReader.ReadChoice(node, key, [.. marks.Keys])],
    };

    private static List<ColumnHeading> ReadColumns(DocumentNode node)
    {
        List<ColumnHeading> headings = [];
        foreach (var item in SettingReader.Items(node))
        {
            var heading = ColumnHeading.Of(item.IsNull ? Skip : item.AsText(ColumnsKey));
            if (heading is { Column: null, Text: not (Skip or "" or "_") })
                throw item.Location.Refuse(
                    MessageText.Unknown("column", heading.Text, [.. TargetColumn.ReadableNames, Skip]));
            if (heading.Column is { } column && headings.Exists(each => each.Column == column))
                throw item.Location.Refuse($"{column.Name} is named twice, but may be only once.");
            headings.Add(heading with { Text = heading.Column is null ? "" : heading.Text });
        }

        return headings;
    }
}
