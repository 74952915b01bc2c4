using System.Numerics;
using Atoll.Evolution.Fronts;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Growth;

/// <summary>
/// The ways in which a layout grows, shrinks and is rearranged. Each leaves the traced path nearly as it was, so that a
/// descent starts from the parent's fit and only has to find a use for the change. Most act on a seat: the
/// joint on which one link hangs, or the traced point.
/// </summary>
/// <param name="scale">The size of the targets.</param>
internal sealed class LayoutChanges(RandomStream random, double scale, double cosineLimit, bool traces)
{
    /// <summary>A new joint lies from this share of the scale to e^range times as far from the old one.</summary>
    private const double Offset = 0.01, OffsetRange = 3;

    /// <summary>The share of changes that act on the traced point.</summary>
    private const double TipShare = 0.3;

    /// <returns>False if it came to nothing, and the sketch is then of no use.</returns>
    public bool Make(LayoutChange change, LinkageSketch sketch) => change switch
    {
        LayoutChange.Split => Split(sketch),
        LayoutChange.AddDyad => AddDyad(sketch),
        LayoutChange.Substitute or LayoutChange.Prune => Substitute(sketch),
        LayoutChange.Rehang => Rehang(sketch),
        LayoutChange.Resteer => Resteer(sketch),
        LayoutChange.Regrow => Substitute(sketch) && AddDyad(sketch),
        _ => false,
    };

    /// <summary>Moves a seat onto a new joint beside it, on a link that carries the old one.</summary>
    private bool Split(LinkageSketch sketch)
    {
        var (seat, joint) = AnySeat(sketch);
        var links = RuleLink.AllOf(sketch.Rules).FindAll(link => link != seat && link.Carries(sketch.Rules, joint));
        if (links.Count == 0)
            return false;
        Reseat(sketch, seat, Beside(sketch, links[random.Below(links.Count)], joint));
        return true;
    }

    /// <summary>
    /// Hangs a new dyad on a seat's joint, and moves the seat onto that dyad's link, close to the joint.
    /// </summary>
    private bool AddDyad(LinkageSketch sketch)
    {
        var (seat, joint) = AnySeat(sketch);
        if (AnyDyad(sketch, joint, AnyAnchor(sketch, joint)) is not { } pin)
            return false;
        var moved = Beside(sketch, new(pin, 0), joint);
        if (random.Uniform() < 0.3)
            ReseatAll(sketch, joint, moved, except: pin);
        Reseat(sketch, seat, moved);
        return true;
    }

    /// <summary>
    /// Moves a seat onto another joint, or onto the point of another link that follows it best. Whatever only it needed
    /// falls away.
    /// </summary>
    private bool Substitute(LinkageSketch sketch)
    {
        var (seat, joint) = AnySeat(sketch);
        var (links, path) = (RuleLink.AllOf(sketch.Rules), sketch.Paths[joint]);
        var link = links[random.Below(links.Count)];
        var other = random.Uniform() < 0.5
            ? Nearest(sketch, joint)
            : sketch.Carry(link, LinkageSketch.Mean(sketch.SeenFrom(link, path)));
        if (random.Uniform() < 0.5)
            ReseatAll(sketch, joint, other, except: -1);
        Reseat(sketch, seat, other);
        return true;
    }

    /// <summary>
    /// Hangs a link on another joint, or on the point of another link about which its pin best circles.
    /// </summary>
    private bool Rehang(LinkageSketch sketch)
    {
        var links = RuleLink.AllOf(sketch.Rules);
        var (seat, link) = (links[2 + random.Below(links.Count - 2)], links[random.Below(links.Count)]);
        var hinge = random.Uniform() < 0.3
            ? random.Below(sketch.Rules.Count)
            : sketch.Carry(link, CentreOf(sketch.SeenFrom(link, sketch.Paths[seat.Joint])));
        Reseat(sketch, seat, hinge);
        return (sketch.Paths[hinge][0] - sketch.Paths[seat.Joint][0]).Length() < 5 * scale;
    }

    /// <summary>
    /// Steers one link of a dyad from elsewhere. What rides on that link keeps its distance from the hinge.
    /// </summary>
    private bool Resteer(LinkageSketch sketch)
    {
        var links = RuleLink.AllOf(sketch.Rules);
        var link = links[2 + random.Below(links.Count - 2)];
        var hinge = sketch.Rules[link.Joint].End(link.Side);
        var riders =
            Enumerable.Range(0, sketch.Rules.Count).Where(joint => sketch.Rules[joint] == JointRule.On(link)).ToList();
        if (riders.Count == 0 || AnyDyad(sketch, hinge, AnyAnchor(sketch, hinge)) is not { } pin)
            return false;
        foreach (var rider in riders)
            sketch.Rules[rider] = JointRule.On(new(pin, 0));
        return true;
    }

