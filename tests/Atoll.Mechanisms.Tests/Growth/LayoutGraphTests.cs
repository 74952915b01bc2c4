using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Growth;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Tests.Growth;

public class LayoutGraphTests
{
    [Fact]
    public void Renaming_joints_and_swapping_a_dyads_sides_keeps_the_key()
    {
        var random = new Random(1);
        var graphs = Drawn(dyads: 7, draws: 1500);
        Assert.Contains(graphs, graph => graph.Links == 16);
        foreach (var graph in graphs)
        {
            var names = Enumerable.Range(0, graph.Rules.Length).ToArray();
            random.Shuffle(names);
            var swaps = Array.ConvertAll(graph.Rules, rule => rule.Kind == JointRuleKind.Pin && random.Next(2) == 0);
            var renamed = new JointRule[names.Length];
            foreach (var (joint, rule) in graph.Rules.Index())
            {
                renamed[names[joint]] = rule.Kind switch
                {
                    JointRuleKind.Pivot => rule,
                    JointRuleKind.Crank => rule with { First = names[rule.First] },
                    JointRuleKind.Pin =>
                        new(rule.Kind, names[rule.End(swaps[joint] ? 1 : 0)], names[rule.End(swaps[joint] ? 0 : 1)]),
                    _ => new(rule.Kind, names[rule.First], swaps[rule.First] ? 1 - rule.Second : rule.Second),
                };
            }

            Assert.Equal(graph.Key, LayoutGraph.Of(renamed, names[^1], out _)!.Key);
        }
    }

    /// <summary>
    /// The judge tries every numbering of the links, and describes each joint by the links that carry it.
    /// </summary>
    [Fact]
    public void Layouts_with_different_keys_are_different_linkages()
    {
        static string Description(Drawing drawing) => Orders([.. Enumerable.Range(2, drawing.BodyCount - 2)])
            .Select(order => (int[])[0, 1, .. order])
            .Select(order => string.Join(' ', drawing.Joints
                .Select((_, joint) => (joint == drawing.Point ? "P" : "")
                    + string.Concat(order.Select(body => drawing.BodyAt(body).Carries(joint) ? 1 : 0)))
                .Order(StringComparer.Ordinal)))
            .Min(StringComparer.Ordinal)!;

        var graphs = Drawn(dyads: 3, draws: 600);

        Assert.True(graphs.Count > 100);
        Assert.Equal(graphs.Count,
            graphs.Select(graph => Description(graph.ToLayout(traces: true).Structure)).Distinct().Count());
    }

    [Fact]
    public void Every_generated_layout_has_one_freedom_and_all_the_classic_ones_come_up()
    {
        var random = new Random(1);
        var drawings = Drawn(dyads: 2, draws: 1000).Concat(Drawn(dyads: 6, draws: 150))
            .Select(graph =>
                graph.ToLayout(traces: true).Structure.Moved(_ => new(random.NextDouble(), random.NextDouble())))
            .ToList();

        drawings.ForEach(DrawingFaults.Refuse);
        Assert.Superset(
            new HashSet<string> { "four-bar", "watt-1", "watt-2", "stephenson-1", "stephenson-3", "6-bar", "12-bar" },
            drawings.Select(LayoutNames.Of).ToHashSet());
    }

    [Fact]
    public void A_named_layout_is_known_by_its_name() => Assert.All(
        Layout.Named.Where(layout => !layout.IsAlias),
        layout => Assert.Equal(layout.Name, LayoutNames.Of(layout.Structure)));

    [Fact]
    public void A_circular_or_rigid_layout_is_none()
    {
        JointRule[] start = [JointRule.Pivot, new(JointRuleKind.Crank), JointRule.Pivot];

        Assert.Null(LayoutGraph.Of([.. start, new(JointRuleKind.Pin, 1, 4), new(JointRuleKind.Carried, 3)], 4, out _));
        Assert.Null(LayoutGraph.Of([.. start, new(JointRuleKind.Pin, 1, 0)], 3, out _));
        Assert.Null(LayoutGraph.Of([.. start, new(JointRuleKind.Carried, 1)], 3, out _));
    }

    private static List<LayoutGraph> Drawn(int dyads, int draws)
    {
        var random = new RandomStream(7);
        return [.. Enumerable.Range(0, draws).Select(_ => RandomLayouts.Draw(dyads, traces: true, random))
            .OfType<LayoutGraph>().DistinctBy(graph => graph.Key)];
    }

    private static IEnumerable<int[]> Orders(int[] items) => items.Length < 2
        ? [items]
        : items.SelectMany(first => Orders([.. items.Except([first])]).Select(rest => (int[])[first, .. rest]));
}
