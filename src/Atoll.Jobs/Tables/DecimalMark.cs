using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Tables;

/// <summary>Decides whether a table's numbers have decimal points or decimal commas. One table has one kind.</summary>
internal static class DecimalMark
{
    public static string NameOf(char mark) => mark == '.' ? "point" : "comma";

    /// <param name="cells">Those that are read as numbers.</param>
    public static char Of(IEnumerable<(InputLocation Location, string Text)> cells, char? delimiter)
    {
        var marked = cells
            .Select(cell => new MarkedCell(cell.Location, cell.Text, WrittenNumber.Of(cell.Text)!))
            .Where(cell => cell.Number is { } numeral && (numeral.Has('.') || numeral.Has(',')))
            .ToList();
        if (!marked.Exists(cell => cell.Number.Has(',') || cell.Number.Digits.AsSpan().Count('.') > 1))
            return '.';
        if (marked.Find(cell => cell.Number.Mark is not null) is not { Number.Mark: { } mark } proof)
        {
            // Spreadsheets put semicolons between cells just where the comma is the decimal mark.
            if (marked.Find(cell => cell.Number.Has(',')) is not { } doubt)
                return '.';
            return delimiter == ';' && !marked.Exists(cell => cell.Number.Has('.')) ? ',' : throw Ambiguous(doubt);
        }

        if (marked.Find(cell => cell.Number.Mark == WrittenNumber.Other(mark)) is { } clash)
        {
            throw clash.Location.Refuse(
                $"{MessageText.Quote(clash.Text)} has a decimal {NameOf(WrittenNumber.Other(mark))}, "
                + $"but {MessageText.Quote(proof.Text)} in {proof.Location.LineNoun} {proof.Location.Line} "
                + $"has a decimal {NameOf(mark)}. Write all in one way.");
        }

        // Among decimal commas 1.234 may be a slip or a thousand, unless a number such as 1.234,5 shows the habit.
        var grouped = marked.FindAll(cell => cell.Number.Has(WrittenNumber.Other(mark)));
        return grouped.Count == 0 || grouped.Exists(cell => cell.Number.Mark == mark)
            ? mark
            : throw Ambiguous(grouped[0]);
    }

    private static Exception Ambiguous(MarkedCell cell) => cell.Location.Ask(
        $"{MessageText.Quote(cell.Text)} is ambiguous, since its decimal mark may be a point or a comma.",
        ".,".Select(mark => new InputChoice($"it is {cell.Number.Read(mark)}", "table.decimal", NameOf(mark))
        {
            IsGuess = true,
        }));

    private sealed record MarkedCell(InputLocation Location, string Text, WrittenNumber Number);
}
