namespace Atoll.Reports.Formatting;

/// <summary>The shell of a page that is one file and works offline.</summary>
internal static class HtmlDocument
{
    // The page may fetch nothing, whatever finds its way into it.
    private const string Policy =
        "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:; base-uri 'none'";

    /// <param name="title">Plain text.</param>
    /// <param name="body">HTML.</param>
    /// <param name="assets">Embedded style sheets and scripts to add to <c>page.css</c>, by file name.</param>
    public static string Html(string title, string body, params string[] assets)
    {
        string styles = EmbeddedAssets.Read("page.css"), scripts = "";
        foreach (var name in assets)
        {
            if (name.EndsWith(".css", StringComparison.Ordinal))
                styles += EmbeddedAssets.Read(name);
            else
                scripts += $"<script type=\"module\">\n{EmbeddedAssets.Read(name)}</script>\n";
        }

        return $"""
            <!doctype html>
            <html lang="en-GB">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <title>{Markup.Escape(title)} · Atoll</title>
            <link rel="icon" href="data:,">
            <style>
            {styles}</style>
            </head>
            <body>
            {body}
            {scripts}</body>
            </html>

            """;
    }
}
