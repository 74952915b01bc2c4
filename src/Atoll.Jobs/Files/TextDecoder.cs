using System.Text;
using System.Text.Unicode;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Files;

/// <summary>Text with <c>\n</c> for every line end.</summary>
/// <param name="Assumption">
/// For the user to read, if the file did not say what its encoding is and it is not Unicode.
/// </param>
internal sealed record DecodedText(string Text, string? Assumption = null);

/// <summary>The one place where a user's bytes become text.</summary>
internal static class TextDecoder
{
    // UTF-32 comes before UTF-16, whose mark is the first half of its own.
    private static readonly Encoding[] EncodingsWithMark =
    [
        Encoding.UTF8, Encoding.UTF32, new UTF32Encoding(true, true), Encoding.Unicode, Encoding.BigEndianUnicode,
    ];

    /// <param name="declared">Used unless the file begins with a byte-order mark.</param>
    public static DecodedText Decode(byte[] bytes, string source, Encoding? declared = null)
    {
        var encoding = Array.Find(EncodingsWithMark, each => bytes.AsSpan().StartsWith(each.Preamble)) ?? declared
            ?? DetectEncoding(bytes);
        var assumed = encoding is null;
        var text = (encoding ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytes);

        // DOS programs end a file with Ctrl-Z, and joined files have marks in the middle.
        text = text.TrimEnd('\u001A', '\0').Replace("\uFEFF", "", StringComparison.Ordinal);
        if (text.Contains('\0', StringComparison.Ordinal))
            throw new InputLocation(source).Refuse(
                "this is not text, nor any other kind of file that Atoll knows. It reads jobs in YAML or JSON, and "
                + "targets from CSV, TSV, plain text, Excel workbooks, SVG, DXF and NumPy's .npy.");
        text = WithoutCodeFence(text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n'));
        var assumption = $"{source} is not Unicode, so it was read as Windows-1252; --encoding names another.";
        return new(text, assumed ? assumption : null);
    }

    /// <summary>By name or code page, such as <c>windows-1251</c>, <c>cp1251</c> or <c>1251</c>.</summary>
    public static Encoding? FindEncoding(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        name = name.Trim().ToLowerInvariant();
        try
        {
            return int.TryParse(name.StartsWith("cp", StringComparison.Ordinal) ? name[2..] : name, out var page)
                && page > 0
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name == "utf8" ? "utf-8" : name);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Text copied from Markdown may bring its fence along. Lines keep their numbers.</summary>
    private static string WithoutCodeFence(string text)
    {
        const string Fence = "```";
        var (first, last) = (text.IndexOf('\n'), text.AsSpan().TrimEnd().Length - Fence.Length);
        var fenced = first > 0 && last > first && text.AsSpan().StartsWith(Fence)
            && text.AsSpan(last).StartsWith(Fence);
        return fenced ? text[first..last] : text;
    }

    /// <summary>Digits and separators are ASCII, so in UTF-16 most of every second byte is zero.</summary>
    private static Encoding? DetectEncoding(byte[] bytes)
    {
        var length = Math.Min(bytes.Length, 4096);
        var zeros = new int[2];
        for (var index = 0; index < length; index++)
            zeros[index % 2] += bytes[index] == 0 ? 1 : 0;
        if (Math.Max(zeros[0], zeros[1]) > length / 4)
            return zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;
        return Utf8.IsValid(bytes) ? Encoding.UTF8 : null;
    }
}
