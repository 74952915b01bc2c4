using System.Text.RegularExpressions;
using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Jobs.Studies;
using Atoll.Jobs.Studies.Analysis;
using Atoll.Jobs.Studies.Execution;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Studies;
using Atoll.Testing;
using static Atoll.Reports.Studies.TextTable;

namespace Atoll.Benchmarks.Studies;

/// <summary>Makes the part of docs/algorithms/findings.md that holds figures, all from the runs made here.</summary>
internal sealed class FindingsBenchmark : IBenchmark
{
    private const string Marker = "<!-- The command writes all that follows. -->\n";
    private const string WithEveryRun = "bee-colony", ManyIslands = "front-many-islands";

    private static readonly string[] Studies =
    [
        "cases", "standard", "tlbo-against-ga", WithEveryRun, "routes", "migration", "migration-polished", "mixed",
        "front-migration", ManyIslands, "front-algorithms",
    ];

    public string Name => "findings";

    public string Summary =>
        "The studies behind docs/algorithms/findings.md. [--write | STUDY...] [--runs N] [--threads N]";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var write = arguments.Contains("--write");
        var named = Studies.Intersect(arguments).ToArray();
        List<string> sections = [];
        foreach (var study in write || named.Length == 0 ? Studies : named)
        {
            using var folder = new TemporaryFolder();
            var file = $"examples/studies/{study}.yaml";
            var comparison = await RunStudyAsync(
                Repository.PathOf(file), folder.Path, arguments.NumberAfter("--runs"),
                arguments.NumberAfter("--threads") ?? Environment.ProcessorCount);
            string[] runs = study == WithEveryRun ? [EveryRun(comparison, folder.Path).ToMarkdown()]
                : study == ManyIslands ? [StudyTables.Pairs(comparison.Problems[0]).ToMarkdown()]
                : [];
            var section = string.Join('\n', ["", .. Section(comparison, file), .. runs]);

            // A number and a full stop that wrap to the start of a line would begin a list.
            sections.Add(Regex.Replace(section, @"(?m)^( *\d+)\. ", @"$1\. "));
            Console.Write(sections[^1]);
        }

        if (!write)
            return;
        var page = Repository.PathOf("docs/algorithms/findings.md");
        AtomicFile.Write(page, (await File.ReadAllTextAsync(page)).Split(Marker)[0] + Marker + string.Concat(sections));
    }

    /// <summary>Runs a study file in a folder, which keeps the design of every run.</summary>
    private static async Task<StudyComparison> RunStudyAsync(string file, string folder, int? runs, int threads)
    {
        Dictionary<string, DocumentNode> options = runs is null
            ? []
            : new() { [Study.RunsSetting.Key] = DocumentNode.Of(runs, new("--runs")) };
        using var held = StudyFolder.Begin(
            folder, StudyLoader.Load(file, options, new Dictionary<string, object?>()), []);
        return await new StudyRunner(held).RunAsync(StudyRunner.RunLocally, threads, null, CancellationToken.None);
    }

    private static IEnumerable<string> Section(StudyComparison comparison, string file)
    {
        yield return $"## {Markdown(comparison.Study.Name)}\n";
        yield return Paragraph(comparison.Study.Description ?? "");
        yield return StudyReport.Wrap($"`atoll compare {file}`: {Markdown(comparison.Protocol)}", 120);
        if (comparison.Problems.Count > 2)
        {
            yield return StudyTables.Ranks(comparison)!.ToMarkdown();
            yield return Paragraph(comparison.Conclusion);
            if (comparison.Study.Contestants.Count == 2)
                yield return string.Concat(comparison.Problems.Select(each => Bullet(comparison.ConclusionOn(each))));
            yield break;
        }

        foreach (var problem in comparison.Problems)
        {
            yield return StudyTables.Summary(problem).ToMarkdown();
            yield return Paragraph(comparison.ConclusionOn(problem));
        }
    }

    private static string Paragraph(string text) => StudyReport.Wrap(Markdown(text), 120);

    private static string Bullet(string text) =>
        $"- {StudyReport.Wrap(Markdown(text), 118).TrimEnd().Replace("\n", "\n  ")}\n";

    /// <summary>The first contestant's designs, as the paper tabulates its own.</summary>
    private static TextTable EveryRun(StudyComparison comparison, string folder)
    {
        var (contestant, mechanism) =
            (comparison.Problems[0].Contestants[0], comparison.Study.Problems[0].Jobs[0].Mechanism);
        var rows = contestant.Runs.Select((run, index) => (string[])
        [
            $"{index + 1}",
            .. DesignOf(index).Values.Select(value => $"{value:0.000000}"),
            $"{run.Objective:0.000000}",
            run.Feasible ? "yes" : "no",
        ]);
        return new(
            $"Each run of {contestant.Name}, in {mechanism.LengthUnit} and degrees.",
            ["Run", .. mechanism.Variables.Select(variable => variable.Name), "Objective", "Feasible"],
            [.. rows], ..^1);

        Design DesignOf(int run) =>
            DesignFile.Load(Path.Combine(folder, StudyFolder.FileOf(new(0, 0, run))), mechanism).Design;
    }
}
