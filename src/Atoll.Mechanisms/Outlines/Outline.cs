using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Outlines;

/// <summary>
/// The outlines that one link may have: closed uniform cubic B-splines around joints at (0, 0) and (length, 0). The
/// genes are the variables: the overhang at each end, the half-widths above the axis and, unless the link is
/// symmetric, those below it. While none is negative, each side runs one way in x and so the curve cannot cross itself.
/// </summary>
internal sealed class Outline
{
    /// <summary>The width is measured at this many equal steps along each segment.</summary>
    public const int WidthSamples = 32;

    /// <summary>The ends have to bend, so their bends count for less.</summary>
    private const double EndWeight = 0.1;

    private readonly int stations;

    /// <summary>A symmetric outline is measured along its upper side alone.</summary>
    private readonly int segments;

    /// <param name="prefix">Goes before each variable's name.</param>
    /// <param name="size">The default bounds allow this much overhang, and this much width.</param>
    public Outline(Specification specification, string prefix, Plate plate, double length, double size, bool symmetric)
    {
        (Plate, Length, Symmetric, stations) = (plate, length, symmetric, plate.Stations);
        segments = symmetric ? stations + 1 : ControlPoints;
        var thinnest = Math.Min(plate.MinWidth, size) / 8;

        Variable Of(string name, double most, string description) =>
            specification.Bound(new(prefix + name, Quantity.Length, new Interval(thinnest, most), description));

        IEnumerable<Variable> Side(string letter, string side) => Enumerable.Range(1, stations).Select(station =>
            Of($"{letter}{station}", size / 2, $"half-width {station}{side}"));

        Variables =
        [
            Of("ext_left", size, "overhang at joint 1"),
            Of("ext_right", size, "overhang at joint 2"),
            .. Side("y", symmetric ? "" : ", above the axis"),
            .. symmetric ? [] : Side("z", ", below the axis"),
        ];
    }

    public Plate Plate { get; }

    public double Length { get; }

    public bool Symmetric { get; }

    public IReadOnlyList<Variable> Variables { get; }

    public IEnumerable<Gene> Genes =>
        Variables.Select(variable => new Gene(variable.Range.Lower, variable.Range.Upper));

    public int ControlPoints => 2 * stations + 2;

    /// <summary>Roughly the nanoseconds that one candidate's mass properties and width take.</summary>
    public double Cost => 20 * segments;

    /// <summary>Six-point Gauss-Legendre on [0, 1], which is exact for the moments of a cubic.</summary>
    private static ReadOnlySpan<double> Nodes =>
    [
        0.03376524289842399, 0.16939530676686773, 0.38069040695840156,
        0.6193095930415985, 0.8306046932331322, 0.966234757101576,
    ];

    private static ReadOnlySpan<double> Weights =>
    [
        0.08566224618958517, 0.1803807865240693, 0.23395696728634552,
        0.23395696728634552, 0.1803807865240693, 0.08566224618958517,
    ];

    /// <summary>Counted anticlockwise, round and round, from the end beyond the second joint.</summary>
    [MethodImpl(Hot.Inline)]
    public Point<T> ControlPoint<T>(ReadOnlySpan<T> genes, int index) where T : struct, IReal<T>
    {
        index = (index + ControlPoints) % ControlPoints;
        if (index == 0)
            return new(genes[1] + Length, 0);
        if (index == stations + 1)
            return new(-genes[0], 0);
        var above = index <= stations;
        var station = above ? stations - index : index - stations - 2;
        var y = above ? genes[2 + station] : -genes[2 + station + (Symmetric ? 0 : stations)];
        return new(Length * station / (stations - 1), y);
    }

    /// <summary>The mass properties, by Green's theorem.</summary>
    [MethodImpl(Hot.Loop)]
    public MassMoments<T> Weigh<T>(ReadOnlySpan<T> genes) where T : struct, IReal<T>
    {
        T area = 0, momentX = 0, momentY = 0, polar = 0;
        for (var index = 0; index < segments; index++)
        {
            var segment = SegmentOf(genes, index);
            for (var node = 0; node < Nodes.Length; node++)
            {
                // Twice the area of the thin triangle from the origin, whose moments follow from its far corner.
                var point = segment.At(Nodes[node]);
                var swept = Weights[node] * point.Cross(segment.Tangent(Nodes[node]));
                area += swept;
                momentX = T.MultiplyAdd(swept, point.X, momentX);
                momentY = T.MultiplyAdd(swept, point.Y, momentY);
                polar = T.MultiplyAdd(swept, point.SquaredLength(), polar);
            }
        }

        var density = (Symmetric ? 2 : 1) * Plate.MassPerArea;
        return new(
            density / 2 * area, new(density / 3 * momentX, Symmetric ? 0 : density / 3 * momentY), density / 4 * polar);
    }

