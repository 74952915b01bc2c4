using System.Numerics;
using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Growth;

/// <summary>
/// A linkage that is being changed: a rule for each joint, and the path that the joint should take, in some poses
/// through the travel. A change edits the rules, and <see cref="Settle"/> finds the dimensions that keep the paths
/// best.
/// </summary>
internal sealed class LinkageSketch(List<JointRule> rules, List<Complex[]> paths, int last)
{
    public const int Poses = 24;

    public List<JointRule> Rules { get; } = rules;

    /// <summary>Nobody writes to a path.</summary>
    public List<Complex[]> Paths { get; } = paths;

    /// <summary>The traced point, or the output's pin.</summary>
    public int Last { get; set; } = last;

    public LinkageSketch Copy() => new([.. Rules], [.. Paths], Last);

    public int Add(JointRule rule, Complex[] path)
    {
        Rules.Add(rule);
        Paths.Add(path);
        return Rules.Count - 1;
    }

    /// <summary>Adds a joint to a link, at a place in that link's own frame.</summary>
    public int Carry(RuleLink link, Complex place) => Add(JointRule.On(link), PathOf(link, place));

    /// <summary>
    /// A path as a link sees it, with 0 at the link's hinge and 1 at its other end. The ground's frame is the world's.
    /// </summary>
    public Complex[] SeenFrom(RuleLink link, Complex[] path) =>
        link.IsGround ? path : SeenFrom(Paths[Rules[link.Joint].End(link.Side)], Paths[link.Joint], path);

    /// <summary>The linkage of these rules with the mean dimensions of these paths.</summary>
    /// <param name="keepsTip">See <see cref="LayoutGraph.Of"/>.</param>
    /// <param name="graph">Its layout.</param>
    /// <returns>In the order of that layout's joints, with the paths that it really has; null if it has none.</returns>
    public LinkageSketch? Settle(bool keepsTip, out LayoutGraph graph)
    {
        if ((graph = LayoutGraph.Of(Rules, Last, out var order, keepsTip)!) is null)
            return null;
        var settled = new LinkageSketch([.. graph.Rules], new(order.Length), order.Length - 1);
        foreach (var (joint, rule) in graph.Rules.Index())
        {
            var own = Paths[order[joint]];
            var path = rule.Kind switch
            {
                JointRuleKind.Carried => settled.PathOf(
                    new(rule.First, rule.Second),
                    Mean(SeenFrom(
                        Paths[order[graph.Rules[rule.First].End(rule.Second)]], Paths[order[rule.First]], own))),
                JointRuleKind.Pin => Close(
                    settled.Paths[rule.First], settled.Paths[rule.Second],
                    DyadShape.Of(Paths[order[rule.First]], own, Paths[order[rule.Second]])),
                _ => own,
            };
            if (path is null)
                return null;
            settled.Paths.Add(path);
        }

        return settled;
    }

    [MethodImpl(Hot.Loop)]
    public static Complex Mean(Complex[] path)
    {
        var sum = Complex.Zero;
        foreach (var place in path)
            sum += place;
        return 1.0 / path.Length * sum;
    }

    /// <summary>The path of a dyad's pin; null if it cannot close in some pose.</summary>
    [MethodImpl(Hot.Loop)]
    public static Complex[]? Close(Complex[] from, Complex[] to, DyadShape shape)
    {
        var (first, second, branch) = shape;
        var (dyad, path) = (new Dyad<Real>(first, second, branch), new Complex[Poses]);
        for (var pose = 0; pose < Poses; pose++)
        {
            var span = to[pose] - from[pose];
            if (!(Math.Abs(first * first + second * second - span.SquaredLength()) < 2 * first * second))
                return null;
            var link = dyad.FirstLink(new(span.Real, span.Imaginary));
            path[pose] = from[pose] + new Complex(link.X.Value, link.Y.Value);
        }

        return path;
    }

    [MethodImpl(Hot.Loop)]
    private static Complex[] SeenFrom(Complex[] from, Complex[] to, Complex[] path)
    {
        var seen = new Complex[Poses];
        for (var pose = 0; pose < Poses; pose++)
        {
            var span = to[pose] - from[pose];
            seen[pose] = 1 / span.SquaredLength() * ((path[pose] - from[pose]) * Complex.Conjugate(span));
        }

        return seen;
    }

    [MethodImpl(Hot.Loop)]
    private Complex[] PathOf(RuleLink link, Complex place)
    {
        var path = new Complex[Poses];
        Array.Fill(path, place);
        if (link.IsGround)
            return path;
        Complex[] from = Paths[Rules[link.Joint].End(link.Side)], to = Paths[link.Joint];
        for (var pose = 0; pose < Poses; pose++)
            path[pose] = from[pose] + place * (to[pose] - from[pose]);
        return path;
    }
}

/// <param name="Branch">See <see cref="Dyad{T}"/>.</param>
internal readonly record struct DyadShape(double First, double Second, double Branch)
{
    /// <summary>The mean lengths between three paths, and the side on which the pin mostly is.</summary>
    [MethodImpl(Hot.Loop)]
    public static DyadShape Of(Complex[] from, Complex[] pin, Complex[] to)
    {
        double first = 0, second = 0, side = 0;
        for (var pose = 0; pose < pin.Length; pose++)
        {
            first += (pin[pose] - from[pose]).SquaredLength();
            second += (pin[pose] - to[pose]).SquaredLength();
            side += ((pin[pose] - from[pose]) * Complex.Conjugate(to[pose] - from[pose])).Imaginary;
        }

        return new(Math.Sqrt(first / pin.Length), Math.Sqrt(second / pin.Length), side < 0 ? -1 : 1);
    }
}
