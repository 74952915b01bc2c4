using System.Collections;
using System.Text;
using System.Text.RegularExpressions;
using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Reports.Reviews;

namespace Atoll.Reports.Exports;

/// <summary>A design's drawing as a job of its own in YAML, to be edited and evaluated again.</summary>
internal static partial class DrawingJob
{
    public static string Write(DesignReview review, Drawing drawing)
    {
        double? Limit(string check) => review.Assessment.Checks.FirstOrDefault(each => each.Name == check)?.Limit;

        // A family may measure fewer links for its ratio than a drawing does.
        var ratio = LinkRatioCheck.Of(drawing.LinkLengths(), Limit("maxLinkRatio"), drawing.Rounding());
        var passed = review.Assessment.Checks.All(check => check.Name != ratio.Name || check.Passed);
        var head = new JsonMap
        {
            [JobKeys.Name] = review.Job.Name,
            [JobKeys.Mechanism] = DrawingFormat.Key,
            [JobKeys.LengthUnit] = review.Job.LengthUnit,
            ["constraints"] = new JsonMap
            {
                ["minTransmission"] = Limit("minTransmission") ?? 0,
                [ratio.Name] = ratio.Passed == passed ? ratio.Limit : null,
            },
        };
        var text = new StringBuilder();
        foreach (var (key, value) in head.WithoutNulls())
            text.Append(key).Append(": ").Append(Flow(value)).Append('\n');
        text.Append(DrawingFormat.Key).Append(":\n");
        foreach (var (key, value) in DrawingFormat.Write(drawing).Where(part => part.Key != DrawingFormat.Stops))
        {
            text.Append("  ").Append(key).Append(key == DrawingFormat.Joints ? ":" : $": {Flow(value)}").Append('\n');
            foreach (var (name, place) in key == DrawingFormat.Joints ? (JsonMap)value! : [])
                text.Append("    ").Append(Flow(name)).Append(": ").Append(Flow(place)).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>Text is quoted, as in JSON, unless no reader of YAML could take it for anything else.</summary>
    private static string Flow(object? value) => value switch
    {
        JsonMap map => $"{{{string.Join(", ", map.Select(pair => $"{pair.Key}: {Flow(pair.Value)}"))}}}",
        string word when PlainWord().IsMatch(word) => word,
        IEnumerable items and not string => $"[{string.Join(", ", items.Cast<object?>().Select(Flow))}]",
        _ => JsonText.Write(value).TrimEnd('\n'),
    };

    [GeneratedRegex(@"\A(?!(?:null|true|false|yes|no|on|off)\z)[a-z][a-z0-9_-]*\z", RegexOptions.IgnoreCase)]
    private static partial Regex PlainWord();
}
