using System.Text;
using Atoll.Jobs.Studies.Analysis;
using Atoll.Reports.Formatting;

namespace Atoll.Reports.Studies;

/// <summary>A comparison in each format that a reader or a paper needs.</summary>
internal static class StudyReport
{
    public const string PageFile = "comparison.html";

    private static readonly Dictionary<string, Func<StudyComparison, string>> Writers = new()
    {
        [PageFile] = Html,
        ["runs.csv"] = Runs,
        ["tables.md"] = comparison => $"# {TextTable.Markdown(comparison.Study.Name)}\n\n{Markdown(comparison)}",
        ["tables.tex"] = Latex,
    };

    public static IEnumerable<string> FileNames => Writers.Keys;

    public static IEnumerable<(string Name, string Text)> Files(StudyComparison comparison) =>
        Writers.Select(writer => (writer.Key, writer.Value(comparison)));

    /// <param name="width">Sentences are wrapped at this many columns.</param>
    public static string Text(StudyComparison comparison, int width) => Assemble(
        comparison, text => Wrap(text, width), table => $"{Wrap(table.Caption, width)}\n{table.ToText()}");

    public static string Markdown(StudyComparison comparison) =>
        Assemble(comparison, text => TextTable.Markdown(text) + "\n", table => table.ToMarkdown());

    public static string Latex(StudyComparison comparison) => "% Needs \\usepackage{booktabs}.\n"
        + Assemble(comparison, text => TextTable.Latex(text) + "\n", table => table.ToLatex());

    /// <summary>One row for each run.</summary>
    public static string Runs(StudyComparison comparison) =>
        "problem,contestant,run,seed,objective,feasible,evaluations,seconds,target,evaluationsToTarget\n"
        + string.Concat(
            from problem in comparison.Problems
            from contestant in problem.Contestants
            from each in contestant.Runs.Index()
            let run = each.Item
            select string.Join(
                ',', Csv.Cell(problem.Name), Csv.Cell(contestant.Name), each.Index + 1, run.Seed,
                Csv.Cell(run.Objective), run.Feasible ? "true" : "false", run.Evaluations,
                Csv.Cell(Math.Round(run.Seconds, 4)), Csv.Cell(problem.Target),
                contestant.EvaluationsTo(run, problem.Target)) + "\n");

    public static string Html(StudyComparison comparison)
    {
        var page = new StringBuilder(
            $"<header><h1>{Markup.Escape(comparison.Study.Name)}</h1>"
            + $"<p>{Markup.Escape(comparison.Study.Description)}</p>"
            + $"<p>{Markup.Escape(comparison.Protocol)}</p></header>\n");
        foreach (var warning in comparison.Warnings)
            page.Append("<div class=\"verdict warn\"><p>").Append(Markup.Escape(warning)).Append("</p></div>\n");
        if (StudyTables.Ranks(comparison) is { } ranks)
            page.Append(Box(comparison.Conclusion)).Append(ranks.ToHtml());
        foreach (var problem in comparison.Problems)
        {
            page.Append(comparison.Problems.Count > 1 ? $"<h2>{Markup.Escape(problem.Name)}</h2>\n" : "")
                .Append(Box(comparison.ConclusionOn(problem)))
                .Append("<div class=\"charts\">\n")
                .Append(new BoxPlot(problem).ToFigure())
                .Append(problem.HasHistories ? StudyCharts.Convergence(problem).ToFigure() : "")
                .Append(problem.HasHistories ? StudyCharts.TargetsReached(problem).ToFigure() : "")
                .Append("</div>\n")
                .AppendJoin("", StudyTables.Of(problem).Select(table => table.ToHtml()));
        }

        page.Append("""
            <footer>A box holds the middle half of the feasible runs, and its whiskers reach the best and the worst.
            A median is drawn once more than half of the runs are feasible. The targets form a ladder from a typical
            first feasible objective to the problem's target, evenly spaced on a logarithmic scale. On a logarithmic
            axis, zero lies at the lower end.</footer>
            """);
        return HtmlDocument.Html(comparison.Study.Name, page.ToString());

        static string Box(string verdict) => $"<div class=\"verdict\"><p>{Markup.Escape(verdict)}</p></div>\n";
    }

    private static string Assemble(
        StudyComparison comparison, Func<string, string> paragraph, Func<TextTable, string> table)
    {
        List<string> parts = [paragraph(comparison.Protocol)];
        foreach (var problem in comparison.Problems)
            parts.AddRange([.. StudyTables.Of(problem).Select(table), paragraph(comparison.ConclusionOn(problem))]);
        if (StudyTables.Ranks(comparison) is { } ranks)
            parts.AddRange(table(ranks), paragraph(comparison.Conclusion));
        parts.AddRange(comparison.Warnings.Select(warning => paragraph($"Warning: {warning}")));
        return string.Join('\n', parts);
    }

    public static string Wrap(string text, int width)
    {
        List<string> lines = [];
        foreach (var word in Markup.Printable(text).Split(' '))
        {
            if (lines.Count > 0 && lines[^1].Length + word.Length < width)
                lines[^1] += " " + word;
            else
                lines.Add(word);
        }

        return string.Join('\n', lines) + "\n";
    }
}
