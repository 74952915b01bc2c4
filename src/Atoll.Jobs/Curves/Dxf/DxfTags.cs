using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Curves.Dxf;

/// <summary>Splits a DXF, in text or binary, into its tags.</summary>
internal static partial class DxfTags
{
    /// <summary>Far longer than any number or name. The rest of a value is never needed.</summary>
    private const int LongestValue = 512;

    private static ReadOnlySpan<byte> BinarySignature => "AutoCAD Binary DXF\r\n\u001A\0"u8;

    /// <param name="encoding">Of names, in place of the code page that the file declares.</param>
    public static IEnumerable<DxfTag> Of(byte[] bytes, InputLocation file, Encoding? encoding)
    {
        // Since 2007 a DXF is UTF-8, whatever code page it still declares.
        var head = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 4096));
        var page = CodePage().Match(head) is { Success: true } match ? match.Groups[1].Value : "1252";
        var legacy = encoding ?? TextDecoder.FindEncoding(page) ?? Encoding.Latin1;
        if (bytes.AsSpan().StartsWith(BinarySignature))
            return OfBinary(bytes, legacy);
        return OfText(TextDecoder.Decode(bytes, file.Source, Utf8.IsValid(bytes) ? encoding : legacy).Text, file);
    }

    /// <summary>Older files write letters outside their code page as <c>\U+00E4</c>.</summary>
    public static string Unescape(string name) =>
        Escape().Replace(name, match => $"{(char)Convert.ToInt32(match.Groups[1].Value, 16)}");

    private static IEnumerable<DxfTag> OfText(string text, InputLocation file)
    {
        var body = text.TrimStart();
        using var reader = new StringReader(body);
        var line = 1 + text.AsSpan(0, text.Length - body.Length).Count('\n');
        for (; reader.ReadLine() is { } group && reader.ReadLine() is { } value; line += 2)
        {
            if (!int.TryParse(group, NumberStyles.Integer, CultureInfo.InvariantCulture, out var code))
                throw (file with { Line = line }).Refuse(
                    $"this DXF has {MessageText.Quote(group.Trim())} where a group code must be. Export it again.");
            yield return new(code, value[..Math.Min(value.Length, LongestValue)].Trim(), line + 1);
        }
    }

    private static IEnumerable<DxfTag> OfBinary(byte[] bytes, Encoding legacy)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        reader.BaseStream.Position = BinarySignature.Length;

        // The first group code, 0, shows whether codes have one byte, as up to release 12, or two.
        var wide = bytes.AsSpan(BinarySignature.Length) is [_, 0, ..];
        while (Next() is { } tag)
            yield return tag;

        DxfTag? Next()
        {
            try
            {
                int code = wide ? reader.ReadInt16() : reader.ReadByte();
                code = !wide && code == byte.MaxValue ? reader.ReadInt16() : code;
                return new(code, ReadValue(reader, code, bytes, legacy), 0);
            }
            catch (EndOfStreamException)
            {
                return null;
            }
        }
    }

    /// <summary>By the reference's table of the types of group codes.</summary>
    private static string ReadValue(BinaryReader reader, int code, byte[] bytes, Encoding legacy)
    {
        switch (code)
        {
            case (>= 10 and < 60) or (>= 110 and < 150) or (>= 210 and < 240) or (>= 460 and < 470)
                or (>= 1010 and < 1060):
                return $"{reader.ReadDouble()}";
            case (>= 60 and < 80) or (>= 170 and < 180) or (>= 270 and < 290) or (>= 370 and < 390)
                or (>= 400 and < 410) or (>= 1060 and < 1071):
                return $"{reader.ReadInt16()}";
            case (>= 90 and < 100) or (>= 420 and < 430) or (>= 440 and < 460) or 1071:
                return $"{reader.ReadInt32()}";
            case >= 160 and < 170:
                return $"{reader.ReadInt64()}";
            case >= 290 and < 300:
                return $"{reader.ReadByte()}";
            case (>= 310 and < 320) or 1004:
                reader.ReadBytes(reader.ReadByte());
                return "";
            default:
                var rest = bytes.AsSpan((int)reader.BaseStream.Position);
                var text = rest.IndexOf((byte)0) is >= 0 and var end ? rest[..end] : throw new EndOfStreamException();
                reader.BaseStream.Position += text.Length + 1;
                text = text[..Math.Min(text.Length, LongestValue)];
                return (Utf8.IsValid(text) ? Encoding.UTF8 : legacy).GetString(text);
        }
    }

    [GeneratedRegex("ANSI_([0-9]{3,4})", RegexOptions.IgnoreCase)]
    private static partial Regex CodePage();

    [GeneratedRegex(@"\\U\+([0-9A-Fa-f]{4})")]
    private static partial Regex Escape();
}
