using System.Globalization;
using System.Text.RegularExpressions;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Files;
using CsvHelper;
using CsvHelper.Configuration;

namespace Atoll.Jobs.Tables;

/// <summary>Splits text into cells, finding its delimiter unless that is given.</summary>
internal static partial class DelimitedText
{
    private const int SampledLines = 200;
    private const int LongestLine = 1 << 16;

    /// <summary>In order of precedence: a comma may be a decimal mark, and a space mere padding.</summary>
    public static OrderedDictionary<string, char> Delimiters { get; } = new()
    {
        ["tab"] = '\t',
        ["semicolon"] = ';',
        ["bar"] = '|',
        ["comma"] = ',',
        ["space"] = ' ',
    };

    /// <param name="text">With <c>\n</c> for every line end.</param>
    public static CellGrid Read(string text, string source, char? delimiter)
    {
        var location = new InputLocation(source);
        var lines = Lines(text, location);
        if (Declaration().Match(lines[0]) is { Success: true } declaration)
        {
            delimiter ??= declaration.Groups[1].Value[0];
            lines[0] = "";
        }

        var grid = new CellGrid(location, delimiter ?? Detect(lines));
        var separator = grid.Delimiter!.Value;
        if (separator != ' ' && text.AsSpan().Count(separator) > 2 * InputLimits.Values)
            throw location.Refuse($"there are more than {InputLimits.Values:N0} cells, the most that is allowed.");
        for (var index = 0; index < lines.Length; index++)
        {
            // A comment's quotes need not match, so it is kept from the CSV parser.
            var comment = CellGrid.IsComment(lines[index]);
            if (!comment && separator != ' ')
                continue;
            var cells = SplitLine(lines[index], separator);
            grid.Add(index + 1, comment ? cells : Uncommented(cells), comment);
            lines[index] = "";
        }

        if (separator != ' ')
            ReadRecords(string.Join('\n', lines), grid, separator);
        return grid;
    }

    private static string[] Lines(string text, InputLocation location)
    {
        if (text.AsSpan().Count('\n') > InputLimits.Lines)
            throw location.Refuse(
                $"there are more than {InputLimits.Lines:N0} lines, "
                + $"and at most {InputLimits.Targets:N0} rows are allowed.");
        var lines = text.Split('\n');
        return Array.FindIndex(lines, line => line.Length > LongestLine) is >= 0 and var index
            ? throw (location with { Line = index + 1 }).Refuse(
                $"this line is longer than {LongestLine:N0} characters, the most that is allowed.")
            : lines;
    }

    private static void ReadRecords(string text, CellGrid grid, char delimiter)
    {
        var malformed = false;
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
            BadDataFound = _ => malformed = true,
        });
        for (var line = 1; parser.Read(); malformed = false)
        {
            var (cells, raw) = (parser.Record!, parser.RawRecord);
            if (raw.TrimEnd('\n').Contains('\n', StringComparison.Ordinal)
                && (malformed || raw.AsSpan().Count('"') % 2 == 1))
                throw (grid.Location with { Line = line }).Refuse(
                    "a quotation mark opens a cell here, but none closes it.");
            grid.Add(line, Uncommented([.. cells.Select(cell => new GridCell(Unquoted(cell.Trim())))]));
            line += raw.AsSpan().Count('\n');
        }
    }

    /// <summary>Without the quotes of Python, MATLAB or a word processor, which CSV does not know.</summary>
    private static string Unquoted(string cell) =>
        cell is ['\'', _, .., '\''] or ['\u2018', .., '\u2019'] or ['\u201C', .., '\u201D'] or ['`', .., '`']
            ? cell[1..^1].Trim()
            : cell;

    /// <summary>Cuts a row at a # that follows a number. Elsewhere it may be part of a label.</summary>
    private static List<GridCell> Uncommented(List<GridCell> cells)
    {
        for (var index = 0; index < cells.Count; index++)
        {
            if (cells[index].Text.Split(" #", 2) is [var before, _] && WrittenNumber.Of(before.Trim()) is not null)
                return [.. cells[..index], new(before.Trim())];
        }

        return cells;
    }

    /// <summary>Good enough to judge a delimiter or a comment by, and all that space-separated text needs.</summary>
    private static List<GridCell> SplitLine(string line, char delimiter)
    {
        if (delimiter != ' ')
        {
            return
            [
                .. line.Split(delimiter, InputLimits.Columns)
                    .Select(cell => new GridCell(Unquoted(cell.Trim().Trim('"')))),
            ];
        }

        List<GridCell> cells = [];
        foreach (var word in Word().Matches(line).Select(match => match.Value))
        {
            if (word[0] == '#' && cells.Count > 0 && cells[^1].LooksNumeric)
                break;
            var isUnit = word[0] is '(' or '[' ? cells is [.., { Text: not ['(' or '[', ..] }]
                : cells is [.., { LooksNumeric: true }]
                    && (UnitNames.Angle(word) ?? UnitNames.Length(word)) is not null;
            if (isUnit)
                cells[^1] = new($"{cells[^1].Text} {word}");
            else
                cells.Add(new(word is ['"', .., '"'] ? word[1..^1].Replace("\"\"", "\"").Trim() : Unquoted(word)));
        }

        return cells;
    }

    /// <summary>
    /// The delimiter under which most lines are a header, or hold two numbers and nothing that is numbers run together.
    /// </summary>
    private static char Detect(string[] lines)
    {
        var sample = lines.Where(line => !string.IsNullOrWhiteSpace(line) && !CellGrid.IsComment(line))
            .Take(SampledLines).ToList();
        return Delimiters.Values.MaxBy(
            delimiter => sample.Sum(line => DelimiterScore(Uncommented(SplitLine(line, delimiter)), delimiter)));
    }

    private static int DelimiterScore(List<GridCell> cells, char delimiter)
    {
        if (cells.Exists(cell => RunTogether().IsMatch(cell.Text) && (delimiter == ',' || !cell.LooksNumeric)))
            return 0;
        var numbers = cells.Count(cell => cell.LooksNumeric);
        return numbers >= 2 || ColumnHeading.IsHeader(cells) ? 4 : numbers == 1 && cells.Count > 1 ? 1 : 0;
    }

    [GeneratedRegex("""^\s*"?sep=([^"\w])""", RegexOptions.IgnoreCase)]
    private static partial Regex Declaration();

    [GeneratedRegex("""(?:"(?:[^"]|"")*"(?!\S))|"""
        + """['\u2018\u201C][^'\u2018\u2019\u201C\u201D]+['\u2019\u201D](?!\S)|\S+""")]
    private static partial Regex Word();

    [GeneratedRegex(@"^[-+\u2212]?(?>[\d.,eE]+)[\s;|]+[-+\u2212.,]?\d[-+\u2212\d.,eE\s;|]*$|^[-+\u2212]?\d*\.\d+,$")]
    private static partial Regex RunTogether();
}
