using System.Text;
using System.Text.RegularExpressions;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Files;

internal enum FileKind
{
    /// <summary>A table or a job.</summary>
    Text,
    Workbook,
    Svg,
    Dxf,
    Npy,
    Npz,
}

/// <summary>Tells what a file is by its content, and names those that cannot be read.</summary>
internal static partial class FileKinds
{
    private const string Trace = "Trace the curve in atoll studio, or in Inkscape and save it as SVG.",
        Track = "Track the point with Tracker or Kinovea, and export it as CSV.",
        ToSvg = "Save the curve as SVG or DXF.",
        ToDxf = "Export the curve's sketch as DXF, or its points as x, y and z.",
        ToCsv = "Export the points as CSV.",
        Unpack = "Unpack it, and give the file with the curve.";

    /// <summary>Each pattern is matched at the start of the file, whose bytes are read as Latin-1.</summary>
    private static readonly (string Pattern, string Name, string Advice)[] BySignature =
    [
        (@"(?:\x89|\xC2\x89)PNG", "a PNG picture", Trace),
        (@"\xFF\xD8\xFF", "a JPEG picture", Trace),
        ("GIF8[79]a", "a GIF picture", Trace),
        (@"BM.{4}\x00{4}", "a BMP picture", Trace),
        (@"II\*\x00|MM\x00\*", "a TIFF picture", Trace),
        ("RIFF.{4}WEBP", "a WebP picture", Trace),
        (@"\x00.{3}ftyp(?:hei|mif|avif)", "a HEIF picture", Trace),
        (@"8BPS\x00", "a Photoshop picture", Trace),
        (@"\x00.{3}(?:ftyp|moov)|RIFF.{4}AVI |\x1A\x45\xDF\xA3", "a video", Track),
        ("%PDF-", "a PDF or Illustrator document", ToSvg),
        (@"%!PS|\xC5\xD0\xD3\xC6", "a PostScript drawing", ToSvg),
        ("fig-kiwi", "a Figma document", ToSvg),
        (@"AC10\d\d\x00", "an AutoCAD DWG drawing", "Save it as DXF."),
        ("ISO-10303-21;", "a STEP model", ToDxf),
        (@"[^\n]{72}S[ 0]{6}1\r?\n", "an IGES model", ToDxf),
        (@"solid\b[^\n]*\n\s*facet", "an STL mesh", ToDxf),
        (@"ply\r?\nformat", "a PLY mesh", ToDxf),
        ("3D Geometry File Format", "a Rhino model", ToDxf),
        (@"MATLAB \d\.\d MAT", "a MATLAB data file", "Write the points as CSV, with writematrix."),
        (@"\x89HDF", "an HDF5 file", ToCsv),
        (@"PAR1\x15", "a Parquet table", ToCsv),
        ("SQLite format 3", "an SQLite database", ToCsv),
        (@"\x80[\x02-\x05]", "a Python pickle", "Save the points with numpy.save."),
        (@"\{\\rtf", "an RTF document", "Save it as plain text."),
        (@"7z\xBC\xAF|Rar!\x1A|\xFD7zXZ|BZh\d1AY|\x1F\x8B\x08|.{256}\x00ustar", "an archive", Unpack),
    ];

    /// <summary>For files that are not text, and have no signature of their own.</summary>
    private static readonly (string Endings, string Name, string Advice)[] ByEnding =
    [
        (".sldprt .sldasm .slddrw", "a SolidWorks document", ToDxf),
        (".f3d .f3z", "a Fusion design", ToDxf),
        (".ipt .iam .idw", "an Inventor document", ToDxf),
        (".catpart .prt .par .x_b .skp .blend", "a CAD model", ToDxf),
        (".fcstd", "a FreeCAD document", ToDxf),
        (".stl .3mf .glb", "a mesh", ToDxf),
        (".cdr .afdesign .sketch .fig .odg .vsdx .emf .wmf", "a drawing in a program's own format", ToSvg),
        (".ods .numbers", "an OpenDocument or Numbers spreadsheet", "Save it as .xlsx or CSV."),
        (".doc .docx .odt .ppt .pptx", "a text document or presentation", ToCsv),
        (".ggb", "a GeoGebra document", ToSvg),
        (".trz", "a Tracker project", ToCsv),
        (".c3d", "a C3D motion capture", ToCsv),
    ];

    /// <summary>By something near the start of markup.</summary>
    private static readonly (string Mark, string Name, string Advice)[] ByMarkup =
    [
        ("<html", "a web page", "Save the drawing or the table itself, and not the page that shows it."),
        ("<!doctype html", "a web page", "Save the drawing or the table itself, and not the page that shows it."),
        ("org.opensourcephysics", "a Tracker project", ToCsv),
        ("<KinoveaVideoAnalysis", "a Kinovea analysis", "Export the trajectories as CSV or text."),
        ("urn:schemas-microsoft-com:office:spreadsheet", "an XML spreadsheet", "Save it as .xlsx or CSV."),
    ];

    /// <exception cref="Evolution.Settings.InputException">It is of a kind that cannot be read.</exception>
    public static FileKind Of(byte[] bytes, InputLocation file)
    {
        var head = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 4096));
        var names = PackedFile.IsZip(bytes) ? PackedFile.NamesIn(bytes, file) : null;
        var ending = Path.GetExtension(file.Source).ToLowerInvariant();
        Exception Foreign(string name, string advice) =>
            file.Refuse($"this is {name}, which Atoll cannot read. {advice}");
        if (head.StartsWith("\u0093NUMPY", StringComparison.Ordinal))
            return FileKind.Npy;
        if (names is [_, ..] && names.TrueForAll(name => name.EndsWith(".npy", StringComparison.Ordinal)))
            return FileKind.Npz;
        if (names?.Exists(name => name.StartsWith("xl", StringComparison.OrdinalIgnoreCase)) == true)
            return FileKind.Workbook;

        // Without its zeros and its byte-order mark, UTF-16 reads like ASCII.
        var text = head.Replace("\0", "", StringComparison.Ordinal).TrimStart('\xEF', '\xBB', '\xBF', '\xFF', '\xFE');
        if (DxfStart().IsMatch(text))
            return FileKind.Dxf;
        if (Array.Find(BySignature, each => Regex.IsMatch(head, $@"\A(?:{each.Pattern})", RegexOptions.Singleline))
            is { Name: not null } signed)
            throw Foreign(signed.Name, signed.Advice);
        if (MarkupStart().IsMatch(text))
        {
            var before = text.Split("<svg", 2)[0];
            var markup = Array.Find(ByMarkup, each => before.Contains(each.Mark, StringComparison.OrdinalIgnoreCase));
            return markup.Name is null ? FileKind.Svg : throw Foreign(markup.Name, markup.Advice);
        }

        if (text.Length < head.Length && Array.Find(ByEnding, each => each.Endings.Split(' ').Contains(ending))
            is { Name: not null } known)
            throw Foreign(known.Name, known.Advice);
        return names is not null ? throw Foreign("a zip archive", Unpack)
            : bytes is [0xD0, 0xCF, 0x11, 0xE0, ..] ? FileKind.Workbook
            : FileKind.Text;
    }

    [GeneratedRegex(@"\A(?:AutoCAD Binary DXF|\s*(?>999 *\r?\n.*\n\s*)*0+[ \t]*[\r\n]\s*SECTION\b)")]
    private static partial Regex DxfStart();

    [GeneratedRegex(@"\A\s*<(?:\?xml|!--|!DOCTYPE|html\b|(?:\w+:)?svg\b)", RegexOptions.IgnoreCase)]
    private static partial Regex MarkupStart();
}
