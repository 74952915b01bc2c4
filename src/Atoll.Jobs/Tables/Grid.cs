using System.Text.RegularExpressions;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Tables;

/// <summary>The cells of a text file or a sheet, with no meaning given to them yet. Blank rows are left out.</summary>
/// <param name="Delimiter">Null for a sheet.</param>
internal sealed partial record Grid(Origin Origin, char? Delimiter)
{
    private int cells;

    public List<GridRow> Rows { get; } = [];

    /// <summary>Split like the rows, since one may be the header: NumPy and gnuplot write it so.</summary>
    public List<GridRow> Comments { get; } = [];

    /// <summary>A spreadsheet's error, such as <c>#N/A</c>, is a bad cell and no comment.</summary>
    public static bool IsComment(string text) => Comment().IsMatch(text);

    public void Add(int line, IEnumerable<Cell> row, bool comment = false)
    {
        var all = row.ToList();
        var kept = all[..(all.FindLastIndex(cell => !cell.IsEmpty) + 1)];
        var origin = Origin with { Line = line };
        if (kept.Count > Limits.Columns)
            throw origin.Refuse($"there are {kept.Count:N0} columns, but at most {Limits.Columns:N0} are allowed.");
        if ((cells += kept.Count) > Limits.Values)
            throw origin.Refuse($"there are more than {Limits.Values:N0} cells, the most that is allowed.");
        if (kept.Count > 0)
            (comment ? Comments : Rows).Add(new(origin, kept));

        // The few extra rows are for a title and a header; the exact count is checked once those are known.
        if (Math.Max(Rows.Count, Comments.Count) > Limits.Targets + 1000)
            throw origin.Refuse($"there are more than {Limits.Targets:N0} rows, the most that is allowed.");
    }

    [GeneratedRegex(@"^\s*""?#(?!N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|NV\b|WERT!|#+\s*[,;\t|]\s*[-\d])")]
    private static partial Regex Comment();
}

internal sealed record GridRow(Origin Origin, IReadOnlyList<Cell> Cells)
{
    public int Numbers => Cells.Count(cell => cell.LooksNumeric);

    public int Filled => Cells.Count(cell => !cell.IsEmpty);

    public Cell this[int column] => column < Cells.Count ? Cells[column] : new("");
}

/// <param name="Text">Trimmed.</param>
/// <param name="Number">What a workbook stores as a number, which needs no parsing.</param>
internal readonly record struct Cell(string Text, double? Number = null)
{
    public bool IsEmpty => Text.Length == 0;

    /// <summary>True also of NaN and the like, which stand where a number should and must be refused there.</summary>
    public bool LooksNumeric => Number is not null || Numeral.Of(Text) is not null
        || Text.TrimStart('-', '+').ToLowerInvariant() is "nan" or "inf" or "infinity" or "#n/a";
}
