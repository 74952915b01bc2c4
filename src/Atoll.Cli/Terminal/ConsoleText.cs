using System.Globalization;
using System.Text;

namespace Atoll.Cli.Terminal;

/// <summary>
/// All that the command prints. Results go to standard output, and everything else to standard error.
/// </summary>
internal static class ConsoleText
{
    /// <summary>Spells out whatever could move the cursor, change colours, start a line or reorder the text.</summary>
    public static string Printable(string text) => text.Any(IsUnsafe)
        ? string.Concat(text.Select(letter => IsUnsafe(letter) ? $"\\u{(int)letter:x4}" : letter.ToString()))
        : text;

    /// <summary>One line of a result, made safe.</summary>
    public static void Line(string text = "") => Console.Out.WriteLine(Printable(text));

    /// <summary>One line about the work, made safe.</summary>
    public static void Note(string text) => Console.Error.WriteLine(Printable(text));

    public static void Error(string message) => Note($"atoll: {message}");

    /// <summary>Rows in columns as wide as their widest cell, made safe.</summary>
    public static void Table(IEnumerable<string[]> rows, string indent = "  ")
    {
        var cells = rows.Select(row => row.Select(Printable).ToArray()).ToList();
        foreach (var row in cells)
        {
            var line = new StringBuilder(indent);
            for (var column = 0; column < row.Length; column++)
                line.Append(
                    row[column].PadRight(cells.Max(each => column < each.Length - 1 ? each[column].Length : 0) + 2));
            Console.Out.WriteLine(line.ToString().TrimEnd());
        }
    }

    /// <summary>A word as it would be typed in a shell.</summary>
    public static string ShellQuote(string text) =>
        text.Length > 0
            && text.All(letter => char.IsLetterOrDigit(letter) || "-_./:=,+".Contains(letter, StringComparison.Ordinal))
            ? text
            : OperatingSystem.IsWindows() ? $"\"{text}\"" : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static bool IsUnsafe(char letter) => char.GetUnicodeCategory(letter)
        is UnicodeCategory.Control or UnicodeCategory.Format
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
