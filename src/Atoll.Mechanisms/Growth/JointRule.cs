namespace Atoll.Mechanisms.Growth;

internal enum JointRuleKind
{
    /// <summary>It is on the ground.</summary>
    Pivot,

    /// <summary>It is the tip of the input link, which turns about the first joint.</summary>
    Crank,

    /// <summary>Two new links, from the first joint and from the second, meet at it.</summary>
    Pin,

    /// <summary>It rides on a link that ends at the first joint. The second number says on which: 0 or 1.</summary>
    Carried,
}

/// <summary>How one joint of a generated layout follows from others.</summary>
internal readonly record struct JointRule(JointRuleKind Kind, int First = 0, int Second = 0)
{
    public static JointRule Pivot => new(JointRuleKind.Pivot);

    /// <summary>How many links end at it: two at a pin, and one at the crank's tip.</summary>
    public int Links => Kind == JointRuleKind.Pin ? 2 : Kind == JointRuleKind.Crank ? 1 : 0;

    public static JointRule On(RuleLink link) =>
        link.IsGround ? Pivot : new(JointRuleKind.Carried, link.Joint, link.Side);

    /// <summary>The joint on which one of those links hangs.</summary>
    public int End(int side) => side == 0 ? First : Second;

    public JointRule WithEnd(int side, int joint) =>
        side == 0 ? this with { First = joint } : this with { Second = joint };
}

/// <summary>A link, known by the pin or crank tip at which it ends and by its side there.</summary>
internal readonly record struct RuleLink(int Joint, int Side)
{
    public static RuleLink Ground => new(-1, 0);

    public bool IsGround => Joint < 0;

    public bool Carries(IReadOnlyList<JointRule> rules, int joint) =>
        rules[joint] == JointRule.On(this) || (!IsGround && (joint == Joint || joint == rules[Joint].End(Side)));

    /// <summary>The ground first.</summary>
    public static List<RuleLink> AllOf(IReadOnlyList<JointRule> rules)
    {
        List<RuleLink> links = [Ground];
        for (var joint = 0; joint < rules.Count; joint++)
        {
            for (var side = 0; side < rules[joint].Links; side++)
                links.Add(new(joint, side));
        }

        return links;
    }
}
