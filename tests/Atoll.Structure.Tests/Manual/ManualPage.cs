using System.Text.RegularExpressions;
using Atoll.Structure.Tests.Sources;

namespace Atoll.Structure.Tests.Manual;

/// <summary>What a Markdown page refers to, and the anchors that it offers. Fenced blocks hold neither.</summary>
internal sealed partial class ManualPage(SourceFile file)
{
    private readonly string prose = FencedBlock().Replace(file.Text, "");

    public string Path => file.Path;

    /// <summary>Its relative links and images.</summary>
    public IEnumerable<PageLink> Links => Link().Matches(CodeSpan().Replace(prose, ""))
        .Select(match => match.Groups[1].Value)
        .Where(written => !written.Contains(':', StringComparison.Ordinal))
        .Select(Resolve);

    /// <summary>The words between backticks.</summary>
    public IEnumerable<string> CodeWords =>
        CodeSpan().Matches(prose).SelectMany(match => match.Groups[1].Value.Split(' ', '\n'));

    /// <summary>As GitHub makes them of the headings.</summary>
    public IEnumerable<string> Anchors => Heading().Matches(prose)
        .Select(match => Punctuation().Replace(match.Groups[1].Value, "").Replace(' ', '-').ToLowerInvariant());

    private PageLink Resolve(string written)
    {
        var parts = written.Split('#', 2);
        var steps = Path.Split('/').ToList();
        if (parts[0].Length > 0)
            steps.RemoveAt(steps.Count - 1);
        foreach (var step in parts[0].Split('/').Where(step => step is not ("" or ".")))
        {
            if (step == ".." && steps is [.., not ".."])
                steps.RemoveAt(steps.Count - 1);
            else
                steps.Add(step);
        }

        return new(written, string.Join('/', steps), parts.ElementAtOrDefault(1));
    }

    [GeneratedRegex("^ *```.*?^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex FencedBlock();

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex CodeSpan();

    [GeneratedRegex(@"\]\(([^)\s]+)[^)]*\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"^#+ +(.*\S)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}

/// <param name="Target">The file or folder, from the root of the checkout.</param>
internal sealed record PageLink(string Written, string Target, string? Anchor);
