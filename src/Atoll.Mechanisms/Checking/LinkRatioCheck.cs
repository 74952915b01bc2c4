using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Checking;

internal static class LinkRatioCheck
{
    /// <param name="most">Null for no limit.</param>
    /// <param name="rounding">By how much a length may be off.</param>
    public static Check Of(IReadOnlyList<double> lengths, double? most, double rounding = 0)
    {
        var shortest = lengths.DefaultIfEmpty(1).Min();
        var ratio = lengths.DefaultIfEmpty(1).Max() / shortest;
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
