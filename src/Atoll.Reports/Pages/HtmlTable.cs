using System.Text;
using Atoll.Reports.Formatting;

namespace Atoll.Reports.Pages;

/// <summary>
/// An HTML table whose headings are aligned as the cells of its first row are. A null leaves a column out.
/// </summary>
internal sealed class HtmlTable(params string?[] headings)
{
    private readonly StringBuilder body = new();
    private HtmlCell?[] first = [];

    public void Add(params HtmlCell?[] row)
    {
        first = body.Length == 0 ? row : first;
        body.Append("<tr>");
        foreach (var cell in row)
        {
            if (cell is not null)
                body.Append(cell.Class is null ? "<td>" : $"<td class=\"{cell.Class}\">").Append(cell.Html)
                    .Append("</td>");
        }

        body.Append("</tr>\n");
    }

    /// <param name="label">What a screen reader calls it. A table that scrolls must be reachable by keyboard.</param>
    public string ToHtml(string label, string classes)
    {
        var head = new StringBuilder();
        for (var column = 0; column < headings.Length; column++)
        {
            if (headings[column] is null)
                continue;
            var number = first.ElementAtOrDefault(column)?.Class == "number";
            head.Append(number ? "<th scope=\"col\" class=\"number\">" : "<th scope=\"col\">");
            head.Append(Markup.Escape(headings[column])).Append("</th>");
        }

        return $"<div class=\"scroll\" role=\"region\" aria-label=\"{label}\"><table class=\"{classes}\">" +
            $"{(head.Length > 0 ? $"<thead><tr>{head}</tr></thead>" : "")}\n<tbody>{body}</tbody></table></div>\n";
    }
}

internal sealed record HtmlCell(string Html, string? Class = null)
{
    public static HtmlCell Text(string? text, string? classes = null) => new(Markup.Escape(text), classes);

    public static HtmlCell Number(string text) => Text(text, "number");

    public static HtmlCell Number(double value, int digits = 4) => new(NumberFormat.Short(value, digits), "number");
}
