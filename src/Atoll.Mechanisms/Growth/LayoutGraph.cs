using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Growth;

/// <summary>
/// A layout of pins in canonical form: only the joints that the last one needs, in an order that follows from the
/// structure alone. Two layouts that differ only in their naming therefore have the same rules and the same key.
/// </summary>
internal sealed class LayoutGraph
{
    private const string PivotNames = "QRSTUVWXYZ", MovingNames = "CDEFGHIJKLMN";

    /// <param name="rules">In canonical form already.</param>
    public LayoutGraph(JointRule[] rules)
    {
        Rules = rules;
        Key = string.Create(3 * rules.Length, rules, (letters, all) =>
        {
            for (var joint = 0; joint < all.Length; joint++)
            {
                (letters[3 * joint], letters[3 * joint + 1], letters[3 * joint + 2]) =
                    ((char)all[joint].Kind, (char)all[joint].First, (char)all[joint].Second);
            }
        });
    }

    /// <summary>The crank's pivot, its tip, and then each joint after those that it needs.</summary>
    public JointRule[] Rules { get; }

    public string Key { get; }

    /// <summary>With the ground.</summary>
    public int Links => 1 + Rules.Sum(rule => rule.Links);

    /// <param name="last">The joint that is traced, or the output's pin.</param>
    /// <param name="order">Receives, for each joint of the result, the one that it was.</param>
    /// <param name="keepsTip">
    /// An actuator holds the input link's tip. Otherwise any joint of that link on which something hangs may be its
    /// tip.
    /// </param>
    /// <returns>Null if a joint depends on itself, a dyad hangs on one link, or there is no dyad.</returns>
    public static LayoutGraph? Of(IReadOnlyList<JointRule> rules, int last, out int[] order, bool keepsTip = false)
    {
        var crank = 0;
        while (rules[crank].Kind != JointRuleKind.Crank)
            crank++;
        var least = Ordered(rules, crank, last, out order);
        var onCrank = JointRule.On(new(crank, 0));
        if (least is not null && !keepsTip && Array.Exists(order, joint => rules[joint] == onCrank))
        {
            var pins = order.Select(joint => rules[joint]).Where(rule => rule.Kind == JointRuleKind.Pin).ToList();
            least = pins.Exists(pin => pin.First == crank || pin.Second == crank) ? least : null;
            foreach (var tip in Array.FindAll(order, joint => rules[joint] == onCrank))
            {
                JointRule[] swapped = [.. rules.Select((rule, joint) =>
                    joint == tip ? rules[crank]
                    : joint == crank || rule == onCrank ? JointRule.On(new(tip, 0))
                    : rule)];
                if (Ordered(swapped, tip, last, out var own) is { } graph && graph.Precedes(least))
                    (least, order) = (graph, own);
            }
        }

        return least?.IsLinkage() == true ? least : null;
    }

    /// <summary>The rules of any program of pins, by its own joints, and which of those comes last.</summary>
    /// <param name="side">See <see cref="LayoutCandidate.Side"/>.</param>
    public static (JointRule[] Rules, int Last) RulesOf(LayoutProgram program, int side)
    {
        var rules = new JointRule[program.IsUsed.Length];
        foreach (var (index, step) in program.Steps.Index())
        {
            var hinge = step.Third >= 0 && side < 0 ? step.Third : step.First;
            rules[step.Joint] = index == 0 ? new(JointRuleKind.Crank, step.First)
                : step.Kind == StepKind.Pin ? new(JointRuleKind.Pin, step.First, step.Second)
                : new(JointRuleKind.Carried, step.Second, rules[step.Second].First == hinge ? 0 : 1);
        }

        return (rules, program.Steps[^1].Joint);
    }

    /// <summary>The same for equal keys, on any machine.</summary>
    public static ulong HashOf(string key) => key.Aggregate(0UL, (hash, letter) => RandomStream.Derive(hash, letter));

    /// <summary>
    /// The body is the link of the last joint, and the output the last link that hangs on a pivot, if there is one.
    /// </summary>
    /// <param name="traces">The last joint is the traced point.</param>
    public Layout ToLayout(bool traces)
    {
        var (links, last) = (RuleLink.AllOf(Rules), Rules.Length - 1);
        var bodies = links.ConvertAll(link => new DrawnLink(JointsOf(link)));
        JointPair PairOf(RuleLink link) => new(Rules[link.Joint].End(link.Side), link.Joint);
        var output = links.FindLastIndex(link => link.Joint > 1 && Rules[PairOf(link).From] == JointRule.Pivot);
        var body = Rules[last].Kind == JointRuleKind.Pin
            ? new RuleLink(last, 0)
            : new(Rules[last].First, Rules[last].Second);
        List<AssurGroup> groups = [new([1], [], [], true)];
        for (var link = 2; link < links.Count; link += 2)
            groups.Add(new([link, link + 1], [links[link].Joint], [], false));
        var drawing = new Drawing(Names(traces), bodies[0], bodies[1..], new(InputKind.Crank, new(0, 1)))
        {
            Point = traces ? last : null,
            Body = PairOf(body),
            Output = output < 0 ? null : PairOf(links[output]),
        };
        return new("auto", drawing) { Groups = groups };
    }