    /// <summary>The centre of the circle that fits some points best, by Kåsa's linear method.</summary>
    private static Complex CentreOf(Complex[] points)
    {
        var (middle, squares, cubes, spread) = (LinkageSketch.Mean(points), Complex.Zero, Complex.Zero, 0.0);
        foreach (var point in points)
        {
            var offset = point - middle;
            (squares, cubes, spread) =
                (squares + offset * offset, cubes + offset.SquaredLength() * offset, spread + offset.SquaredLength());
        }

        return middle
            + (spread * cubes - squares * Complex.Conjugate(cubes)) / (spread * spread - squares.SquaredLength());
    }

    private static void Reseat(LinkageSketch sketch, RuleLink seat, int joint)
    {
        if (seat.IsGround)
            sketch.Last = joint;
        else
            sketch.Rules[seat.Joint] = sketch.Rules[seat.Joint].WithEnd(seat.Side, joint);
    }

    private static void ReseatAll(LinkageSketch sketch, int from, int to, int except)
    {
        foreach (var link in RuleLink.AllOf(sketch.Rules)[2..])
        {
            if (link.Joint != except && sketch.Rules[link.Joint].End(link.Side) == from)
                Reseat(sketch, link, to);
        }
    }

    /// <summary>The ground stands for the seat of the traced point.</summary>
    private (RuleLink Seat, int Joint) AnySeat(LinkageSketch sketch)
    {
        if (traces && random.Uniform() < TipShare)
            return (RuleLink.Ground, sketch.Last);
        var links = RuleLink.AllOf(sketch.Rules);
        var link = links[2 + random.Below(links.Count - 2)];
        return (link, sketch.Rules[link.Joint].End(link.Side));
    }

    /// <summary>The nearest of a few others.</summary>
    private int Nearest(LinkageSketch sketch, int joint)
    {
        var (nearest, least) = (joint, double.MaxValue);
        for (var draw = 0; draw < sketch.Rules.Count; draw++)
        {
            var (other, apart) = (random.Below(sketch.Rules.Count), 0.0);
            for (var pose = 0; pose < LinkageSketch.Poses; pose += 4)
                apart += (sketch.Paths[other][pose] - sketch.Paths[joint][pose]).SquaredLength();
            (nearest, least) = other != joint && apart < least ? (other, apart) : (nearest, least);
        }

        return nearest;
    }

    private Complex AnyOffset(double least, double range) =>
        scale * least * Real.Exp(range * random.Uniform()).Value * PlaneVectors.Direction(Math.Tau * random.Uniform());

    private int Beside(LinkageSketch sketch, RuleLink link, int joint) =>
        CarryAt(sketch, link, sketch.Paths[joint][0] + AnyOffset(Offset, OffsetRange));

    /// <param name="place">In the first pose.</param>
    private static int CarryAt(LinkageSketch sketch, RuleLink link, Complex place)
    {
        if (link.IsGround)
            return sketch.Carry(link, place);
        Complex from = sketch.Paths[sketch.Rules[link.Joint].End(link.Side)][0], to = sketch.Paths[link.Joint][0];
        return sketch.Carry(link, (place - from) / (to - from));
    }

    /// <summary>What the far link of a new dyad hangs on: any joint, a new pivot, or a new joint on any link.</summary>
    private int AnyAnchor(LinkageSketch sketch, int joint)
    {
        var (chance, links) = (random.Uniform(), RuleLink.AllOf(sketch.Rules));
        if (chance < 0.45)
            return chance < 0.2 ? Nearest(sketch, joint) : random.Below(sketch.Rules.Count);
        if (chance < 0.7)
            return sketch.Carry(RuleLink.Ground, LinkageSketch.Mean(sketch.Paths[joint]) + AnyOffset(0.05, 3.5));
        var link = links[1 + random.Below(links.Count - 1)];
        var near = random.Uniform() < 0.5 ? link.Joint : sketch.Rules[link.Joint].End(link.Side);
        return CarryAt(sketch, link, sketch.Paths[near][0] + AnyOffset(0.03, 3));
    }

    /// <summary>A dyad between two joints that transmits well enough; null if none does.</summary>
    private int? AnyDyad(LinkageSketch sketch, int from, int to)
    {
        double least = double.MaxValue, most = 0;
        for (var pose = 0; pose < LinkageSketch.Poses; pose++)
        {
            var squared = (sketch.Paths[to][pose] - sketch.Paths[from][pose]).SquaredLength();
            (least, most) = (Math.Min(least, squared), Math.Max(most, squared));
        }

        // The cosines at the least and the greatest span fix both lengths.
        double Cosine() => cosineLimit * (1 - 1.2 * random.Uniform() * random.Uniform());
        double folded = Cosine(), stretched = -Cosine();
        var product = (most - least) / (folded - stretched);
        var squares = least + product * folded;
        if (!(product > 0 && squares > product))
            return null;
        var (sum, difference) =
            (Math.Sqrt(squares + product), (2 * random.Below(2) - 1) * Math.Sqrt(squares - product));
        var shape = new DyadShape((sum + difference) / 2, (sum - difference) / 2, 2 * random.Below(2) - 1);
        return LinkageSketch.Close(sketch.Paths[from], sketch.Paths[to], shape) is { } path
            ? sketch.Add(new(JointRuleKind.Pin, from, to), path)
            : null;
    }
}
