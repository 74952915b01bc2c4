using Atoll.Jobs.Curves.Dxf;
using Atoll.Jobs.Curves.Svg;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Tables;

/// <summary>Reads targets from any kind of file that can hold them.</summary>
internal static class TargetFile
{
    /// <param name="source">What messages call the file.</param>
    public static TargetTable Read(byte[] bytes, string source, TableOptions options)
    {
        var file = new InputLocation(source);
        bytes = PackedFile.Unwrap(bytes, file);
        var kind = FileKinds.Of(bytes, file);
        RefuseIdleOptions(kind, file, options);
        switch (kind)
        {
            case FileKind.Workbook:
                return TableReader.Read(WorkbookReader.Read(bytes, source, options.Sheet), options);
            case FileKind.Dxf:
                return DrawingTargets.Read(DxfReader.Read(bytes, source, options.Encoding), file, options);
            case FileKind.Npy:
                return ArrayTargets.Read([("", bytes)], file, options);
            case FileKind.Npz:
                return ArrayTargets.Read(PackedFile.EntriesOf(bytes, file), file, options);
        }

        var (text, assumption) = TextDecoder.Decode(bytes, source, options.Encoding);
        var table = kind == FileKind.Svg
            ? DrawingTargets.Read(SvgReader.Read(text, source), file, options)
            : TableReader.Read(DelimitedText.Read(text, source, options.Delimiter), options);
        return assumption is null ? table : table with { Notes = [assumption, .. table.Notes] };
    }

    private static void RefuseIdleOptions(FileKind kind, InputLocation file, TableOptions options)
    {
        if (options.Sheet is { } sheet && kind != FileKind.Workbook)
            throw sheet.Location.Refuse($"a sheet is chosen, but {file} is not a workbook.");
        var isDrawing = kind is FileKind.Svg or FileKind.Dxf;
        if (isDrawing && (options.Columns is not null || (options.Delimiter ?? options.DecimalMark) is not null))
            throw file.Refuse("this is a drawing, which has no columns, delimiter or decimal mark to be given.");
        if (!isDrawing && options.Samples is not null)
            throw file.Refuse("samples are taken only from a curve in SVG or DXF. Here each row is a target.");
    }
}
