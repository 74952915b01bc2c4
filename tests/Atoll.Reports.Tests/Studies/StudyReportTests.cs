using System.Text.RegularExpressions;
using System.Xml.Linq;
using Atoll.Jobs;
using Atoll.Jobs.Studies;
using Atoll.Jobs.Studies.Analysis;
using Atoll.Reports.Studies;

namespace Atoll.Reports.Tests.Studies;

public sealed partial class StudyReportTests
{
    private const string Awkward = "=1+1 <b>&_%|\\x\u001b[2J";

    [Fact]
    public void The_page_has_three_charts_for_each_problem_and_fetches_nothing()
    {
        var page = StudyReport.Html(Sample());
        var charts = Charts().Matches(page).Select(match => XElement.Parse(match.Value)).ToList();

        Assert.Equal(6, charts.Count);
        Assert.Equal(
            [2, 2, 2], new[] { Count(charts[0], "box"), Count(charts[1], "band"), Count(charts[2], "series") });
        Assert.DoesNotMatch("src=|href=\"(?!data:)|<b>", page);
        Assert.Contains("bare, without polishing or restarts", page, StringComparison.Ordinal);

        static int Count(XElement chart, string kind) =>
            chart.Descendants().Count(each => (string?)each.Attribute("class") == kind);
    }

    [Fact]
    public void The_csv_has_a_row_for_each_run_at_full_precision()
    {
        var lines = StudyReport.Runs(Sample(key => 1.0 / 3 + key.Run)).TrimEnd().Split('\n');

        Assert.Equal(1 + 2 * 2 * 5, lines.Length);
        Assert.Equal("one,de,1,7,0.3333333333333333,true,1000,0.5,2,900", lines[1]);
        Assert.StartsWith("one,'=1+1", lines[6], StringComparison.Ordinal);
    }

    [Fact]
    public void A_name_stays_text_in_every_format()
    {
        Assert.DoesNotContain('\u001b', StudyReport.Text(Sample(), 100));
        Assert.Contains(@"| =1+1 \<b\>\&\_%\|\\x", StudyReport.Markdown(Sample()), StringComparison.Ordinal);
        Assert.Contains(
            @"=1+1 \textless{}b\textgreater{}\&\_\%\textbar{}\textbackslash{}x", StudyReport.Latex(Sample()),
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_is_set_in_latex_and_markdown_with_its_numbers_to_the_right()
    {
        TextTable table = new("At 5%", ["Name", "p"], [["a_1", "-1.5e-7"], ["b", "–"]], 1..);

        Assert.Equal("At 5%\n\n| Name | p |\n|---|---:|\n| a\\_1 | -1.5e-7 |\n| b | – |\n", table.ToMarkdown());
        Assert.Equal(
            """
            \begin{table}
            \centering\footnotesize
            \caption{At 5\%}
            \begin{tabular}{lr}
            \toprule
            Name & p \\
            \midrule
            a\_1 & $-1.5\times10^{-7}$ \\
            b & -- \\
            \bottomrule
            \end{tabular}
            \end{table}

            """,
            table.ToLatex());
    }

    [Fact]
    public void Medians_that_are_close_get_the_digits_that_tell_them_apart() => Assert.Equal(
        ["680.6301", "680.6302"],
        StudyTables.Summary(Sample(key => 680.6301 + 1e-4 * key.Contestant).Problems[0]).Rows.Select(row => row[2]));

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(0)]
    [InlineData(-3)]
    [InlineData(double.Epsilon)]
    [InlineData(1e150)]
    public void Runs_that_are_all_alike_or_all_infeasible_leave_no_hole_in_any_file(double objective) =>
        Assert.All(StudyReport.Files(Sample(_ => objective)), file => Assert.DoesNotMatch("NaN|Infinity|∞", file.Text));

    private static StudyComparison Sample(Func<StudyRunKey, double>? objective = null)
    {
        var job = JobLoader.Load("sphere", new Dictionary<string, object?> { ["search.polish"] = false });
        Study study = new(
            "id", Awkward, 1, 5, new(), ["de", Awkward], [new("one", 2, [job, job]), new(Awkward, null, [job, job])]);
        return new(study, key => (objective?.Invoke(key) ?? 1 + key.Run + 10 * key.Contestant) is var value
            && double.IsNaN(value)
            ? new(7, value, false, 1000, 0.5, [])
            : new(7, value, true, 1000, 0.5, [new(20, value + 100, 0), new(900, value, 0)]));
    }

    [GeneratedRegex("<svg.*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Charts();
}
