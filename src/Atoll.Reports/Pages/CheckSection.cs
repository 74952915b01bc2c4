using System.Text;
using Atoll.Reports.Reviews;
using static Atoll.Reports.Markup;

namespace Atoll.Reports.Pages;

/// <summary>What was verified of a design, and what becomes of it when it is made imperfectly.</summary>
internal static class CheckSection
{
    public static string Checks(Review review)
    {
        var html = new StringBuilder("<section class=\"checks\"><h2>Figures and checks</h2><dl class=\"figures\">");
        AppendFigure(
            review.Mechanism.Problem.Maximises ? "Objective, maximised" : "Objective",
            Numerals.Short(review.Assessment.Objective, 6));
        foreach (var figure in review.Assessment.Figures)
            AppendFigure(figure.Label, review.Units.Show(figure));

        var table = new Table("Result", "Check", "What was found");
        foreach (var check in review.Assessment.Checks)
        {
            table.Add(
                check.Passed ? new("✓ Pass", "good") : check.Required ? new("✗ Fail", "bad") : new("! Note", "warn"),
                Cell.Text(check.Name, "name"),
                Cell.Text(check.Detail));
        }

        return html.Append("</dl>").Append(table.ToHtml("Checks", "checks")).Append("</section>").ToString();

        void AppendFigure(string label, string value) =>
            html.Append("<div><dt>").Append(Escape(label)).Append("</dt><dd>").Append(Escape(value))
                .Append("</dd></div>");
    }

    public static string Tolerances(Review review, Sensitivity sensitivity)
    {
        var exact = review.Assessment;
        var fit = Fit.In(exact).FirstOrDefault();
        var breaks = sensitivity.Together.Broken.Count > 0 || sensitivity.Deviations.Any(each => each.Broken.Count > 0);
        var table = new Table(
            "Length", "Off by", "Objective", "Change",
            fit is null ? null : review.Units.Heading("Largest miss", fit.Quantity),
            breaks ? "Can then fail" : null);
        AddRow("none", "", new("", 0, exact, 0, []));
        foreach (var deviation in sensitivity.Deviations)
            AddRow(deviation.Name, Signed(deviation.Change, 3), deviation);
        if (sensitivity.Deviations.Count > 1)
            AddRow("all at once", "as above", sensitivity.Together);

        return $"""
            <section class="tolerances"><h2>If the lengths are off by {Escape(sensitivity.Stated)}</h2>
            <p>{Escape(sensitivity.Summary)}</p>
            {table.ToHtml("Tolerances", "tolerances")}
            <p class="note">Each length was tried too long and too short, with all else unchanged, and the worse is shown.
            To state another tolerance, use <code>atoll report . --tolerance 0.5%</code>, or give a length.</p>
            </section>
            """;

        void AddRow(string name, string change, Deviation deviation)
        {
            var difference = deviation.Assessment.Objective - exact.Objective;
            var share = difference / Math.Abs(exact.Objective);
            var growth = Math.Abs(share) < 10 ? $"{Signed(100 * share, 2)}%" : Signed(difference, 2);
            table.Add(
                Cell.Text(name, "name"),
                Cell.Number(change),
                Cell.Number(Numerals.Beside(deviation.Assessment.Objective, Math.Abs(exact.Objective), 5)),
                Cell.Number(ReferenceEquals(deviation.Assessment, exact) ? "" : growth),
                fit is null ? null : Cell.Number(Numerals.Beside(fit.Worst(deviation.Assessment), fit.Worst(exact), 4)),
                breaks ? Cell.Text(string.Join(", ", deviation.Broken)) : null);
        }
    }

    private static string Signed(double value, int digits) => (value > 0 ? "+" : "") + Numerals.Short(value, digits);
}
