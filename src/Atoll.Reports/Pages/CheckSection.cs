using System.Text;
using Atoll.Reports.Formatting;
using Atoll.Reports.Reviews;
using static Atoll.Reports.Formatting.Markup;

namespace Atoll.Reports.Pages;

/// <summary>What was verified of a design, and what becomes of it when it is made imperfectly.</summary>
internal static class CheckSection
{
    public static string Checks(DesignReview review)
    {
        var html = new StringBuilder("<section class=\"checks\"><h2>Figures and checks</h2><dl class=\"figures\">");
        var objective = review.Mechanism.Maximises ? "Objective, maximised" : "Objective";
        if (review.Mechanism.HasObjective)
            AppendFigure(objective, NumberFormat.Short(review.Assessment.Objective, 6));
        foreach (var figure in review.Assessment.Figures)
            AppendFigure(figure.Label, review.Units.Show(figure));

        var table = new HtmlTable("Result", "Check", "What was found");
        foreach (var check in review.Assessment.Checks)
        {
            table.Add(
                check.Passed ? new("✓ Pass", "good") : check.Required ? new("✗ Fail", "bad") : new("! Note", "warn"),
                HtmlCell.Text(check.Name, "name"),
                HtmlCell.Text(check.Detail));
        }

        return html.Append("</dl>").Append(table.ToHtml("Checks", "checks")).Append("</section>").ToString();

        void AppendFigure(string label, string value) =>
            html.Append("<div><dt>").Append(Escape(label)).Append("</dt><dd>").Append(Escape(value))
                .Append("</dd></div>");
    }

    public static string Tolerances(DesignReview review, ToleranceSensitivity sensitivity)
    {
        var exact = sensitivity.Exact;
        var kind = MissKind.In(exact).FirstOrDefault();
        var breaks = sensitivity.AllAtOnce.FailedChecks.Count > 0
            || sensitivity.Deviations.Any(each => each.FailedChecks.Count > 0);
        var table = new HtmlTable(
            "Length", "Off by", "Objective", "Change",
            kind is null ? null : review.Units.Heading("Largest miss", kind.Quantity),
            breaks ? "Can then fail" : null);
        AddRow("none", "", new("", 0, exact, 0, []));
        foreach (var deviation in sensitivity.Deviations)
            AddRow(deviation.Name, Signed(deviation.Change, 3), deviation);
        if (sensitivity.Deviations.Count > 1)
            AddRow("all at once", "as above", sensitivity.AllAtOnce);

        return $"""
            <section class="tolerances"><h2>If the lengths are off by {Escape(sensitivity.ToleranceText)}</h2>
            <p>{Escape(sensitivity.Summary)}</p>
            {table.ToHtml("Tolerances", "tolerances")}
            <p class="note">Each length was tried too long and too short, with all else unchanged, and the worse is
            shown. To state another tolerance, use <code>atoll report . --tolerance 0.5%</code>, or give a length.</p>
            </section>
            """;

        void AddRow(string name, string change, LengthDeviation deviation)
        {
            var difference = deviation.Assessment.Objective - exact.Objective;
            var share = difference / Math.Abs(exact.Objective);
            var growth = Math.Abs(share) < 10 ? $"{Signed(100 * share, 2)}%" : Signed(difference, 2);
            table.Add(
                HtmlCell.Text(name, "name"),
                HtmlCell.Number(change),
                HtmlCell.Number(NumberFormat.AlignedWith(deviation.Assessment.Objective, Math.Abs(exact.Objective), 5)),
                HtmlCell.Number(ReferenceEquals(deviation.Assessment, exact) ? "" : growth),
                kind is null
                    ? null
                    : HtmlCell.Number(NumberFormat.AlignedWith(kind.Worst(deviation.Assessment), kind.Worst(exact), 4)),
                breaks ? HtmlCell.Text(string.Join(", ", deviation.FailedChecks)) : null);
        }
    }

    private static string Signed(double value, int digits) =>
        (value > 0 ? "+" : "") + NumberFormat.Short(value, digits);
}
