using System.Text;

namespace Atoll.Reports.Formatting;

/// <summary>Keeps a user's text as text in HTML and SVG.</summary>
internal static class Markup
{
    /// <summary>Safe both between tags and inside a quoted attribute, and always well-formed XML.</summary>
    public static string Escape(string? text) => Printable(text)
        .Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").Replace("'", "&#39;");

    /// <summary>
    /// One line that shows as it reads. Line ends and tabs become spaces; other control characters, those that
    /// reverse the direction of writing, and halves of surrogate pairs become U+FFFD.
    /// </summary>
    public static string Printable(string? text)
    {
        if (text is null || !text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text ?? "";
        var printable = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            printable.Append(rune.Value switch
            {
                '\t' or '\n' or '\r' or 0x2028 or 0x2029 => " ",
                < 0x20 or (>= 0x7F and <= 0x9F) or 0xFFFE or 0xFFFF => "\uFFFD",
                (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) => "\uFFFD",
                _ => rune.ToString(),
            });
        }

        return printable.ToString();
    }
}
