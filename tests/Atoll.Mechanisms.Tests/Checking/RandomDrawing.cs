using System.Numerics;
using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Tests.Checking;

/// <summary>
/// A linkage grown from random dyads, sound or not, with its motion in closed form. It shares no code with the checker.
/// </summary>
internal sealed class RandomDrawing
{
    private readonly Random random;
    private readonly List<Complex> drawn = [];
    private readonly List<List<int>> bodies = [[]];
    private readonly List<Slot> slots = [];

    /// <summary>
    /// Each places some joints and returns the sine of its transmission angle squared, below 0 if it cannot.
    /// </summary>
    private readonly List<Func<Complex[], double, double>> steps = [];

    /// <param name="dyads">
    /// With the crank, the ground and the sliding blocks, there are 2 + 2 × this many links.
    /// </param>
    public RandomDrawing(Random random, int dyads)
    {
        this.random = random;
        var (pivot, isCrank) = (Pivot(), random.Next(4) > 0);
        var tip = Add(drawn[pivot] + Complex.FromPolarCoordinates(isCrank ? Between(0.05, 0.8) : 2, Between(0, 7)));
        bodies.Add([pivot, tip]);
        var (arm, foot) = (drawn[tip] - drawn[pivot], isCrank ? pivot : Pivot());
        var length = (drawn[tip] - drawn[foot]).Magnitude;
        if (isCrank)
            steps.Add((at, input) =>
                Set(at, tip, at[pivot] + arm * Complex.FromPolarCoordinates(1, input * Math.PI / 180), 1));
        else
            steps.Add(PinStep(pivot, foot, tip, input => length + input));
        for (var dyad = isCrank ? 0 : 1; dyad < dyads; dyad++)
            AddDyad();

        var point = JointOn(bodies.Count - 1, fresh: true);
        var reach = isCrank ? 150 : 0.4 * length;
        Drawing = new(
            [.. drawn.Select((place, index) => new DrawnJoint($"J{index}", place))],
            new([.. bodies[0]]),
            [.. bodies.Skip(1).Select(body => new DrawnLink([.. body]))],
            new(isCrank ? InputKind.Crank : InputKind.Actuator, new(foot, tip)))
        {
            Slots = slots,
            Travel = isCrank && random.Next(2) == 0 ? null : new(-reach * Between(0, 1), reach * Between(0.02, 1)),
            Point = point,
            Body = new(bodies[^1][0], point),
            Output = new(bodies[^1][0], bodies[^1][1]),
        };
    }

    public Drawing Drawing { get; }

    /// <summary>
    /// The joints, and the least sine squared of any transmission angle: below 0 where it cannot be assembled.
    /// </summary>
    public (Complex[] Joints, double SineSquared) At(double input)
    {
        var (joints, least) = (drawn.ToArray(), 1.0);
        for (var step = 0; step < steps.Count && least >= 0; step++)
            least = Math.Min(least, steps[step](joints, input));
        return (joints, least);
    }

    private static double Set(Complex[] joints, int joint, Complex place, double sineSquared)
    {
        joints[joint] = place;
        return sineSquared;
    }

    private double Between(double low, double high) => low + (high - low) * random.NextDouble();

    private Complex Anywhere() => new(Between(-3, 3), Between(-3, 3));

    private int Add(Complex place)
    {
        drawn.Add(place);
        return drawn.Count - 1;
    }

    private int Pivot() => JointOn(0, fresh: true);

    /// <summary>One that the body has, which makes a pin of three links, or a new one.</summary>
    private int JointOn(int body, bool fresh = false, Complex? place = null)
    {
        if (!fresh && random.Next(3) == 0)
            return bodies[body][^1];
        var joint = Add(place ?? Anywhere());
        if (body > 0)
        {
            var (from, to) = (bodies[body][0], bodies[body][1]);
            var factor = (drawn[joint] - drawn[from]) / (drawn[to] - drawn[from]);
            steps.Add((at, _) => Set(at, joint, at[from] + factor * (at[to] - at[from]), 1));
        }

        bodies[body].Add(joint);
        return joint;
    }

