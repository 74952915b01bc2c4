using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;

namespace Atoll.Jobs.Tables;

/// <summary>One of a file's curves, as it is listed.</summary>
/// <param name="Name">The user's own text; empty if it has none.</param>
/// <param name="Alias">Another name that chooses it, such as its layer's.</param>
/// <param name="Describe">Its points and size. It is asked only of the curves that are listed.</param>
internal sealed record CurveOffer(string Name, string? Alias, Func<string> Describe);

/// <summary>
/// Chooses among a file's curves by number or name, or else lists them. Only the user ever joins them.
/// </summary>
internal sealed class CurveChoice(InputLocation file, IReadOnlyList<CurveOffer> offers)
{
    public const string All = "all";

    private const int MostListed = 100;

    /// <summary>A sentence to add to the list.</summary>
    public string? Remark { get; init; }

    /// <summary>Other ways to read the file, to offer after its curves.</summary>
    public IReadOnlyList<InputChoice> Others { get; init; } = [];

    /// <param name="wanted">A number from 1, a name, numbers with + between them, or <see cref="All"/>.</param>
    /// <returns>The curves' places from 0, in the order to be travelled, and what is to be said of them.</returns>
    public (List<int> Curves, List<string> Notes) Make(DocumentNode? wanted)
    {
        var every = Enumerable.Range(0, offers.Count).ToList();
        if (wanted is null)
        {
            return offers.Count == 1 ? (every, []) : throw file.Ask(
                $"there are {offers.Count:N0} curves, and one must be chosen.{(Remark is null ? "" : $" {Remark}")}",
                [.. Listed(every), .. Others]);
        }

        var text = wanted.AsShortText(TableOptions.CurveKey).Trim();
        var named = Named(text, every);
        if (PlaceOf(text) is null && named.Count > 1)
            throw file.Ask($"{named.Count:N0} of its curves are called {MessageText.Quote(text)}.", Listed(named));
        var places = text.Split('+').Select(PlaceOf).ToList();
        var chosen = places is [{ } only] ? [only]
            : named is [_] ? named
            : text.Equals(All, StringComparison.OrdinalIgnoreCase) ? every
            : !places.Contains(null) && places.Distinct().Count() == places.Count ? [.. places.OfType<int>()]
            : throw file.Ask(
                $"it has {MessageText.Count(offers.Count, "curve")}, counted from 1, and none is {wanted.Found}."
                + MessageText.Suggest(text, offers.Take(MostListed).Select(offer => MessageText.Shorten(offer.Name))),
                Listed(every));
        return (chosen, offers.Count == 1 ? [] : [Describe(chosen)]);
    }

    private int? PlaceOf(string text) =>
        NumberText.ParseWhole(text) is { } number && number >= 1 && number <= offers.Count ? (int)number - 1 : null;

    /// <summary>Those that match best: by name before another name, and exactly before in any letter case.</summary>
    private List<int> Named(string text, List<int> every)
    {
        Func<CurveOffer, string?>[] names = [offer => offer.Name, offer => offer.Alias];
        var matches =
            from comparer in (StringComparer[])[StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase]
            from name in names
            select every.FindAll(place => text != "" && comparer.Equals(name(offers[place]), text));
        return matches.FirstOrDefault(places => places.Count > 0) ?? [];
    }

    private IEnumerable<InputChoice> Listed(List<int> places) => places.Take(MostListed)
        .Select(place => new InputChoice(
            $"{place + 1}: {(offers[place].Name == "" ? "" : $"{MessageText.Shorten(offers[place].Name)}, ")}"
            + offers[place].Describe(), TableOptions.CurveKey, $"{place + 1}"));

    private string Describe(List<int> chosen) => chosen is [var only]
        ? $"That is curve {only + 1} of {offers.Count:N0}"
            + (offers[only].Name == "" ? "." : $", {MessageText.Quote(offers[only].Name)}.")
        : $"That is curves {MessageText.List(chosen.Select(place => $"{place + 1}"))} of {offers.Count:N0}, joined.";
}
