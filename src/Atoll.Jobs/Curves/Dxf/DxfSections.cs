using System.Text;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Curves.Dxf;

/// <summary>
/// The parts of a DXF that say what it shows. Names of layers and blocks are alike in any letter case.
/// </summary>
internal sealed class DxfSections
{
    private const int MostTags = 2 * InputLimits.Values;

    private const int Frozen = 1;

    private string? section;
    private DxfRecord? block, polyline;

    public DxfSections(byte[] bytes, InputLocation file, Encoding? encoding)
    {
        var tooMany = file.Refuse($"this DXF has more than {MostTags:N0} values, the most that is allowed.");
        if (bytes.AsSpan().Count((byte)'\n') > 2 * MostTags)
            throw tooMany;
        var (record, count) = (new DxfRecord("", file), 0);
        foreach (var tag in DxfTags.Of(bytes, file, encoding))
        {
            if (++count > MostTags)
                throw tooMany;
            if (tag.Code != 0)
            {
                record.Tags.Add(tag);
                continue;
            }

            File(record);
            record = new(tag.Text.ToUpperInvariant(), file with { Line = tag.Line });
            if (record.Kind == "EOF")
                return;
        }

        // Half of a curve would be fitted as gladly as the whole.
        if (record.Kind != "ENDSEC")
            throw file.Refuse("this DXF ends in the middle of a section, so it was cut short. Export it again.");
    }

    /// <summary>The header's <c>$INSUNITS</c>; 0 if it gives no unit.</summary>
    public int UnitCode { get; private set; }

    /// <summary>Those that are off or frozen.</summary>
    public HashSet<string> HiddenLayers { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, DxfRecord> Blocks { get; } = new(StringComparer.OrdinalIgnoreCase);

    public List<DxfRecord> Entities { get; } = [];

    private void File(DxfRecord record)
    {
        switch (section, record.Kind)
        {
            case (_, "SECTION"):
                section = record.Text(2)?.ToUpperInvariant();
                var variable = record.Tags.FindIndex(tag => tag is { Code: 9, Text: "$INSUNITS" });
                if (variable >= 0 && variable + 1 < record.Tags.Count)
                    UnitCode = (int)record.NumberOf(record.Tags[variable + 1]);
                break;
            case (_, "ENDSEC"):
                (section, block, polyline) = (null, null, null);
                break;
            case ("TABLES", "LAYER") when (record.Flags & Frozen) != 0 || record.Number(62) < 0:
                HiddenLayers.Add(DxfTags.Unescape(record.Text(2) ?? ""));
                break;
            case ("BLOCKS", "BLOCK"):
                Blocks[record.Text(2) ?? ""] = block = record;
                break;
            case (_, "VERTEX"):
                polyline?.Members.Add(record);
                break;
            case (_, "SEQEND" or "ENDBLK"):
                polyline = null;
                break;
            case ("BLOCKS" or "ENTITIES", _):
                (section == "BLOCKS" ? block?.Members : Entities)?.Add(record);
                polyline = record.Kind == "POLYLINE" ? record : null;
                break;
        }
    }
}
