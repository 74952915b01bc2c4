using System.Numerics;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Layouts;

namespace Atoll.Mechanisms.Growth;

/// <summary>A linkage with its layout, as a front holds it and a migrant carries it.</summary>
/// <param name="Given">Which of the job's own layouts it has, or -1 if it has a generated one.</param>
/// <param name="Graph">That generated one.</param>
internal sealed record LayoutDesign(int Given, LayoutGraph? Graph, LayoutCandidate Candidate)
{
    private const int Header = 4;

    public string Key => Graph?.Key ?? $"given {Given}";

    /// <summary>A drawing may have more joints than a generated layout, but has no rules.</summary>
    public static int MostGenes(int inputs) => Header + 2 * Drawing.MostJoints + inputs;

    /// <summary>The given layout, the side and two counts; then the rules, the joints and the inputs.</summary>
    public double[] ToGenes()
    {
        var (rules, (joints, inputs, side)) = (Graph?.Rules ?? [], Candidate);
        List<double> genes = [Given, side, rules.Length, joints.Length];
        foreach (var rule in rules)
            genes.AddRange([(int)rule.Kind, rule.First, rule.Second]);
        foreach (var joint in joints)
            genes.AddRange([joint.Real, joint.Imaginary]);
        return [.. genes, .. inputs];
    }

    public static LayoutDesign Of(double[] genes)
    {
        var (rules, joints, at) = (new JointRule[(int)genes[2]], new Complex[(int)genes[3]], Header);
        foreach (ref var rule in rules.AsSpan())
            rule = new((JointRuleKind)(int)genes[at++], (int)genes[at++], (int)genes[at++]);
        foreach (ref var joint in joints.AsSpan())
            joint = new(genes[at++], genes[at++]);
        return new((int)genes[0], rules.Length > 0 ? new(rules) : null, new(joints, genes[at..], (int)genes[1]));
    }
}
