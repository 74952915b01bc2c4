using System.Text;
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
        var (tone, headline, summary, failed) = DesignVerdict.Of(review);
        var html = new StringBuilder($"<div class=\"verdict {tone}\"><strong>{headline}</strong>");
        html.Append("<p>").Append(Escape(summary)).Append("</p><ul>");
        foreach (var failure in failed)
            html.Append("<li class=\"failure\">").Append(Escape(failure)).Append("</li>");
        foreach (var warning in review.Warnings)
            html.Append("<li>").Append(Escape(warning)).Append("</li>");
        if (review.Assessment.Feasible && sensitivity is not null)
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
}
