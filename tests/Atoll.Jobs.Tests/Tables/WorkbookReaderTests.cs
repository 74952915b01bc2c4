using System.IO.Compression;
using System.Text;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Jobs.Tables;
using Atoll.Mechanisms.Model;

namespace Atoll.Jobs.Tests.Tables;

public class WorkbookReaderTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly object?[][] Foot =
    [
        ["Foot path"], [], [null, "X (mm)", "Y (mm)"], [null, 0.1, -27.0], [null, "1,5", 1.234, null, "a remark"],
        [null, 3.0, 1e-9],
    ];

    private static readonly object?[][] Knee = [["x", "y"], [7.0, 8.0]];

    [Fact]
    public void The_one_sheet_with_numbers_is_read_and_named()
    {
        var table = Read(Build(("Notes", [["Traced by hand"]]), ("Foot", Foot)));
        Target[] expected = [new() { X = 0.1, Y = -27 }, new() { X = 1.5, Y = 1.234 }, new() { X = 3, Y = 1e-9 }];
        Assert.Equal(expected, table.Rows.Select(row => row.Target));
        Assert.Equal("mm", table.LengthUnit);
        Assert.Equal("t.xlsx, sheet 'Foot', row 4", table.Rows[0].Location.ToString());
    }

    [Theory]
    [InlineData("knee")]
    [InlineData("2")]
    public void A_sheet_is_chosen_by_name_or_number(string sheet) =>
        Assert.Equal(7, Read(Build(("Foot", Foot), ("Knee", Knee)), sheet).Rows.Single().Target.X);

    [Fact]
    public void An_open_or_wrong_choice_lists_the_sheets()
    {
        var workbook = Build(("Foot", Foot), ("Knee", Knee));
        RefusalAssert.Says(() => Read(workbook), "--sheet Foot or --sheet Knee");
        RefusalAssert.Says(() => Read(workbook, "Kne"), "--sheet", "Did you mean 'Knee'?");
    }

    [Theory]
    [InlineData("hidden='1'")]
    [InlineData("hidden='true' ht='12.8' customHeight='false'")]
    [InlineData("hidden='1' ht='20' customHeight='1' outlineLevel='1'")]
    public void Hidden_rows_are_left_out_and_named(string hidden)
    {
        var table = Read(Build(hidden, ("S", [["x", "y"], [1.0, 2.0], [99.0, 99.0], [3.0, 4.0]])));
        Assert.Equal([1, 3], table.Rows.Select(row => row.Target.X!.Value));
        Assert.Contains("Left out 1 row that the sheet hides or filters out: 3.", table.Notes);
    }

    [Fact]
    public void Every_sheet_that_is_offered_can_be_chosen()
    {
        var workbook = Build(("$(a)", [["x", "y"], [1.0, 0.0]]), ("1", [["x", "y"], [2.0, 0.0]]), ("My foot", Knee));
        var choices = Assert.Throws<InputException>(() => Read(workbook)).Choices;
        Assert.Equal(["01", "1", "My foot"], choices.Select(choice => choice.Value));
        Assert.Equal([1, 2, 7], choices.Select(choice => Read(workbook, choice.Value).Rows[0].Target.X!.Value));
    }

    [Fact]
    public void A_formulas_error_is_not_taken_for_a_free_cell() =>
        RefusalAssert.Says(
            () => Read(Build(("S", [["x", "y", "crank"], [1.0, 2.0, "#DIV/0!"]]))), "row 2", "crank is '#DIV/0!'");

    [Fact]
    public void An_archive_that_swells_is_refused() =>
        RefusalAssert.Says(() => Read(Zip(new() { ["xl/sharedStrings.xml"] = new string(' ', InputLimits.Bytes + 1) })),
            "unpacks to more than 64 MB");

    [Fact]
    public void A_damaged_workbook_is_read_or_refused_cleanly() => DamagedInput.ForAll(
        DamagedInput.Of(Build(("Foot", Foot))), 300, bytes =>
            Assert.True(RefusalAssert.IsCleanOrAbsent(() => Read(bytes), "t.xlsx")));

    private static TargetTable Read(byte[] workbook, string? sheet = null) =>
        TargetFile.Read(
            workbook, "t.xlsx", new() { Sheet = sheet is null ? null : DocumentNode.Of(sheet, new("--sheet")) });

    private static byte[] Build(params (string Name, object?[][] Rows)[] sheets) => Build("", sheets);

    /// <param name="third">Attributes for each sheet's third row.</param>
    private static byte[] Build(string third, params (string Name, object?[][] Rows)[] sheets)
    {
        var parts = sheets.Index().ToDictionary(
            sheet => $"xl/worksheets/sheet{sheet.Index}.xml",
            sheet =>
                "<worksheet "
                + $"xmlns='{Main}'><sheetData>{string.Concat(sheet.Item.Rows.Select(Row))}</sheetData></worksheet>"
                    .Replace("<row r='3'", $"<row r='3' {third}", StringComparison.Ordinal));
        var names =
            sheets.Select((sheet, index) => $"<sheet name='{sheet.Name}' sheetId='{index + 1}' r:id='s{index}'/>");
        var links = sheets.Select((_, index) =>
            $"<Relationship Id='s{index}' Type='{Relations}/worksheet' Target='worksheets/sheet{index}.xml'/>");
        parts["xl/workbook.xml"] =
            $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{string.Concat(names)}</sheets></workbook>";
        parts["xl/_rels/workbook.xml.rels"] =
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
            + $"{string.Concat(links)}</Relationships>";
        return Zip(parts);
    }

    private static string Row(object?[] cells, int index) =>
        $"<row r='{index + 1}'>" + string.Concat(cells.Select((cell, column) =>
    {
        var start = $"<c r='{(char)('A' + column)}{index + 1}'";
        return cell switch
        {
            null => "",
            string text when text.StartsWith('#') => $"{start} t='e'><v>{text}</v></c>",
            string text => $"{start} t='inlineStr'><is><t>{text}</t></is></c>",
            _ => $"{start}><v>{cell}</v></c>",
        };
    })) + "</row>";

    private static byte[] Zip(Dictionary<string, string> parts)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                var entry = archive.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }
}
