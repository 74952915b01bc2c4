using System.Globalization;
using System.Text;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Formatting;
using Atoll.Reports.Geometry;

namespace Atoll.Reports.Exports;

/// <summary>
/// The DXF format of AutoCAD 2000, the oldest that states its unit. It holds the tables, blocks and dictionaries
/// without which AutoCAD refuses a file, and is plain ASCII.
/// </summary>
internal sealed class DxfFile
{
    private const string Application = "ATOLL";
    private const int ModelSpace = 1, PaperSpace = 2, Root = 3, Groups = 4, PlotStyles = 5, NormalStyle = 6;

    private readonly StringBuilder entities = new();
    private readonly List<DxfLayer> layers = [new("0", 7)];
    private StringBuilder text;
    private int lastHandle = NormalStyle;

    public DxfFile() => text = entities;

    /// <summary>Begins an entity, whose own groups follow.</summary>
    /// <returns>Its handle.</returns>
    public int Entity(string type, DxfLayer layer, string? subclass, int owner = ModelSpace)
    {
        if (!layers.Contains(layer))
            layers.Add(layer);
        Begin(type, ++lastHandle, owner).Group(100, "AcDbEntity").Group(8, layer.Name);
        if (subclass is not null)
            Group(100, subclass);
        return lastHandle;
    }

    public DxfFile Group(int code, string value)
    {
        text.Append(code.ToString(CultureInfo.InvariantCulture).PadLeft(3)).Append("\r\n").Append(value).Append("\r\n");
        return this;
    }

    public DxfFile Group(int code, double value) => Group(code, Csv.Cell(value));

    public DxfFile Group(int code, Place place) =>
        Group(code, place.X).Group(code + 10, place.Y).Group(code + 20, place.Z);

    /// <summary>Ends an entity with a name that a script can read from its extended data.</summary>
    public void Name(string name) => Group(1001, Application).Group(1000, Escape(name));

    /// <summary>
    /// CAD programs read codes in text: %%d for a degree sign, %&lt; for a field, ^J for a line end and \U+ for any
    /// character. A group holds at most 255 characters.
    /// </summary>
    public static string Escape(string given)
    {
        var printable = Markup.Printable(given);
        var escaped = new StringBuilder();
        foreach (var rune in printable.EnumerateRunes())
        {
            if (escaped.Length > 240)
                return escaped.Append("...").ToString();
            escaped.Append(rune.Value switch
            {
                '%' when printable.Contains("%%") || printable.Contains("%<") => "%%%",
                '^' => "^ ",
                '\\' or > '~' => $"\\U+{(rune.IsBmp ? rune.Value : 0xFFFD):X4}",
                _ => rune.ToString(),
            });
        }

        return escaped.ToString();
    }

    /// <param name="unit">The job's unit of length.</param>
    /// <param name="box">What a CAD program shows when it opens the file.</param>
    public string Finish(string? unit, BoundingBox box)
    {
        var body = text = new();
        Section("CLASSES").Group(0, "ENDSEC");
        WriteTables(box);
        Section("BLOCKS");
        WriteBlock("*Model_Space", ModelSpace);
        WriteBlock("*Paper_Space", PaperSpace);
        Group(0, "ENDSEC").Section("ENTITIES");
        text.Append(entities);
        Group(0, "ENDSEC");
        WriteObjects();

        text = new();
        var code = unit switch { "in" => 1, "ft" => 2, "mm" => 4, "cm" => 5, "m" => 6, "um" or "µm" => 13, _ => 0 };
        Section("HEADER").Group(9, "$ACADVER").Group(1, "AC1015").Group(9, "$DWGCODEPAGE").Group(3, "ANSI_1252");
        Group(9, "$EXTMIN").Group(10, box.Lower).Group(9, "$EXTMAX").Group(10, box.Upper);
        Group(9, "$INSUNITS").Group(70, code).Group(9, "$MEASUREMENT").Group(70, code is 1 or 2 ? 0 : 1);

        // Points show as crosses, a fiftieth of the screen high.
        Group(9, "$PDMODE").Group(70, 3).Group(9, "$PDSIZE").Group(40, -2);
        Group(9, "$HANDSEED").Handle(5, lastHandle + 1).Group(0, "ENDSEC");
        return text.Append(body).ToString();
    }

