using System.Collections;
using System.Text;
using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Parts;
using Atoll.Mechanisms.Spaces;
using Atoll.Mechanisms.Statics;
using Atoll.Reports.Reviews;

namespace Atoll.Reports.Exports;

/// <summary>
/// A design's drawing as a job of its own in YAML, to be edited and evaluated again. Its stops and layers are left to
/// be found afresh.
/// </summary>
internal static class DrawingJob
{
    public static string Write(DesignReview review, Drawing drawing)
    {
        double? Limit(string check) => review.Assessment.Checks.FirstOrDefault(each => each.Name == check)?.Limit;

        var ratio = Limit("maxLinkRatio") is { } most && RatioAgrees(review, drawing, most) ? most : (double?)null;
        var head = new JsonMap
        {
            [JobKeys.Name] = review.Job.Name,
            [JobKeys.Mechanism] = DrawingFormat.Key,
            [JobKeys.LengthUnit] = review.Job.LengthUnit,
            ["constraints"] = new JsonMap
            {
                ["minTransmission"] = Limit("minTransmission") ?? 0,
                ["maxLinkRatio"] = ratio,
            },
        };
        var job = review.Job.Family.TakesDrawing ? review.Job.ToMap() : [];
        foreach (var key in (string[])[InstallationSpace.Key, BuildSizes.Key, AppliedLoad.Key])
            head[key] = job.GetValueOrDefault(key);
        var text = new StringBuilder();
        foreach (var (key, value) in head.WithoutNulls())
            text.Append(key).Append(": ").Append(Flow(value)).Append('\n');
        text.Append(DrawingFormat.Key).Append(":\n");
        var parts = DrawingFormat.Write(drawing with { Layers = [] });
        parts.Remove(DrawingFormat.Stops);
        foreach (var (key, value) in parts)
        {
            text.Append("  ").Append(key).Append(key == DrawingFormat.Joints ? ":" : $": {Flow(value)}").Append('\n');
            foreach (var (name, place) in key == DrawingFormat.Joints ? (JsonMap)value! : [])
                text.Append("    ").Append(Flow(name)).Append(": ").Append(Flow(place)).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>A family may measure fewer links for its ratio than a drawing does.</summary>
    private static bool RatioAgrees(DesignReview review, Drawing drawing, double most)
    {
        var ratio = LinkRatioCheck.Of(drawing.LinkLengths(), most, drawing.Rounding());
        return review.Assessment.Checks.All(check => check.Name != ratio.Name || check.Passed == ratio.Passed);
    }

    /// <summary>Text is quoted, as in JSON, unless no reader of YAML could take it for anything else.</summary>
    private static string Flow(object? value) => value switch
    {
        JsonMap map => $"{{{string.Join(", ", map.Keys.Select(key => $"{key}: {Flow(map[key])}"))}}}",
        string word when IsPlain(word) => word,
        IEnumerable items and not string => $"[{string.Join(", ", items.Cast<object?>().Select(Flow))}]",
        _ => JsonText.Write(value).TrimEnd('\n'),
    };

    private static bool IsPlain(string word)
    {
        var plain = word.Length > 0 && char.IsAsciiLetter(word[0]);
        foreach (var letter in word)
            plain &= char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-';
        return plain && word.ToLowerInvariant() is not ("null" or "true" or "false" or "yes" or "no" or "on" or "off");
    }
}