    /// <summary>Keeps each segment half the least width away from the straight piece that joins the joints.</summary>
    [MethodImpl(Hot.Loop)]
    public void RequireWidth<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        for (var index = 0; index < segments; index++)
        {
            var segment = SegmentOf(genes, index);
            T least = double.MaxValue;
            for (var sample = 0; sample <= WidthSamples; sample++)
            {
                var point = segment.At(sample * (1.0 / WidthSamples));
                var beyond = T.Max(T.Abs(point.X - Length / 2) - Length / 2, 0);
                least = T.Min(least, T.MultiplyAdd(beyond, beyond, point.Y * point.Y));
            }

            terms.AtMostZero(1 - 2 / Plate.MinWidth * T.Sqrt(least));
        }
    }

    /// <summary>Gives residuals that are small for a smooth outline with short ends.</summary>
    [MethodImpl(Hot.Loop)]
    public void AddBends<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        // Control points are evenly spaced along the link, so second differences across it measure the bends.
        var side = stations + 1;
        for (var index = 1; index < segments; index++)
        {
            var bend = ControlPoint(genes, index - 1).Y + ControlPoint(genes, index + 1).Y
                - 2.0 * ControlPoint(genes, index).Y;
            var between = index % side > 1 && index % side < stations;
            terms.Residual((between ? 1 : EndWeight) / Length * bend);
        }

        terms.Residual(EndWeight / 4 / Length * genes[0]);
        terms.Residual(EndWeight / 4 / Length * genes[1]);
    }

    /// <summary>
    /// Reshapes a random draw into a smooth link with a hub at each end. Polishing ends at a fit near its start, and
    /// from a raw draw that would be a lumpy one.
    /// </summary>
    public void Smooth(Span<Lanes> genes, RandomStream random)
    {
        Span<Lanes> shares = stackalloc Lanes[5];
        random.Fill(shares);
        Lanes first = genes[2] * shares[0], last = genes[^1] * shares[1] * shares[1];
        var waist = 0.55 * Plate.MinWidth + Lanes.Min(first, last) * shares[2];
        (genes[0], genes[1]) = (genes[0] * shares[3] + waist, genes[1] * shares[4] * shares[4] + waist);
        for (var index = 2; index < genes.Length; index++)
        {
            var along = (double)((index - 2) % stations) / (stations - 1);
            double fromFirst = (1 - along) * (1 - along), fromLast = along * along;
            genes[index] = waist + fromFirst * fromFirst * first + fromLast * fromLast * last;
        }
    }

    [MethodImpl(Hot.Loop)]
    private Segment<T> SegmentOf<T>(ReadOnlySpan<T> genes, int index) where T : struct, IReal<T> => new(
        ControlPoint(genes, index - 1), ControlPoint(genes, index),
        ControlPoint(genes, index + 1), ControlPoint(genes, index + 2));

    /// <summary>One cubic piece in powers of its parameter, which runs from 0 to 1.</summary>
    private readonly struct Segment<T> where T : struct, IReal<T>
    {
        private readonly Point<T> constant;
        private readonly Point<T> linear;
        private readonly Point<T> square;
        private readonly Point<T> cube;

        [MethodImpl(Hot.Inline)]
        public Segment(Point<T> before, Point<T> start, Point<T> end, Point<T> after)
        {
            square = (T)0.5 * (before + end) - start;
            constant = start + (T)(1.0 / 3) * square;
            linear = (T)0.5 * (end - before);
            cube = (T)(1.0 / 6) * (after - before) + (T)0.5 * (start - end);
        }

        [MethodImpl(Hot.Inline)]
        public Point<T> At(double t) => Horner(Horner(Horner(cube, t, square), t, linear), t, constant);

        [MethodImpl(Hot.Inline)]
        public Point<T> Tangent(double t) => Horner(Horner(cube, 1.5 * t, square), 2 * t, linear);

        [MethodImpl(Hot.Inline)]
        private static Point<T> Horner(Point<T> sum, double t, Point<T> next) =>
            new(T.MultiplyAdd(sum.X, t, next.X), T.MultiplyAdd(sum.Y, t, next.Y));
    }
}
