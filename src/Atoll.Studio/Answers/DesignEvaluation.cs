using System.Text.Json;
using Atoll.Cluster.Api;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Reviews;

namespace Atoll.Studio.Answers;

/// <summary>What <c>atoll evaluate --json</c> prints, with the verdict in words, and the motion.</summary>
internal static class DesignEvaluation
{
    private const int MostPoses = 720;

    public static JsonMap Of(JsonElement body, RecentJobs jobs, ApiLimits limits)
    {
        var (review, option) = DesignRequest.Read(body, "poses", jobs, limits);
        var poses = option?.AsWhole("poses") ?? 0;
        if (poses is < 0 or > MostPoses)
            throw option!.Refuse("poses", $"from 0 to {MostPoses}");
        var map = new CheckedDesign(review.Design, review.Assessment with { Warnings = review.Warnings })
            .ToMap(review.Mechanism);
        var verdict = DesignVerdict.Of(review);
        map["verdict"] = new JsonMap
        {
            ["tone"] = verdict.Tone,
            ["headline"] = verdict.Headline,
            ["summary"] = verdict.Summary,
            ["failures"] = verdict.Failures,
            ["figures"] = review.Assessment.Figures.Select(figure => new[] { figure.Label, review.Units.Show(figure) }),
        };
        if (poses > 0 && review.Mechanism.Animate(review.Design, (int)poses) is { Poses.Count: > 0 } motion)
            map["motion"] = Write(motion);
        return map;
    }

    private static JsonMap Write(Motion motion) => new JsonMap
    {
        ["cycles"] = motion.Cycles,
        ["joints"] = motion.Joints.Select(joint => new JsonMap { ["name"] = joint.Name, ["kind"] = Word(joint.Kind) }),
        ["links"] = motion.Links.Select(link => new JsonMap { ["kind"] = Word(link.Kind), ["joints"] = link.Joints }),
        ["slots"] = motion.Slots.Select(guide => new JsonMap
        {
            ["joint"] = guide.Slot.Joint,
            ["along"] = new[] { guide.Slot.Along.From, guide.Slot.Along.To },
            ["stroke"] = new[] { guide.Stroke.From, guide.Stroke.To },
        }),
        ["actuator"] = motion.Actuator is { } ends ? new[] { ends.From, ends.To } : null,
        ["poses"] = motion.Poses.Select(pose => pose.Places.Select(
            place => motion.Spherical ? new[] { place.X, place.Y, place.Z } : [place.X, place.Y])),
    }.WithoutNulls();

    private static string Word(Enum kind) => JsonNamingPolicy.CamelCase.ConvertName(kind.ToString());
}
