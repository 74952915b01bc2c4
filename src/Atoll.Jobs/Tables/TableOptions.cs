using System.Text;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Tables;

/// <summary>What the user says of a table, to settle what the file leaves open.</summary>
internal sealed record TableOptions
{
    public const string Skip = "-";

    public Node? Sheet { get; init; }

    /// <summary>One for each column, in place of any header.</summary>
    public IReadOnlyList<Heading>? Columns { get; init; }

    public char? Delimiter { get; init; }

    public char? DecimalMark { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>Of angles whose column and cell give no unit.</summary>
    public bool Radians { get; init; }

    /// <summary>Three columns without a header are then x, y and z.</summary>
    public bool OnSphere { get; init; }

    public static TableOptions Of(JobDraft draft) => new()
    {
        Sheet = draft["table.sheet"],
        Columns = draft["table.columns"] is { } columns ? ReadColumns(columns) : null,
        Delimiter = ReadMark(draft["table.delimiter"], "table.delimiter", TextGrid.Delimiters),
        DecimalMark = ReadMark(draft["table.decimal"], "table.decimal", new() { ["point"] = '.', ["comma"] = ',' }),
        Encoding = ReadEncoding(draft["table.encoding"]),
        Radians = draft.Radians,
        OnSphere = JobResolver.FamilyOf(draft).OnSphere,
    };

    public static Encoding? ReadEncoding(Node? node) => node is null
        ? null
        : TextDecoder.Named(node.AsText("table.encoding"))
            ?? throw node.Refuse("table.encoding", "an encoding such as utf-8, utf-16, windows-1251 or shift_jis");

    private static char? ReadMark(Node? node, string key, OrderedDictionary<string, char> marks) => node switch
    {
        null => null,
        ScalarNode { Text: [var mark] } when marks.ContainsValue(mark) => mark,
        _ => marks[SettingReader.ReadChoice(node, key, [.. marks.Keys])],
    };

    private static List<Heading> ReadColumns(Node node)
    {
        List<Heading> headings = [];
        foreach (var item in SettingReader.Items(node))
        {
            var heading = Heading.Of(item.IsNull ? Skip : item.AsText("table.columns"));
            if (heading is { Column: null, Text: not (Skip or "" or "_") })
                throw item.Origin.Refuse(Words.Unknown("column", heading.Text, [.. Column.Names, Skip]));
            if (heading.Column is { } column && headings.Exists(each => each.Column == column))
                throw item.Origin.Refuse($"{column.Name} is named twice, but may be only once.");
            headings.Add(heading with { Text = heading.Column is null ? "" : heading.Text });
        }

        return headings;
    }
}
