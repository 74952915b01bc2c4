using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Checking;

internal static class LinkRatioCheck
{
    /// <param name="most">Null for no limit.</param>
    /// <param name="rounding">By how much a length may be off.</param>
    public static Check Of(IReadOnlyList<double> lengths, double? most, double rounding = 0)
    {
        double shortest = lengths.Count == 0 ? 1 : lengths[0], longest = shortest;
        for (var index = 1; index < lengths.Count; index++)
            (shortest, longest) = (Math.Min(shortest, lengths[index]), Math.Max(longest, lengths[index]));
        var ratio = longest / shortest;
        var allowed = most is null ? "" : $"; at most {most:G6} is allowed";
        return new(
            "maxLinkRatio",
            shortest > 0 && !(ratio > most * (1 + Assessment.Slack + rounding / shortest)),
            $"The longest link is {ratio:G4} times the shortest{allowed}.")
        {
            Value = double.IsFinite(ratio) ? ratio : null,
            Limit = most,
        };
    }
}
