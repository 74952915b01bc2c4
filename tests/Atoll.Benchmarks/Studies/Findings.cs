using Atoll.Jobs;
using Atoll.Jobs.Studies;
using Atoll.Jobs.Studies.Analysis;
using Atoll.Reports.Studies;
using Atoll.Testing;
using static Atoll.Reports.Studies.TextTable;

namespace Atoll.Benchmarks.Studies;

/// <summary>Prints docs/findings.md. Every figure and verdict on that page comes from the runs made here.</summary>
internal sealed class Findings : IBenchmark
{
    private const string WithEveryRun = "bee-colony";

    private static readonly string[] Studies = ["cases", "standard", "tlbo-against-ga", WithEveryRun, "routes", "migration", "mixed"];

    public string Name => "findings";

    public string Summary => "Runs the studies behind docs/findings.md and prints that page. [--runs N] [--threads N]";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        Console.Write("""
            # Findings

            What comes out when the algorithms, the papers' methods and Atoll's defaults meet at equal evaluations.
            [Comparing algorithms](compare.md) explains the tests. The studies are seeded and count evaluations, so
            any machine gives these figures. This page is written by:

            ```sh
            dotnet run -c Release --project tests/Atoll.Benchmarks -- findings > docs/findings.md
            ```

            """);
        foreach (var study in Studies)
        {
            using var folder = new TemporaryFolder();
            var file = $"examples/studies/{study}.yaml";
            await Console.Error.WriteLineAsync(file);
            var comparison = await Comparisons.RunAsync(
                Repository.PathOf(file), folder.Path, Comparisons.Number(arguments, "--runs"),
                Comparisons.Number(arguments, "--threads") ?? Environment.ProcessorCount);
            Console.Write(string.Join('\n', Section(comparison, file).Prepend("")));
            if (study == WithEveryRun)
                Console.Write('\n' + EveryRun(comparison, folder.Path).ToMarkdown());
        }
    }

    private static IEnumerable<string> Section(Comparison comparison, string file)
    {
        yield return $"## {Markdown(comparison.Study.Name)}\n";
        yield return Paragraph(comparison.Study.Description ?? "");
        yield return StudyReport.Wrap($"`atoll compare {file}`: {Markdown(comparison.Protocol)}", 120);
        if (comparison.Contests.Count > 2)
        {
            yield return StudyTables.Ranks(comparison)!.ToMarkdown();
            yield return Paragraph(comparison.Verdict);
            yield return string.Concat(comparison.Contests.Select(contest => $"- {Markdown(comparison.VerdictOn(contest))}\n"));
            yield break;
        }

        foreach (var contest in comparison.Contests)
        {
            yield return StudyTables.Summary(contest).ToMarkdown();
            yield return Paragraph(comparison.VerdictOn(contest));
        }
    }

    private static string Paragraph(string text) => StudyReport.Wrap(Markdown(text), 120);

    /// <summary>The first contestant's designs, as the paper tabulates its own.</summary>
    private static TextTable EveryRun(Comparison comparison, string folder)
    {
        var (entrant, mechanism) = (comparison.Contests[0].Entrants[0], comparison.Study.Problems[0].Jobs[0].Mechanism);
        var rows = entrant.Runs.Select((run, index) => (string[])
        [
            $"{index + 1}",
            .. DesignFile.Load(Path.Combine(folder, StudyFolder.FileOf(new(0, 0, index))), mechanism).Design.Values.Select(value => $"{value:0.000000}"),
            $"{run.Objective:0.000000}",
            run.Feasible ? "yes" : "no",
        ]);
        return new(
            $"Each run of {entrant.Name}, in {mechanism.LengthUnit} and degrees.",
            ["Run", .. mechanism.Variables.Select(variable => variable.Name), "Objective", "Feasible"], [.. rows], ..^1);
    }
}
