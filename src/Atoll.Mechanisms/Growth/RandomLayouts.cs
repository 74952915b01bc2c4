using Atoll.Numerics;

namespace Atoll.Mechanisms.Growth;

/// <summary>Draws layouts of pins. Any that dyads can solve, and in which every link counts, may come up.</summary>
internal static class RandomLayouts
{
    /// <summary>Each dyad hangs on a link of the one before it, or else is left out for want of use.</summary>
    /// <param name="traces">The last joint may ride on a link, and need not be a pin.</param>
    /// <returns>Null if the draw made no linkage.</returns>
    public static LayoutGraph? Draw(int dyads, bool traces, RandomStream random)
    {
        List<JointRule> rules = [JointRule.Pivot, new(JointRuleKind.Crank)];
        int Add(JointRule rule)
        {
            rules.Add(rule);
            return rules.Count - 1;
        }

        int JointOn(RuleLink link, double fresh)
        {
            var known = Enumerable.Range(0, rules.Count).Where(joint => link.Carries(rules, joint)).ToList();
            return random.Uniform() < fresh ? Add(JointRule.On(link)) : known[random.Below(known.Count)];
        }

        var last = 1;
        for (var dyad = 0; dyad < dyads; dyad++)
        {
            var links = RuleLink.AllOf(rules);
            RuleLink AnyLink() => random.Uniform() < 0.3 ? RuleLink.Ground : links[random.Below(links.Count)];
            var latest = random.Uniform() < 0.8 ? new(last, random.Below(rules[last].Links)) : AnyLink();
            last = dyad == 0
                ? Add(new(JointRuleKind.Pin, 1, Add(JointRule.Pivot)))
                : Add(new(JointRuleKind.Pin, JointOn(latest, 0.75), JointOn(AnyLink(), 0.75)));
        }

        if (traces && random.Uniform() < 0.9)
            last = Add(JointRule.On(new(last, dyads > 1 ? random.Below(2) : 0)));
        return LayoutGraph.Of(rules, last, out _);
    }
}
