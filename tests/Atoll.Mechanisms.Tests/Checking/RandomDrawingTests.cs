using System.Numerics;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using static Atoll.Mechanisms.Tests.Checking.DrawingText;

namespace Atoll.Mechanisms.Tests.Checking;

/// <summary>Properties of the checker on seeded random drawings of 4 to 12 links.</summary>
public class RandomDrawingTests
{
    private const int Drawings = 60, Steps = 6000;

    public static TheoryData<int> Dyads => [1, 2, 3, 4, 5];

    [Theory]
    [MemberData(nameof(Dyads))]
    public void The_checker_agrees_with_the_closed_form(int dyads)
    {
        var (random, sound) = (new Random(dyads), 0);
        for (var trial = 0; trial < Drawings; trial++)
        {
            var linkage = new RandomDrawing(random, dyads);
            var (drawing, verdict) = (linkage.Drawing, Judge(linkage.Drawing));
            var travel = drawing.Travel ?? new(-360, 360);
            var (from, to) = (Reach(linkage, travel.From), Reach(linkage, travel.To));
            var completes = from == travel.From && to == travel.To;
            Assert.Equal(completes, verdict.CheckOf("assembly").Passed);
            Assert.Equal(completes, verdict.CheckOf("branch").Passed);
            Assert.Equal(completes, verdict.CheckOf("deadPoints").Passed);
            sound += completes ? 1 : 0;

            var movement = LinkageMovement.Follow(drawing)!;
            if (!completes)
            {
                Assert.Equal(from, movement.Covered.From, 1e-6);
                Assert.Equal(to, movement.Covered.To, 1e-6);
            }

            // Closer together at the ends, where a linkage that locks moves as the root of the way left.
            var poses = Enumerable.Range(0, Steps + 1)
                .Select(step => Math.Clamp(Math.Pow(double.SinPi(0.5 * step / Steps), 2), 1e-12, 1 - 1e-12))
                .Select(share => from + (to - from) * share)
                .Select(input => (Input: input, Pose: linkage.At(input)))
                .ToList();
            var least = completes
                ? LeastTransmission(linkage, poses.MinBy(each => each.Pose.SineSquared).Input, from, to)
                : 0;
            Assert.Equal(least, verdict.CheckOf("minTransmission").Value!.Value, 0.01);

            var places = poses.SelectMany(each => each.Pose.Joints).ToList();
            var size = double.Hypot(
                places.Max(place => place.Real) - places.Min(place => place.Real),
                places.Max(place => place.Imaginary) - places.Min(place => place.Imaginary));
            Assert.Equal(1, verdict.FigureOf("size") / size, 1e-4);
            foreach (var (input, (joints, _)) in poses
                .Where((each, step) => step % 97 == 0 && each.Pose.SineSquared > 1e-6))
            {
                var state = movement.At(input)!;
                Assert.All(joints.Index(), joint =>
                    Assert.InRange((state.PlaceOf(joint.Index) - joint.Item).Magnitude, 0, 1e-8 * size));
            }
        }

        Assert.InRange(sound, Drawings / 20, Drawings - Drawings / 20);
    }