    private void AddDyad()
    {
        var (driving, other) = (bodies.Count - 1, random.Next(bodies.Count - 1));
        var first = JointOn(driving, fresh: bodies[other].Contains(bodies[driving][^1]));
        switch (random.Next(5))
        {
            case 0:
                AddSlider(first, other);
                break;
            case 1:
                AddSlottedLever(first, JointOn(other, fresh: true));
                break;
            default:
                var (second, pin) =
                    (JointOn(other, fresh: bodies[driving].Contains(bodies[other][^1])), Add(Anywhere()));
                bodies.AddRange([second, pin], [first, pin]);
                steps.Add(PinStep(first, second, pin, _ => (drawn[pin] - drawn[second]).Magnitude));
                break;
        }
    }

    /// <summary>The law of cosines.</summary>
    private Func<Complex[], double, double> PinStep(int first, int second, int pin, Func<double, double> secondLength)
    {
        var one = (drawn[pin] - drawn[first]).Magnitude;
        var side = Math.Sign(((drawn[pin] - drawn[first]) / (drawn[second] - drawn[first])).Imaginary);
        return (at, input) =>
        {
            var (span, other) = (at[second] - at[first], secondLength(input));
            var squared = span.Magnitude * span.Magnitude;
            var turn = side * Math.Acos((one * one + squared - other * other) / (2 * one * span.Magnitude));
            var cosine = (one * one + other * other - squared) / (2 * one * other);
            return Set(at, pin, at[first] + Complex.FromPolarCoordinates(one, span.Phase + turn), 1 - cosine * cosine);
        };
    }

    /// <summary>A rod to a block that slides on another body.</summary>
    private void AddSlider(int end, int carrier)
    {
        var (from, to) = (JointOn(carrier, fresh: true), JointOn(carrier, fresh: true));
        var block = Add(drawn[from] + Between(-0.5, 1.5) * (drawn[to] - drawn[from]));
        var rod = (drawn[block] - drawn[end]).Magnitude;
        var side = Math.Sign(((drawn[block] - drawn[end]) / (drawn[to] - drawn[from])).Real);
        bodies.Add([end, block]);
        slots.Add(new(block, new(from, to)));
        steps.Add((at, _) =>
        {
            var along = (at[to] - at[from]) / (at[to] - at[from]).Magnitude;
            var seen = (at[end] - at[from]) / along;
            var share = 1 - seen.Imaginary * seen.Imaginary / (rod * rod);
            return Set(at, block, at[from] + along * (seen.Real + side * rod * Math.Sqrt(share)), share);
        });
    }

    /// <summary>A lever whose slot, which misses its pivot, runs on a known joint.</summary>
    private void AddSlottedLever(int runner, int pivot)
    {
        var along = Complex.FromPolarCoordinates(1, (drawn[runner] - drawn[pivot]).Phase + Between(0.05, 0.6));
        var (from, to) = (Add(drawn[runner] - Between(0.3, 1) * along), Add(drawn[runner] + Between(0.3, 1) * along));
        var drawnSeen = (drawn[runner] - drawn[pivot]) / along;
        bodies.Add([pivot, from, to]);
        slots.Add(new(runner, new(from, to)));
        steps.Add((at, _) =>
        {
            var span = at[runner] - at[pivot];
            var share = 1 - Math.Pow(drawnSeen.Imaginary / span.Magnitude, 2);
            var turn = span / new Complex(span.Magnitude * Math.Sqrt(share), drawnSeen.Imaginary) / along;
            at[from] = at[pivot] + turn * (drawn[from] - drawn[pivot]);
            return Set(at, to, at[pivot] + turn * (drawn[to] - drawn[pivot]), share);
        });
    }
}
