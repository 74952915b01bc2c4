using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Outlines;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Balancing;

/// <summary>
/// One link as three equimomental point masses, at one radius from its first joint and at 0°, 120° and 240° from
/// its axis. The variables are the three masses and the radius; a symmetric link has no gene for the third mass.
/// </summary>
internal sealed class PointMasses
{
    public const int Count = 4;

    /// <summary>The sine of 120°.</summary>
    private const double Sine = 0.8660254037844386;

    private readonly bool symmetric;
    private readonly string name;

    /// <param name="number">1 for the crank and 2 for the rod, as in the variables' names.</param>
    public PointMasses(Specification specification, BalancedLink link, int number, bool symmetric)
    {
        (this.symmetric, name) = (symmetric, link.Name);
        Variables =
        [
            .. Enumerable.Range(1, 3).Select(index => specification.Bound(new(
                $"m{number}{index}", Quantity.Mass, new(0, link.Mass.Upper),
                $"{name}'s mass at {120 * (index - 1)}°"))),
            specification.Bound(new(
                $"l{number}", Quantity.Length, new(link.Length / 50, link.Reach),
                $"radius of the {name}'s masses")),
        ];
        var ranges = Variables.Select(variable => variable.Range).ToArray();
        if (symmetric)
            ranges[1] = ranges[2] = new(
                Math.Max(ranges[1].Lower, ranges[2].Lower), Math.Min(ranges[1].Upper, ranges[2].Upper));
        RefuseContradictions(link, ranges);
        Genes =
        [
            .. ranges.Where((_, index) => !symmetric || index != 2).Select(range => new Gene(range.Lower, range.Upper)),
        ];
    }

    public IReadOnlyList<Variable> Variables { get; }

    public IReadOnlyList<Gene> Genes { get; }

    /// <summary>Where the masses of a design are, in the link's frame.</summary>
    public static IReadOnlyList<PointMass> Place(IReadOnlyList<double> values) =>
    [
        new(new(values[3], 0), values[0]),
        new(new(-values[3] / 2, Sine * values[3]), values[1]),
        new(new(-values[3] / 2, -Sine * values[3]), values[2]),
    ];

    /// <summary>The rigid link that moves as the masses of a design do.</summary>
    public static MassProperties Combine(IReadOnlyList<double> values)
    {
        var points = Place(values);
        var mass = points.Sum(point => point.Kilograms);
        var x = points.Sum(point => point.Kilograms * point.Place.X) / mass;
        var y = Sine * values[3] * (values[1] - values[2]) / mass;
        var inertia = points.Sum(point =>
            point.Kilograms * ((point.Place.X - x) * (point.Place.X - x) + (point.Place.Y - y) * (point.Place.Y - y)));
        return new(mass, x, y, inertia);
    }

    /// <summary>
    /// The variables that stand for a rigid link. A mass comes out negative if the centre is too far out.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static void Split<T>(in MassMoments<T> body, Span<T> values) where T : struct, IReal<T>
    {
        values[3] = T.Sqrt(body.JointInertia / body.Mass);
        T third = 1.0 / 3 * body.Mass, along = body.Moment.X / (3.0 * values[3]);
        var across = 2 * Sine * body.Moment.Y / (3.0 * values[3]);
        (values[0], values[1], values[2]) = (third + 2.0 * along, third - along + across, third - along - across);
    }

    [MethodImpl(Hot.Loop)]
    public MassMoments<T> Weigh<T>(ReadOnlySpan<T> genes) where T : struct, IReal<T>
    {
        T third = genes[symmetric ? 1 : 2], radius = genes[^1], mass = genes[0] + genes[1] + third;
        var moment = new Point<T>(genes[0] - 0.5 * (genes[1] + third), Sine * (genes[1] - third));
        return new(mass, radius * moment, mass * radius * radius);
    }

    /// <summary>Keeps a rigid link to those that point masses within the bounds can stand for.</summary>
    [MethodImpl(Hot.Loop)]
    public void RequireBounds<T, TTerms>(in MassMoments<T> body, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        Span<T> values = [default, default, default, default];
        Split(body, values);
        for (var index = 0; index < Count; index++)
        {
            var (lower, upper) = Variables[index].Range;
            var scale = 1 / (index < 3 ? body.Mass : upper);
            terms.AtMostZero((lower - values[index]) * scale);
            terms.AtMostZero((values[index] - upper) * scale);
        }
    }

    public double[] Decode(ReadOnlySpan<double> genes) => [genes[0], genes[1], genes[symmetric ? 1 : 2], genes[^1]];

    public double[] Encode(IReadOnlyList<double> values) =>
        symmetric ? [values[0], (values[1] + values[2]) / 2, values[3]] : [.. values];

    private void RefuseContradictions(BalancedLink link, Interval[] ranges)
    {
        if (ranges[1].Width < 0)
        {
            throw new InputException(
                $"The bounds of {Variables[1].Name} and {Variables[2].Name} share no value, but "
                + $"{BalanceSettings.SymmetricLinks.Key} needs the two to be equal.",
                $"bounds.{Variables[2].Name}");
        }

        double least = ranges[..3].Sum(range => range.Lower), most = ranges[..3].Sum(range => range.Upper);
        if (least > link.Mass.Upper * (1 + 1e-12) || most < link.Mass.Lower * (1 - 1e-12))
        {
            throw new InputException(
                $"The bounds give the {name}'s point masses from {least:G6} to {most:G6} kg together, but "
                + $"{link.Settings.MassRange.Key} is [{link.Mass.Lower}, {link.Mass.Upper}].",
                link.Settings.MassRange.Key);
        }

        if (Math.Min(most, link.Mass.Upper) * ranges[3].Upper * ranges[3].Upper is var inertia
            && inertia < link.MinJointInertia)
        {
            throw new InputException(
                $"{link.Settings.MinInertia.Key} is {link.MinJointInertia}, but the limits on the {name}'s mass and on "
                + $"{Variables[3].Name} allow at most {inertia:G6} kg·m².",
                link.Settings.MinInertia.Key);
        }
    }
}
