using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Layouts;

namespace Atoll.Mechanisms.Growth;

/// <summary>What designers call a drawing's layout, whatever its joints are named.</summary>
internal static class LayoutNames
{
    private static readonly Lazy<Dictionary<string, string>> ByKey = new(() => (
        from layout in Layout.Named
        where !layout.IsAlias && layout.Structure.Slots.Count == 0
        from side in (int[])[1, -1]
        select (Key: KeyOf(layout, side), layout.Name)).DistinctBy(each => each.Key).ToDictionary());

    /// <summary>A name that <c>layout</c> takes if there is one, and otherwise such as "8-bar".</summary>
    public static string Of(Drawing drawing)
    {
        var links = drawing.BodyCount + drawing.Slots.Count;
        if (drawing is { Slots: [var slot], BodyCount: 3 })
            return drawing.BodyOf(slot.Along) == 0 ? "slider-crank" : "inverted-slider";
        if (drawing is not { Slots: [], Point: not null } || links == 4)
            return links == 4 && drawing.Slots.Count == 0 ? "four-bar" : $"{links}-bar";
        try
        {
            return ByKey.Value.GetValueOrDefault(KeyOf(new("", drawing), 1), $"{links}-bar");
        }
        catch (InputException)
        {
            return $"{links}-bar";
        }
    }

    private static string KeyOf(Layout layout, int side)
    {
        var point = layout.Structure.Point!.Value;
        var graph = LayoutGraph.Of(LayoutGraph.RulesOf(new(layout, [point]), side).Rules, point, out _);
        return graph?.Links == layout.Links ? graph.Key : "";
    }
}