    [Theory]
    [MemberData(nameof(Dyads))]
    public void Moving_turning_mirroring_scaling_and_renaming_change_no_verdict(int dyads)
    {
        var random = new Random(100 + dyads);
        for (var trial = 0; trial < Drawings; trial++)
        {
            var drawing = new RandomDrawing(random, dyads).Drawing;
            var (scale, mirror) = (Math.Pow(10, 12 * random.NextDouble() - 6), random.Next(2) == 0);
            var (turn, shift) = (Complex.FromPolarCoordinates(scale, 7 * random.NextDouble()), new Complex(300, -2000));
            var stretch = drawing.HasCrank ? mirror ? -1 : 1 : scale;
            var other = Shuffled(drawing, random);
            other = other.Moved(joint =>
                turn * (shift + (mirror ? Complex.Conjugate(other.PositionOf(joint)) : other.PositionOf(joint)))) with
            {
                Travel = drawing.Travel is { } travel ? new(stretch * travel.From, stretch * travel.To) : null,
            };

            var (before, after) = (Judge(drawing), Judge(other));

            Assert.Equal(before.Failures(), after.Failures());
            Assert.Equal(before.Warnings.Count, after.Warnings.Count);
            foreach (var name in (string[])["minTransmission", "maxLinkRatio"])
                Assert.Equal(before.CheckOf(name).Value!.Value, after.CheckOf(name).Value!.Value, 1e-5);
            Assert.Equal(1, after.FigureOf("material") / before.FigureOf("material") / scale, 1e-9);
            var (one, two) = (LinkageMovement.Follow(drawing)!.Covered, LinkageMovement.Follow(other)!.Covered);
            Assert.Equal(one.Upper - one.Lower, (two.Upper - two.Lower) / Math.Abs(stretch), 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Dyads))]
    public void Rates_are_the_slopes_of_the_closed_form(int dyads)
    {
        var random = new Random(200 + dyads);
        var drawings = Enumerable.Range(0, 1000).Select(_ => new RandomDrawing(random, dyads));
        var regular = drawings.Where(each => each.At(0).SineSquared > 0.05).Take(20).ToList();
        Assert.Equal(20, regular.Count);
        Assert.All(regular, linkage =>
        {
            var (drawing, (from, to)) = (linkage.Drawing, linkage.Drawing.Output!);
            var (movement, step) = (LinkageMovement.Follow(drawing)!, drawing.HasCrank ? 180e-7 / Math.PI : 1e-7);
            double Turn(double input) =>
                ((linkage.At(input).Joints[to] - linkage.At(input).Joints[from]) / drawing.Span(new(from, to))).Phase;
            double Rate(double input) => movement.At(input)!.TurningOf(new(from, to)).Velocity;
            var (velocity, acceleration) = movement.At(0)!.TurningOf(new(from, to));
            Assert.Equal((Turn(step) - Turn(-step)) / 2e-7, velocity, 1e-5 * (1 + Math.Abs(velocity)));
            Assert.Equal((Rate(step) - Rate(-step)) / 2e-7, acceleration, 1e-5 * (1 + Math.Abs(acceleration)));
        });
    }

    /// <summary>How far the closed form gets from the drawn pose towards an input.</summary>
    private static double Reach(RandomDrawing linkage, double end)
    {
        for (var step = 1; step <= Steps; step++)
        {
            if (linkage.At(end * step / Steps).SineSquared >= 0)
                continue;
            var (free, locked) = (end * (step - 1) / Steps, end * step / Steps);
            for (var halving = 0; halving < 60; halving++)
                (free, locked) = (free + locked) / 2 is var middle && linkage.At(middle).SineSquared >= 0
                    ? (middle, locked)
                    : (free, middle);
            return free;
        }

        return end;
    }

    private static double LeastTransmission(RandomDrawing linkage, double near, double from, double to)
    {
        var inputs = Enumerable.Range(-200, 401)
            .Select(step => Math.Clamp(near + (to - from) * step / (100.0 * Steps), from, to));
        return double.RadiansToDegrees(Math.Asin(Math.Sqrt(inputs.Min(input => linkage.At(input).SineSquared))));
    }

    /// <summary>With other names, and its joints, links and slots in another order.</summary>
    private static Drawing Shuffled(Drawing drawing, Random random)
    {
        var order = Enumerable.Range(0, drawing.Joints.Count).Shuffle(random);
        int Joint(int joint) => Array.IndexOf(order, joint);
        JointPair Pair(JointPair pair) => new(Joint(pair.From), Joint(pair.To));
        DrawnLink Link(DrawnLink link) => new(Array.ConvertAll(link.Joints, Joint));
        return new(
            [.. order.Select(joint => new DrawnJoint($"joint {random.Next()}", drawing.PositionOf(joint)))],
            Link(drawing.Ground), drawing.Links.Select(Link).Shuffle(random),
            drawing.Input with { Joints = Pair(drawing.Input.Joints) })
        {
            Slots = drawing.Slots
                .Select(slot => new Slot(Joint(slot.Joint), Pair(new(slot.Along.To, slot.Along.From)))).Shuffle(random),
        };
    }
}

file static class Shuffling
{
    public static T[] Shuffle<T>(this IEnumerable<T> items, Random random)
    {
        var all = items.ToArray();
        random.Shuffle(all);
        return all;
    }
}
