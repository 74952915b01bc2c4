using System.Text.RegularExpressions;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Tables;

/// <summary>The cells of a text file or a sheet, with no meaning given to them yet. Blank rows are left out.</summary>
/// <param name="Delimiter">Null for a sheet.</param>
internal sealed partial record CellGrid(InputLocation Location, char? Delimiter)
{
    private int cells;

    public List<GridRow> Rows { get; } = [];

    /// <summary>Split like the rows, since one may be the header: NumPy and gnuplot write it so.</summary>
    public List<GridRow> Comments { get; } = [];

    /// <summary>The numbers of a sheet's rows that were left out, because it does not show them.</summary>
    public HashSet<int> HiddenRows { get; } = [];

    /// <summary>A spreadsheet's error, such as <c>#N/A</c>, is a bad cell and no comment.</summary>
    public static bool IsComment(string text) => Comment().IsMatch(text);

    public void Add(int line, IEnumerable<GridCell> row, bool comment = false)
    {
        var all = row.ToList();
        var kept = all[..(all.FindLastIndex(cell => !cell.IsEmpty) + 1)];
        var location = Location with { Line = line };
        if (kept.Count > InputLimits.Columns)
            throw location.Refuse(
                $"there are {kept.Count:N0} columns, but at most {InputLimits.Columns:N0} are allowed.");
        if ((cells += kept.Count) > InputLimits.Values)
            throw location.Refuse($"there are more than {InputLimits.Values:N0} cells, the most that is allowed.");
        if (kept.Count > 0)
            (comment ? Comments : Rows).Add(new(location, kept));

        // The few extra rows are for a title and a header; the exact count is checked once those are known.
        if (Math.Max(Rows.Count, Comments.Count) > InputLimits.Targets + 1000)
            throw location.Refuse($"there are more than {InputLimits.Targets:N0} rows, the most that is allowed.");
    }

    [GeneratedRegex(@"^\s*""?#(?!N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|NV\b|WERT!|#+\s*[,;\t|]\s*[-\d])")]
    private static partial Regex Comment();
}

internal sealed record GridRow(InputLocation Location, IReadOnlyList<GridCell> Cells)
{
    public int Numbers => Cells.Count(cell => cell.LooksNumeric);

    public int Filled => Cells.Count(cell => !cell.IsEmpty);

    public GridCell this[int column] => column < Cells.Count ? Cells[column] : new("");
}

/// <param name="Text">Trimmed.</param>
/// <param name="Number">What a workbook stores as a number, which needs no parsing.</param>
internal readonly record struct GridCell(string Text, double? Number = null)
{
    public bool IsEmpty => Text.Length == 0;

    /// <summary>Good enough to judge a layout by, before the table's decimal mark is known.</summary>
    public double? Value => Number ?? (IsEmpty ? null : NumberText.Parse(Text)
        ?? (WrittenNumber.Of(Text) is { } numeral ? numeral.Read(numeral.Mark ?? ',') : null));

    /// <summary>True also of NaN and the like, which stand where a number should and must be refused there.</summary>
    public bool LooksNumeric => Number is not null || NumberText.Parse(Text) is not null
        || WrittenNumber.Of(Text) is not null
        || Text.TrimStart('-', '+').ToLowerInvariant() is "nan" or "inf" or "infinity" or "#n/a";
}
