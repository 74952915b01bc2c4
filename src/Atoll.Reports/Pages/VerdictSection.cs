using System.Text;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Formatting;
using Atoll.Reports.Reviews;
using static Atoll.Reports.Formatting.Markup;

namespace Atoll.Reports.Pages;

/// <summary>What stands beside the moving mechanism: whether to build it, and to what dimensions.</summary>
internal static class VerdictSection
{
    public static string Verdict(DesignReview review, ToleranceSensitivity? sensitivity, string advice)
    {
        var assessment = review.Assessment;
        var failed = assessment.Checks.Where(check => check.Required && !check.Passed).Select(check => check.Detail)
            .ToList();
        var (tone, headline) = !assessment.Feasible ? ("bad", "Not feasible")
            : review.Warnings.Count > 0
                ? ("warn", $"Feasible, with {MessageText.Count(review.Warnings.Count, "warning")}")
            : ("good", "Feasible");
        var lead = assessment.Feasible ? "It passes every required check."
            : failed.Count > 0 ? $"It fails {MessageText.Count(failed.Count, "required check")}."
            : "It cannot be assembled everywhere that it is scored.";

        var html = new StringBuilder($"<div class=\"verdict {tone}\"><strong>{headline}</strong>");
        html.Append("<p>").Append(Escape($"{lead} {Accuracy(review)}")).Append("</p><ul>");
        foreach (var failure in failed)
            html.Append("<li class=\"failure\">").Append(Escape(failure)).Append("</li>");
        foreach (var warning in review.Warnings)
            html.Append("<li>").Append(Escape(warning)).Append("</li>");
        if (assessment.Feasible && sensitivity is not null)
            html.Append("<li class=\"aside\">").Append(Escape(sensitivity.Summary)).Append("</li>");
        return html.Append("</ul>").Append(advice).Append("</div>").ToString();
    }

    public static string Dimensions(DesignReview review)
    {
        var (variables, design) = (review.Variables, review.Design);
        var longest = 0.0;
        foreach (var index in LengthTolerance.Lengths(review.Variables))
            longest = Math.Max(longest, Math.Abs(design.Values[index]));

        var table = new HtmlTable();
        for (var index = 0; index < variables.Count; index++)
        {
            var variable = variables[index];
            if (variable.PerTarget)
                continue;
            var description = variable.Description.TrimEnd('.');
            description = description.Length == 0 ? "" : char.ToUpperInvariant(description[0]) + description[1..];
            var tag = variable.Range.IsFixed ? "fixed" : review.BoundOf(index) is { } side ? $"{side} bound" : null;
            table.Add(
                HtmlCell.Text(variable.Name, "name"),
                new(Escape(description) + (tag is null ? "" : $" <span class=\"tag\">{tag}</span>"), "note"),
                HtmlCell.Number(Show(design.Values[index], variable.Quantity, longest)),
                HtmlCell.Text(review.Units.Of(variable.Quantity), "unit"));
        }

        var branches = design.Branches.Count == 0
            ? ""
            : $"<p class=\"note\">Assembled on {(design.Branches.Count == 1 ? "branch" : "branches")} " +
                $"{string.Join(", ", design.Branches.Select(branch => branch > 0 ? "+1" : "−1"))}." +
                $"{(design.Clockwise ? " The crank turns clockwise." : "")}</p>";
        var title = review.Mechanism.Specification.Statement is null ? "Dimensions" : "Variables";
        return $"<h2>{title}</h2>{table.ToHtml(title, "dimensions")}{branches}";
    }

    /// <summary>Lengths share their decimal places, as on a drawing: five digits of the longest.</summary>
    private static string Show(double value, Quantity quantity, double longest) => quantity switch
    {
        Quantity.Length or Quantity.Position => NumberFormat.AlignedWith(value, longest, 5),
        Quantity.Angle or Quantity.Arc => NumberFormat.AlignedWith(value, 100, 6),
        Quantity.Mass => NumberFormat.AlignedWith(value, 1, 5),
        _ => NumberFormat.Short(value, 6),
    };

    /// <summary>The worst misses, or for a mechanism without targets the figures that its family puts first.</summary>
    private static string Accuracy(DesignReview review)
    {
        var (assessment, units) = (review.Assessment, review.Units);
        List<string> worst = [];
        foreach (var kind in MissKind.In(assessment))
        {
            var miss = kind.Worst(assessment);
            var share = kind == MissKind.Distance && review.PathSize > 0
                ? $" ({NumberFormat.Short(100 * miss / review.PathSize, 2)}% of the path's size)"
                : "";
            if (double.IsFinite(miss))
                worst.Add($"{units.Show(miss, kind.Quantity)}{kind.Phrase}{share}");
        }

        if (worst.Count > 0)
            return $"Its largest miss is {MessageText.JoinWithAnd(worst)}.";
        if (assessment.Objectives.Count > 1)
            return "";
        if (assessment is { Figures.Count: > 0, Objectives.Count: 0 })
            return string.Join(
                " ", assessment.Figures.Take(2).Select(figure => $"{figure.Label}: {units.Show(figure)}."));
        return double.IsFinite(assessment.Objective)
            ? $"The objective is {NumberFormat.Short(assessment.Objective, 6)}."
            : "";
    }
}
