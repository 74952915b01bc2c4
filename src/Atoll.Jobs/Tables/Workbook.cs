using System.Globalization;
using System.IO.Compression;
using System.Text;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using ExcelDataReader;

namespace Atoll.Jobs.Tables;

/// <summary>Takes the cells of one sheet from an Excel workbook. Formulas give the values that Excel saved.</summary>
internal static class Workbook
{
    /// <summary>Rows times columns that a sheet may span, filled or not.</summary>
    private const long LargestSheet = 30_000_000;

    /// <summary>An .xlsx file is a zip archive, and an .xls file a compound document.</summary>
    public static bool Matches(byte[] bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <param name="choice">
    /// A sheet's name, or its number from 1. Without one, only one visible sheet may hold numbers.
    /// </param>
    public static Grid Read(byte[] bytes, string source, Node? choice)
    {
        var origin = new Origin(source);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            if (IsZip(bytes))
                CheckUnpackedSize(bytes, origin);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            if (reader.ResultsCount == 0)
                throw origin.Refuse("this archive has no sheets. Save it as .xlsx or CSV.");
            return choice is null ? OnlySheet(reader, origin) : ChosenSheet(reader, origin, choice);
        }
        catch (Exception exception) when (exception is not InputException)
        {
            // A damaged workbook can make the library throw almost anything.
            throw origin.Refuse(
                $"this cannot be read as an Excel workbook ({exception.Message.TrimEnd('.')}). "
                + "Save it again as .xlsx or CSV, with no password.");
        }
    }

    private static bool IsZip(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>Counts what really comes out, since the sizes that an archive states may be false.</summary>
    private static void CheckUnpackedSize(byte[] bytes, Origin origin)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        var (buffer, total) = (new byte[1 << 16], 0L);
        foreach (var entry in archive.Entries)
        {
            using var stream = entry.Open();
            for (int count; (count = stream.Read(buffer)) > 0;)
            {
                if ((total += count) > Limits.Bytes)
                    throw origin.Refuse($"it unpacks to more than {Limits.Bytes >> 20} MB, the most that is allowed.");
            }
        }
    }

    private static Grid ChosenSheet(IExcelDataReader reader, Origin origin, Node choice)
    {
        var wanted = choice.AsText("table.sheet").Trim();
        var names = Sheets(reader).Select(sheet => sheet.Name).ToList();
        var index = names.FindIndex(name => JobKeys.Same(name.Trim(), wanted)) is >= 0 and var named
            ? named
            : NumberText.ParseWhole(wanted) - 1;
        return index >= 0 && index < names.Count
            ? ReadSheet(Sheets(reader).ElementAt((int)index), origin)
            : throw choice.Origin.Refuse($"{origin} has an {Words.Unknown("sheet", wanted, names)}");
    }

    private static Grid OnlySheet(IExcelDataReader reader, Origin origin)
    {
        var found = Sheets(reader)
            .Where(sheet => sheet.VisibleState == "visible")
            .Select(sheet => (sheet.Name, Grid: ReadSheet(sheet, origin)))
            .Where(sheet => sheet.Grid.Rows.Exists(row => row.Numbers >= 2 || Heading.IsHeader(row.Cells)))
            .Select((sheet, index) => (sheet.Name, Grid: index == 0 ? sheet.Grid : null))
            .ToList();
        return found switch
        {
            [var only] => only.Grid!,
            [] => throw origin.Refuse("no visible sheet holds a table of numbers."),
            _ => throw origin.Refuse(
                $"{found.Count} sheets hold numbers: {Words.List(found.Select(sheet => sheet.Name))}. "
                + "Choose one with --sheet (in a job, table.sheet)."),
        };
    }

    /// <summary>The reader itself, moved to each sheet in turn.</summary>
    private static IEnumerable<IExcelDataReader> Sheets(IExcelDataReader reader)
    {
        reader.Reset();
        do
            yield return reader;
        while (reader.NextResult());
    }

    private static Grid ReadSheet(IExcelDataReader sheet, Origin workbook)
    {
        var grid = new Grid(new($"{workbook.Source}, sheet {Words.Quote(sheet.Name)}", Unit: "row"), null);
        if (sheet.FieldCount > Limits.Columns || (long)sheet.FieldCount * sheet.RowCount > LargestSheet)
        {
            throw grid.Origin.Refuse(
                $"it spans {sheet.RowCount:N0} rows and {sheet.FieldCount:N0} columns, "
                + $"but at most {Limits.Targets:N0} rows and {Limits.Columns:N0} columns are allowed. "
                + "Copy the targets to a new workbook.");
        }

        for (var row = 1; sheet.Read(); row++)
        {
            var cells = Enumerable.Range(0, sheet.FieldCount).Select(column => ReadCell(sheet, column)).ToList();
            var first = cells.Select(cell => cell.Text).FirstOrDefault(text => text.Length > 0, "");
            grid.Add(row, cells, Grid.IsComment(first));
        }

        return grid;
    }

    private static Cell ReadCell(IExcelDataReader sheet, int column) => sheet.GetValue(column) switch
    {
        double number when double.IsFinite(number) => new($"{number}", number),
        int number => new($"{number}", number),
        DateTime date => new($"the date {date:yyyy-MM-dd}"),
        null => new(sheet.GetCellError(column) switch
        {
            null => "",
            CellError.DIV0 => "#DIV/0!",
            CellError.NAME => "#NAME?",
            CellError.NULL or CellError.NUM or CellError.REF or CellError.VALUE => $"#{sheet.GetCellError(column)}!",
            _ => "#N/A",
        }),
        var value => new(Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim()),
    };
}
