using Atoll.Jobs.Documents;

namespace Atoll.Jobs.Tables;

/// <summary>Decides whether a table's numbers have decimal points or decimal commas. One table has one kind.</summary>
internal static class DecimalMark
{
    public static string NameOf(char mark) => mark == '.' ? "point" : "comma";

    /// <param name="cells">Those that are read as numbers.</param>
    public static char Of(IEnumerable<(Origin Origin, string Text)> cells, char? delimiter)
    {
        var marked = cells
            .Select(cell => new Sample(cell.Origin, cell.Text, Numeral.Of(cell.Text)!))
            .Where(sample => sample.Numeral is { } numeral && (numeral.Has('.') || numeral.Has(',')))
            .ToList();
        if (marked.Find(sample => sample.Numeral.Mark is not null) is not { Numeral.Mark: { } mark } proof)
        {
            // Spreadsheets put semicolons between cells just where the comma is the decimal mark.
            if (marked.Find(sample => sample.Numeral.Has(',')) is not { } doubt)
                return '.';
            return delimiter == ';' && !marked.Exists(sample => sample.Numeral.Has('.')) ? ',' : throw Ambiguous(doubt);
        }

        if (marked.Find(sample => sample.Numeral.Mark == Numeral.Other(mark)) is { } clash)
        {
            throw clash.Origin.Refuse(
                $"{Words.Quote(clash.Text)} has a decimal {NameOf(Numeral.Other(mark))}, but {Words.Quote(proof.Text)} "
                + $"in {proof.Origin.Unit} {proof.Origin.Line} has a decimal {NameOf(mark)}. Write all in one way.");
        }

        // Among decimal commas 1.234 may be a slip or a thousand, unless a number such as 1.234,5 shows the habit.
        var grouped = marked.FindAll(sample => sample.Numeral.Has(Numeral.Other(mark)));
        return grouped.Count == 0 || grouped.Exists(sample => sample.Numeral.Mark == mark)
            ? mark
            : throw Ambiguous(grouped[0]);
    }

    private static Exception Ambiguous(Sample sample) => sample.Origin.Refuse(
        $"{Words.Quote(sample.Text)} is ambiguous: it is {sample.Numeral.Read('.')} with --decimal point and "
        + $"{sample.Numeral.Read(',')} with --decimal comma. Give one of them (in a job, table.decimal).");

    private sealed record Sample(Origin Origin, string Text, Numeral Numeral);
}
