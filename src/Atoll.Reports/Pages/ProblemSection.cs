using Atoll.Evolution.Settings;
using Atoll.Jobs.Results;
using Atoll.Reports.Charts;
using Atoll.Reports.Exports;
using Atoll.Reports.Formatting;
using Atoll.Reports.Reviews;
using static Atoll.Reports.Formatting.Markup;

namespace Atoll.Reports.Pages;

/// <summary>What a report shows of a user's own problem: its front, a design, and what holds that back.</summary>
internal static class ProblemSection
{
    private const int MostColumns = 6, Shades = 4;

    /// <param name="result">Null for a design that the user gave.</param>
    public static string Write(DesignReview review, RunResult? result)
    {
        var failed = result?.FailedPoints > 0
            ? $"<p class=\"advice\">{Escape(ProblemText.FailedPoints(result))}</p>"
            : "";
        return (result?.Front.Count > 0 ? Front(result) : "") + $"""
            <section class="overview still">{VerdictSection.Verdict(review, null, failed)}
            <div class="facts">{VerdictSection.Dimensions(review)}</div></section>
            {Figures(review)}{Constraints(review)}
            """ + (result is { Front.Count: 0, Alternatives.Count: > 0 } ? Alternatives(result) : "");
    }

    private static string Figures(DesignReview review)
    {
        var sense = review.Mechanism.Maximises ? "Maximised" : "Minimised";
        var figures = ProblemText.Objectives(review.Job).Select(name => $"{sense}: {name}")
            .Zip(review.Assessment.Objectives)
            .Concat(review.Assessment.Figures.Select(each => (each.Label, each.Value)))
            .Select(each => $"<div><dt>{Escape(each.Item1)}</dt><dd>{NumberFormat.Short(each.Item2, 7)}</dd></div>");
        return $"<section><h2>Figures</h2><dl class=\"figures\">{string.Concat(figures)}</dl></section>\n";
    }

    private static string Constraints(DesignReview review)
    {
        var checks = review.Assessment.Checks.Where(check => check.IsActive is not null).ToList();
        if (checks.Count == 0)
            return "";
        var table = new HtmlTable("State", "Constraint", "What was found");
        foreach (var check in checks)
        {
            table.Add(
                !check.Passed ? new("✗ Broken", "bad")
                    : check.IsActive == true ? new("● Active", "warn")
                    : new("✓ Slack", "good"),
                HtmlCell.Text(check.Name, "name"), HtmlCell.Text(check.Detail));
        }

        var active = checks.Where(check => check.IsActive == true).Select(check => check.Name).ToList();
        var lead = active.Count == 0
            ? "The design lies on the limit of none."
            : $"The design lies on the limit of {MessageText.List(active)}. Only easing an active constraint, or a "
                + "bound that is met, can give a better design nearby.";
        return $"""
            <section class="checks"><h2>Constraints</h2><p>{lead}</p>{table.ToHtml("Constraints", "checks")}</section>
            """;
    }

    private static string Front(RunResult result)
    {
        var names = ProblemText.Objectives(result.Job);
        (int X, int Y)[] views = names.Count == 2 ? [(0, 1)] : [(0, 1), (0, 2), (1, 2)];
        var charts = string.Concat(views.Select(view => Chart(result, names, view.X, view.Y).ToFigure()));
        var table = Designs(result, result.Front, "The front");
        var both = views.Length == 1
            ? $"<div class=\"split\"><div>{charts}</div>{table}</div>"
            : $"<div class=\"charts\">{charts}</div>{table}";
        return $"""
            <section class="front"><h2>The front</h2>
            <p>No design that was found beats any of these {result.Front.Count} on every objective. All are
            feasible. The first is shown below, and {ProblemTables.FrontFile} has them all in full.</p>
            {both}
            </section>
            """;
    }

    /// <summary>A third objective is shown by colour, in bands of equally many designs.</summary>
    private static Plot Chart(RunResult result, List<string> names, int across, int up)
    {
        var (points, third) = (result.Front.Select(member => member.Assessment.Objectives).ToList(), 3 - across - up);
        var bands = names.Count == 2
            ? [[.. points]]
            : points.OrderBy(point => point[third]).Chunk((points.Count + Shades - 1) / Shades).ToList();
        var series = bands.Select(band => new PlotSeries(
            names.Count == 2 ? "" : $"to {NumberFormat.Short(band[^1][third], 3)}",
            [.. band.Select(point => point[across])], [.. band.Select(point => point[up])])
        {
            Style = SeriesStyle.Dots,
        });
        var title = $"{names[up]} against {names[across]}{(names.Count == 2 ? "" : $", coloured by {names[third]}")}";
        return new(title, names[across], names[up], [.. series]) { Width = 480, Height = 300 };
    }

    private static string Alternatives(RunResult result) => $"""
        <section class="alternatives"><h2>Other designs</h2>
        <p>Each is feasible, and differs from the better ones by a step or by 3% of a range.</p>
        {Designs(result, result.Alternatives, "Other designs")}</section>
        """;

    private static string Designs(RunResult result, IEnumerable<CheckedDesign> designs, string label)
    {
        var variables = result.Job.Mechanism.Variables.Take(MostColumns).Select(variable => variable.Name);
        var hasConstraints = result.Assessment!.Checks.Any(check => check.IsActive is not null);
        var table = new HtmlTable(
            ["Design", .. ProblemText.Objectives(result.Job), .. variables, hasConstraints ? "Active" : null]);
        foreach (var (index, (design, assessment)) in designs.Index())
        {
            var active = assessment.Checks.Where(check => check.IsActive == true).Select(check => check.Name);
            table.Add(
            [
                HtmlCell.Number($"{index + 1}"),
                .. assessment.Objectives.Select(value => HtmlCell.Number(value, 6)),
                .. design.Values.Take(MostColumns).Select(value => HtmlCell.Number(value)),
                hasConstraints ? HtmlCell.Text(MessageText.List(active)) : null,
            ]);
        }

        return table.ToHtml(label, "designs");
    }
}
