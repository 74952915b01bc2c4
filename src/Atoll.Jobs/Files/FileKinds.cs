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

    /// <summary>How a file begins, with its bytes read as Latin-1. A ? is any byte, and | parts alternatives.</summary>
    private static readonly (string Starts, string Name, string Advice)[] BySignature =
    [
        ("\u0089PNG", "a PNG picture", Trace),
        ("\u00FF\u00D8\u00FF", "a JPEG picture", Trace),
        ("GIF87a|GIF89a", "a GIF picture", Trace),
        ("BM????\0\0\0\0", "a BMP picture", Trace),
        ("II*\0|MM\0*", "a TIFF picture", Trace),
        ("RIFF????WEBP", "a WebP picture", Trace),
        ("\0???ftyphei|\0???ftypmif|\0???ftypavif", "a HEIF picture", Trace),
        ("8BPS\0", "a Photoshop picture", Trace),
        ("\0???ftyp|\0???moov|RIFF????AVI |\u001AE\u00DF\u00A3", "a video", Track),
        ("%PDF-", "a PDF or Illustrator document", ToSvg),
        ("%!PS|\u00C5\u00D0\u00D3\u00C6", "a PostScript drawing", ToSvg),
        ("fig-kiwi", "a Figma document", ToSvg),
        ("AC10??\0", "an AutoCAD DWG drawing", "Save it as DXF."),
        ("ISO-10303-21;", "a STEP model", ToDxf),
        ($"{Any(72)}S      1|{Any(72)}S0000001", "an IGES model", ToDxf),
        ("ply\nformat|ply\r\nformat", "a PLY mesh", ToDxf),
        ("3D Geometry File Format", "a Rhino model", ToDxf),
        ("MATLAB ?.? MAT", "a MATLAB data file", "Write the points as CSV, with writematrix."),
        ("\u0089HDF", "an HDF5 file", ToCsv),
        ("PAR1\u0015", "a Parquet table", ToCsv),
        ("SQLite format 3", "an SQLite database", ToCsv),
        ("\u0080\u0002|\u0080\u0003|\u0080\u0004|\u0080\u0005", "a Python pickle", "Save the points with numpy.save."),
        (@"{\rtf", "an RTF document", "Save it as plain text."),
        ($"7z\u00BC\u00AF|Rar!\u001A|\u00FD7zXZ|BZh?1AY|\u001F\u008B|{Any(256)}\0ustar", "an archive", Unpack),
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
        if (DxfStart().IsMatch(text.Replace("\r\n", "\n").Replace('\r', '\n')))
            return FileKind.Dxf;
        if (Array.Find(BySignature, each => Begins(head, each.Starts)) is { Name: not null } signed)
            throw Foreign(signed.Name, signed.Advice);
        if (head.StartsWith("solid", StringComparison.Ordinal) && head.Contains("facet n", StringComparison.Ordinal))
            throw Foreign("an STL mesh", ToDxf);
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

    private static string Any(int count) => new('?', count);

    private static bool Begins(string head, string starts) => Array.Exists(starts.Split('|'), start =>
        start.Length <= head.Length && start.Zip(head).All(pair => pair.First == '?' || pair.First == pair.Second));

    [GeneratedRegex(@"\A(?:AutoCAD Binary DXF|\s*(?>999[ \t]*\n.*\n\s*)*0+[ \t]*\n\s*SECTION\b)")]
    private static partial Regex DxfStart();

    [GeneratedRegex(@"\A\s*<(?:\?xml|!--|!DOCTYPE|html\b|(?:\w+:)?svg\b)", RegexOptions.IgnoreCase)]
    private static partial Regex MarkupStart();
}
