using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Documents;

/// <summary>Where a text stands in its document, with its quotes, escapes and folded lines.</summary>
/// <param name="Start">Of its opening quote, its block's marker or its first character.</param>
internal readonly record struct WrittenText(string? Document, int Start)
{
    /// <summary>The line and column of one character of the text as it was read, or of its end.</summary>
    public InputLocation Locate(InputLocation location, string text, int offset)
    {
        if (Document is null)
            return location with { Column = offset + 1 };

        // Only spaces are lost or gained in reading, so the other characters are counted off.
        var (at, marker) = (Start, Document.ElementAtOrDefault(Start));
        at = marker is '"' or '\'' ? at + 1 : marker is '|' or '>' ? Document.IndexOf('\n', at) + 1 : at;
        var isEnd = text.Skip(offset).All(char.IsWhiteSpace);
        for (var left = text.Take(offset).Count(letter => !char.IsWhiteSpace(letter)); at < Document.Length;)
        {
            var escape = marker == '"' && Document[at] == '\\' ? Document.ElementAtOrDefault(at + 1) : '\0';
            var isSpace = char.IsWhiteSpace(Document[at]) || escape is 'n' or 'r' or 't' or '\n' or '\r';
            if (left == 0 && (isEnd || !isSpace))
                break;
            left -= isSpace ? 0 : 1;
            at += escape == 'u' ? 6 : escape != '\0' ? 2 : 1;
        }

        var before = Document.AsSpan(0, Math.Min(at, Document.Length));
        return location with
        {
            Line = location.Line > 0 ? before.Count('\n') + 1 : 0,
            Column = before.Length - before.LastIndexOf('\n'),
        };
    }
}
