using System.Text.RegularExpressions;
using Atoll.Testing;

namespace Atoll.Structure.Tests.Manual;

/// <summary>Where a manual leads its reader nowhere.</summary>
internal static partial class ManualFaults
{
    public static IEnumerable<string> BrokenLinks(IReadOnlyList<ManualPage> pages)
    {
        foreach (var page in pages)
        {
            foreach (var link in page.Links)
            {
                var target = pages.FirstOrDefault(each => each.Path == link.Target);
                if (target is null && !IsInCheckout(link.Target))
                    yield return $"{page.Path} links to {link.Written}, but there is no {link.Target}";
                else if (link.Anchor is { } anchor && target?.Anchors.Contains(anchor) != true)
                    yield return $"{page.Path} links to {link.Written}, but {link.Target} has no such heading";
            }
        }
    }

    /// <summary>The pages to which no chain of links leads from the first.</summary>
    public static IEnumerable<string> UnreachablePages(IReadOnlyList<ManualPage> pages)
    {
        var unreached = pages.ToDictionary(page => page.Path);
        Visit(pages[0].Path);
        return unreached.Keys.Order(StringComparer.Ordinal);

        void Visit(string path)
        {
            if (!unreached.Remove(path, out var page))
                return;
            foreach (var link in page.Links)
                Visit(link.Target);
        }
    }

    public static IEnumerable<string> MissingPaths(IReadOnlyList<ManualPage> pages) => pages.SelectMany(page =>
        page.CodeWords.Where(word => RepositoryPath().IsMatch(word) && !IsInCheckout(word))
            .Select(word => $"{page.Path} names {word}"));

    /// <summary>Letter case counts on every system, as it does on GitHub. The last name may have a wildcard.</summary>
    private static bool IsInCheckout(string path)
    {
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseSensitive, AttributesToSkip = 0 };
        string? found = Repository.Root;
        foreach (var name in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            found = Directory.Exists(found)
                ? Directory.EnumerateFileSystemEntries(found, name, options).FirstOrDefault()
                : null;
        }

        return found is not null;
    }

    /// <summary>Other paths, such as those in a run's folder, are the reader's own.</summary>
    [GeneratedRegex(@"^(?:\.ci|deploy|docs|examples|k8s|scripts|src|tests)/")]
    private static partial Regex RepositoryPath();
}
