using Atoll.Jobs.Documents;
using Atoll.Reports.Reviews;

namespace Atoll.Studio.Answers;

/// <summary>What <c>atoll evaluate --json</c> prints, with the verdict in words.</summary>
internal static class DesignEvaluation
{
    public static JsonMap Of(DesignRequest request)
    {
        var (job, design) = request.Read();
        var review = DesignReview.Of(job, design);
        var map = review.WithWarnings().ToMap(job.Mechanism);
        var verdict = DesignVerdict.Of(review);
        map["verdict"] = new JsonMap
        {
            ["tone"] = verdict.Tone,
            ["headline"] = verdict.Headline,
            ["summary"] = verdict.Summary,
            ["failures"] = verdict.Failures,
            ["figures"] = review.Assessment.Figures.Select(figure => new[] { figure.Label, review.Units.Show(figure) }),
        };
        return map;
    }
}
