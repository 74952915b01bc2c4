using System.Globalization;
using Atoll.Structure.Tests.Sources;
using Atoll.Testing;
using Microsoft.CodeAnalysis;

namespace Atoll.Structure.Tests.Lines;

internal static class WideLines
{
    private const string LimitKey = "max_line_length";

    /// <summary>Describes each line that is wider than its file's limit, and each file that has no limit.</summary>
    /// <param name="editorConfig">The text of the <c>.editorconfig</c> at the root of the checkout.</param>
    public static IEnumerable<string> In(IEnumerable<SourceFile> files, string editorConfig)
    {
        var settings = AnalyzerConfigSet.Create(
            new[] { AnalyzerConfig.Parse(editorConfig, Repository.PathOf(".editorconfig")) });
        return files.SelectMany(file =>
            settings.GetOptionsForSourcePath(Repository.PathOf(file.Path)).AnalyzerOptions
                .TryGetValue(LimitKey, out var limit)
                ? In(file, int.Parse(limit, CultureInfo.InvariantCulture))
                : [$"{file.Path} has no {LimitKey} in .editorconfig"]);
    }

    private static IEnumerable<string> In(SourceFile file, int limit) =>
        from line in file.Text.ReplaceLineEndings("\n").Split('\n').Index()
        let width = line.Item.EnumerateRunes().Count()
        where width > limit
        select $"{file.Path}:{line.Index + 1} has {width} columns, but may have {limit}";
}