    /// <summary>Where both ends of a dyad look alike, either may come first, and the least key decides.</summary>
    private static LayoutGraph? Ordered(IReadOnlyList<JointRule> rules, int crank, int last, out int[] order)
    {
        order = [];
        var (shapes, ties) = (new ulong[rules.Count], new List<int>());
        if (!Describe(rules, last, rules[crank].First, shapes, ties))
            return null;
        LayoutGraph? least = null;
        for (var choice = 0; choice < 1 << ties.Count; choice++)
        {
            bool Swaps(int pin) => ties.IndexOf(pin) is >= 0 and var tie
                ? (choice >> tie & 1) == 1
                : shapes[rules[pin].First] < shapes[rules[pin].Second];
            List<int> visited = [rules[crank].First, crank];
            List<JointRule> renamed = [JointRule.Pivot, new(JointRuleKind.Crank)];
            Visit(rules, last, Swaps, visited, renamed);
            if (new LayoutGraph([.. renamed]) is var graph && graph.Precedes(least))
                (least, order) = (graph, [.. visited]);
        }

        return least;
    }

    /// <summary>
    /// Gives a joint a number that stands for all that it depends on. Deeper joints get greater ones.
    /// </summary>
    /// <returns>False if it depends on itself.</returns>
    private static bool Describe(
        IReadOnlyList<JointRule> rules, int joint, int crankPivot, ulong[] shapes, List<int> ties)
    {
        const ulong UnderWay = 1, Depth = 1UL << 56;
        static ulong After(ulong one, ulong other) => (Math.Max(one, other) / Depth + 1) * Depth
            + RandomStream.Derive(RandomStream.Derive(one, 0) ^ other, 1) % Depth;
        if (shapes[joint] != 0)
            return shapes[joint] != UnderWay;
        var (kind, first, second) = rules[joint];
        shapes[joint] = UnderWay;
        if (kind != JointRuleKind.Pivot && !(Describe(rules, first, crankPivot, shapes, ties)
            && (kind != JointRuleKind.Pin || Describe(rules, second, crankPivot, shapes, ties))))
        {
            return false;
        }

        if (kind == JointRuleKind.Pin && shapes[first] == shapes[second])
            ties.Add(joint);
        shapes[joint] = kind switch
        {
            JointRuleKind.Pivot => joint == crankPivot ? 2UL : 3UL,
            JointRuleKind.Crank => Depth,
            JointRuleKind.Pin =>
                After(Math.Max(shapes[first], shapes[second]), Math.Min(shapes[first], shapes[second])),
            _ => After(shapes[rules[first].End(second)], shapes[first]) ^ 1,
        };
        return true;
    }

    private static int Visit(
        IReadOnlyList<JointRule> rules, int joint, Func<int, bool> swaps, List<int> visited, List<JointRule> renamed)
    {
        if (visited.IndexOf(joint) is >= 0 and var known)
            return known;
        var rule = rules[joint];
        if (rule.Kind == JointRuleKind.Pin)
        {
            var first = swaps(joint) ? 1 : 0;
            rule = new(
                rule.Kind,
                Visit(rules, rule.End(first), swaps, visited, renamed),
                Visit(rules, rule.End(1 - first), swaps, visited, renamed));
        }
        else if (rule.Kind == JointRuleKind.Carried)
        {
            var swapped = rules[rule.First].Kind == JointRuleKind.Pin && swaps(rule.First);
            rule = new(
                rule.Kind, Visit(rules, rule.First, swaps, visited, renamed), swapped ? 1 - rule.Second : rule.Second);
        }

        visited.Add(joint);
        renamed.Add(rule);
        return visited.Count - 1;
    }

    private bool Precedes(LayoutGraph? other) => other is null || string.CompareOrdinal(Key, other.Key) < 0;

    private bool IsLinkage()
    {
        var links = RuleLink.AllOf(Rules);
        foreach (var rule in Rules)
        {
            foreach (var link in rule.Kind == JointRuleKind.Pin ? links : [])
            {
                if (link.Carries(Rules, rule.First) && link.Carries(Rules, rule.Second))
                    return false;
            }
        }

        return links.Count > 2;
    }

    private int[] JointsOf(RuleLink link)
    {
        List<int> joints = link.IsGround ? [] : [Rules[link.Joint].End(link.Side), link.Joint];
        for (var joint = 0; joint < Rules.Length; joint++)
        {
            if (Rules[joint] == JointRule.On(link))
                joints.Add(joint);
        }

        return [.. joints];
    }

    /// <summary>
    /// As in the named layouts: O and B for the crank, P for the point, and Q on for the other pivots.
    /// </summary>
    private DrawnJoint[] Names(bool traces)
    {
        static string Letter(string letters, int count) =>
            count < letters.Length ? $"{letters[count]}" : $"{letters[count % letters.Length]}2";
        var (pivots, moving, joints) = (0, 0, new DrawnJoint[Rules.Length]);
        for (var joint = 0; joint < joints.Length; joint++)
        {
            var name = joint < 2 ? $"{"OB"[joint]}"
                : traces && joint == joints.Length - 1 ? "P"
                : Rules[joint] == JointRule.Pivot ? Letter(PivotNames, pivots++)
                : Letter(MovingNames, moving++);
            joints[joint] = new(name, 0);
        }

        return joints;
    }
}
