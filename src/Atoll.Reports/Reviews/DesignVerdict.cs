using Atoll.Evolution.Settings;
using Atoll.Reports.Formatting;

namespace Atoll.Reports.Reviews;

/// <summary>Whether to build a design, in plain words.</summary>
/// <param name="Tone">good, warn or bad.</param>
/// <param name="Failures">A sentence for each required check that it fails.</param>
internal sealed record DesignVerdict(string Tone, string Headline, string Summary, IReadOnlyList<string> Failures)
{
    public static DesignVerdict Of(DesignReview review)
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
        return new(tone, headline, $"{lead} {Accuracy(review)}", failed);
    }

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
