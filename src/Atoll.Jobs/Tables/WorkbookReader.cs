using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using ExcelDataReader;

namespace Atoll.Jobs.Tables;

/// <summary>Takes the cells of one sheet from an Excel workbook. Formulas give the values that Excel saved.</summary>
internal static partial class WorkbookReader
{
    /// <summary>Rows times columns that a sheet may span, filled or not.</summary>
    private const long LargestSheet = 30_000_000;

    /// <param name="choice">
    /// A sheet's name, or its number from 1. Without one, only one visible sheet may hold numbers.
    /// </param>
    public static CellGrid Read(byte[] bytes, string source, DocumentNode? choice)
    {
        var location = new InputLocation(source);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var content = PackedFile.IsZip(bytes) ? Repacked(bytes, location) : new MemoryStream(bytes);
            using var reader = ExcelReaderFactory.CreateReader(content);
            if (reader.ResultsCount == 0)
                throw location.Refuse("this archive has no sheets. Save it as .xlsx or CSV.");
            return choice is null ? OnlySheet(reader, location) : ChosenSheet(reader, location, choice);
        }
        catch (Exception exception) when (exception is not InputException)
        {
            // A damaged workbook can make the library throw almost anything.
            throw location.Refuse(
                $"this cannot be read as an Excel workbook ({exception.Message.TrimEnd('.')}). "
                + "Save it again as .xlsx or CSV, with no password.");
        }
    }

    /// <summary>
    /// The library would unpack with no limit. It also knows a hidden row only by Excel's <c>hidden="1"</c>, where
    /// LibreOffice writes <c>true</c>, and takes every row for hidden if a sheet gives 0 as their usual height.
    /// </summary>
    private static MemoryStream Repacked(byte[] zip, InputLocation location)
    {
        var repacked = new MemoryStream();
        using (var archive = new ZipArchive(repacked, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, content) in PackedFile.EntriesOf(zip, location))
            {
                using var entry = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
                    ? Encoding.Latin1.GetBytes(MisreadValue().Replace(Encoding.Latin1.GetString(content), "${start}1"))
                    : content);
            }
        }

        repacked.Position = 0;
        return repacked;
    }

    private static CellGrid ChosenSheet(IExcelDataReader reader, InputLocation location, DocumentNode choice)
    {
        var wanted = choice.AsText("table.sheet").Trim();
        var names = Sheets(reader).Select(sheet => sheet.Name).ToList();
        var named = names.FindIndex(name => name.Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase));
        var index = named >= 0 ? named : NumberText.ParseWhole(wanted) - 1;
        return index >= 0 && index < names.Count
            ? ReadSheet(Sheets(reader).ElementAt((int)index), location)
            : throw choice.Location.Refuse($"{location} has an {MessageText.Unknown("sheet", wanted, names)}");
    }

    private static CellGrid OnlySheet(IExcelDataReader reader, InputLocation location)
    {
        var found = Sheets(reader)
            .Select((sheet, index) => (Sheet: sheet, Number: index + 1))
            .Where(each => each.Sheet.VisibleState == "visible")
            .Select(each => (each.Sheet.Name, each.Number, Grid: ReadSheet(each.Sheet, location)))
            .Where(sheet => sheet.Grid.Rows.Exists(row => row.Numbers >= 2 || ColumnHeading.IsHeader(row.Cells)))
            .Select((sheet, index) => (sheet.Name, sheet.Number, Grid: index == 0 ? sheet.Grid : null))
            .ToList();
        var names = Sheets(reader).Select(sheet => sheet.Name.Trim()).ToList();
        return found switch
        {
            [var only] => only.Grid!,
            [] => throw location.Refuse("no visible sheet holds a table of numbers."),
            _ => throw location.Ask(
                $"{found.Count} sheets hold numbers.",
                found.Select(sheet => new InputChoice(
                    MessageText.Shorten(sheet.Name), "table.sheet", ValueFor(sheet.Name.Trim(), sheet.Number, names)))),
        };
    }

    /// <summary>A sheet may be named like another's number, which a leading zero then keeps apart.</summary>
    private static string ValueFor(string name, int number, List<string> names)
    {
        var value = ChoiceText.IsPlain(name) || name == $"{NumberText.ParseWhole(name)}" ? name : $"{number}";
        while (value != name && names.Contains(value))
            value = $"0{value}";
        return value;
    }

    /// <summary>The reader itself, moved to each sheet in turn.</summary>
    private static IEnumerable<IExcelDataReader> Sheets(IExcelDataReader reader)
    {
        reader.Reset();
        do
            yield return reader;
        while (reader.NextResult());
    }

    private static CellGrid ReadSheet(IExcelDataReader sheet, InputLocation workbook)
    {
        var grid = new CellGrid(
            new($"{workbook.Source}, sheet {MessageText.Quote(sheet.Name)}", LineNoun: "row"), null);
        if (sheet.FieldCount > InputLimits.Columns || (long)sheet.FieldCount * sheet.RowCount > LargestSheet)
        {
            throw grid.Location.Refuse(
                $"it spans {sheet.RowCount:N0} rows and {sheet.FieldCount:N0} columns, "
                + $"but at most {InputLimits.Targets:N0} rows and {InputLimits.Columns:N0} columns are allowed. "
                + "Copy the targets to a new workbook.");
        }

        for (var row = 1; sheet.Read(); row++)
        {
            var cells = Enumerable.Range(0, sheet.FieldCount).Select(column => ReadCell(sheet, column)).ToList();
            var first = cells.Select(cell => cell.Text).FirstOrDefault(text => text.Length > 0, "");

            // A row that is hidden, filtered out or folded away has no height. A header still says what is below it.
            if (sheet.RowHeight == 0 && first.Length > 0 && !ColumnHeading.IsHeader(cells))
                grid.HiddenRows.Add(row);
            else
                grid.Add(row, cells, CellGrid.IsComment(first));
        }

        return grid;
    }

    private static GridCell ReadCell(IExcelDataReader sheet, int column) => sheet.GetValue(column) switch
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

    [GeneratedRegex("""(?<start><(?:\w+:)?row\b[^<>]*\shidden=["'])true|"""
        + """(?<start>defaultRowHeight=["'])0(?=[.0]*["'])""")]
    private static partial Regex MisreadValue();
}
