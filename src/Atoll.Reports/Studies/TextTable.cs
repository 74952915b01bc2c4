using System.Text;
using System.Text.RegularExpressions;
using Atoll.Reports.Formatting;

namespace Atoll.Reports.Studies;

/// <summary>A table of plain text, which every format draws in its own way and escapes for itself.</summary>
/// <param name="Numeric">The columns that hold numbers.</param>
internal sealed partial record TextTable(
    string Caption, IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<string>> Rows, Range Numeric)
{
    public string ToText()
    {
        List<string[]> lines = [.. Rows.Prepend(Headings).Select(row => row.Select(Markup.Printable).ToArray())];
        var widths = Headings.Select((_, column) => lines.Max(line => line[column].Length)).ToList();
        return string.Concat(lines.Select(line => string.Join("  ", line.Select(Pad)).TrimEnd() + "\n"));

        string Pad(string cell, int column) =>
            IsNumeric(column) ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
    }

    public string ToMarkdown()
    {
        var rule = string.Concat(Headings.Select((_, column) => IsNumeric(column) ? "---:|" : "---|"));
        return $"{Markdown(Caption)}\n\n{Line(Headings)}|{rule}\n{string.Concat(Rows.Select(Line))}";

        static string Line(IReadOnlyList<string> row) => $"| {string.Join(" | ", row.Select(Markdown))} |\n";
    }

    public string ToHtml()
    {
        return $"<div class=\"scroll\"><table><thead>{Line(Headings, "th")}</thead>\n"
            + $"<tbody>{string.Concat(Rows.Select(row => Line(row, "td")))}</tbody></table></div>\n"
            + $"<p class=\"note\">{Markup.Escape(Caption)}</p>\n";

        string Line(IReadOnlyList<string> row, string tag) =>
            $"<tr>{string.Concat(row.Select((cell, column) => Cell(cell, IsNumeric(column), tag)))}</tr>\n";

        static string Cell(string text, bool numeric, string tag) =>
            $"<{tag}{(numeric ? " class=\"number\"" : "")}>{Markup.Escape(text)}</{tag}>";
    }

    /// <summary>Needs the booktabs package.</summary>
    public string ToLatex()
    {
        var body = Rows.Select(
            row => Line(row.Select((cell, column) => IsNumeric(column) ? LatexNumber(cell) : Latex(cell))));
        return $$"""
            \begin{table}
            \centering\footnotesize
            \caption{{{Latex(Caption)}}}
            \begin{tabular}{{{string.Concat(Headings.Select((_, column) => IsNumeric(column) ? 'r' : 'l'))}}}
            \toprule
            {{Line(Headings.Select(Latex))}}
            \midrule
            {{string.Join('\n', body)}}
            \bottomrule
            \end{tabular}
            \end{table}

            """;

        static string Line(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";
    }

    public static string Markdown(string text) => MarkdownSyntax().Replace(Markup.Printable(text), @"\$0");

    public static string Latex(string text)
    {
        var escaped = new StringBuilder();
        foreach (var character in Markup.Printable(text))
        {
            escaped.Append(character switch
            {
                '#' or '$' or '%' or '&' or '_' or '{' or '}' => $"\\{character}",
                '\\' => @"\textbackslash{}",
                '~' => @"\textasciitilde{}",
                '^' => @"\textasciicircum{}",
                '<' => @"\textless{}",
                '>' => @"\textgreater{}",
                '|' => @"\textbar{}",
                '–' => "--",

                // At the start of a row these would be read as options of the line break before it.
                '[' or '*' => $"{{{character}}}",
                _ => character.ToString(),
            });
        }

        return escaped.ToString();
    }

    private static string LatexNumber(string cell) => Number().Match(cell) switch
    {
        { Success: false } => Latex(cell),
        var match when match.Groups[2].Success => $"${match.Groups[1]}\\times10^{{{match.Groups[2]}}}$",
        _ => $"${cell}$",
    };

    [GeneratedRegex(@"[\\`*_\[\]<>|&~$#!]")]
    private static partial Regex MarkdownSyntax();

    [GeneratedRegex(@"^(-?[0-9.]+)(?:e(-?[0-9]+))?$")]
    private static partial Regex Number();

    private bool IsNumeric(int column) =>
        column >= Numeric.Start.GetOffset(Headings.Count) && column < Numeric.End.GetOffset(Headings.Count);
}