    private DxfFile Section(string name) => Group(0, "SECTION").Group(2, name);

    private DxfFile Handle(int code, int handle) => Group(code, handle.ToString("X", CultureInfo.InvariantCulture));

    private DxfFile Begin(string type, int handle, int owner) =>
        Group(0, type).Handle(type == "DIMSTYLE" ? 105 : 5, handle).Handle(330, owner);

    private void WriteTables(BoundingBox box)
    {
        Section("TABLES");
        WriteTable("VPORT", "Viewport", ["*Active"], _ =>
        {
            Group(10, 0).Group(20, 0).Group(11, 1).Group(21, 1).Group(12, box.Middle.X).Group(22, box.Middle.Y);
            Group(16, new Place(0, 0, 1)).Group(17, default(Place));
            Group(40, 1.2 * Math.Max(box.Size.Y, box.Size.X / 1.5)).Group(41, 1.5);
        });
        WriteTable("LTYPE", "Linetype", ["ByBlock", "ByLayer", "Continuous"], _ =>
            Group(3, "").Group(72, 65).Group(73, 0).Group(40, 0));
        WriteTable("LAYER", "Layer", [.. layers.Select(layer => layer.Name)],
            index => Group(62, layers[index].Colour).Group(6, "Continuous").Handle(390, NormalStyle));
        WriteTable("STYLE", "TextStyle", ["Standard"],
            _ => Group(40, 0).Group(41, 1).Group(50, 0).Group(71, 0).Group(42, 1).Group(3, "txt").Group(4, ""));
        WriteTable("VIEW", "View", []);
        WriteTable("UCS", "UCS", []);
        WriteTable("APPID", "RegApp", ["ACAD", Application]);
        WriteTable("DIMSTYLE", "DimStyle", ["Standard"]);
        WriteTable("BLOCK_RECORD", "Block", ["*Model_Space", "*Paper_Space"]);
        Group(0, "ENDSEC");
    }

    private void WriteTable(string type, string subclass, string[] names, Action<int>? writeRest = null)
    {
        var table = ++lastHandle;
        Group(0, "TABLE").Group(2, type).Handle(5, table).Handle(330, 0).Group(100, "AcDbSymbolTable")
            .Group(70, names.Length);
        if (type == "DIMSTYLE")
            Group(100, "AcDbDimStyleTable");
        for (var index = 0; index < names.Length; index++)
        {
            var blocks = type == "BLOCK_RECORD";
            Begin(type, blocks ? ModelSpace + index : ++lastHandle, table).Group(100, "AcDbSymbolTableRecord");
            Group(100, $"AcDb{subclass}TableRecord").Group(2, names[index]);
            if (!blocks)
                Group(70, 0);
            writeRest?.Invoke(index);
        }

        Group(0, "ENDTAB");
    }

    private void WriteBlock(string name, int record)
    {
        Entity("BLOCK", layers[0], "AcDbBlockBegin", record);
        Group(2, name).Group(70, 0).Group(10, default(Place)).Group(3, name).Group(1, "");
        Entity("ENDBLK", layers[0], "AcDbBlockEnd", record);
    }

    private void WriteObjects()
    {
        Section("OBJECTS").Begin("DICTIONARY", Root, 0).Group(100, "AcDbDictionary").Group(281, 1);
        Group(3, "ACAD_GROUP").Handle(350, Groups).Group(3, "ACAD_PLOTSTYLENAME").Handle(350, PlotStyles);
        Begin("DICTIONARY", Groups, Root).Group(100, "AcDbDictionary").Group(281, 1);
        Begin("ACDBDICTIONARYWDFLT", PlotStyles, Root).Group(100, "AcDbDictionary").Group(281, 1);
        Group(3, "Normal").Handle(350, NormalStyle).Group(100, "AcDbDictionaryWithDefault").Handle(340, NormalStyle);
        Begin("ACDBPLACEHOLDER", NormalStyle, PlotStyles).Group(0, "ENDSEC").Group(0, "EOF");
    }
}

/// <param name="Colour">In AutoCAD's index of colours.</param>
internal sealed record DxfLayer(string Name, int Colour);
