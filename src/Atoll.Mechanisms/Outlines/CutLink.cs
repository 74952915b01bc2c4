using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Outlines;

/// <summary>
/// One outline, measured apart from the search: the whole curve, with its moments integrated term by term.
/// </summary>
internal sealed class CutLink
{
    private readonly List<(double[] X, double[] Y)> segments = [];

    public CutLink(Outline outline, IEnumerable<double> values)
    {
        (Outline, Values) = (outline, [.. values]);
        var genes = Values.Select(value => (Real)value).ToArray();
        for (var index = 0; index < outline.ControlPoints; index++)
        {
            var points =
                Enumerable.Range(index - 1, 4).Select(each => outline.ControlPoint<Real>(genes, each)).ToList();
            segments.Add(
                (Blend([.. points.Select(point => point.X.Value)]), Blend([.. points.Select(point => point.Y.Value)])));
        }

        var area = segments.Sum(segment => Integrate(segment.X, 1, segment.Y));
        var x = segments.Sum(segment => Integrate(segment.X, 2, segment.Y)) / (2 * area);
        var y = -segments.Sum(segment => Integrate(segment.Y, 2, segment.X)) / (2 * area);
        var polar = segments
            .Sum(segment => Integrate(segment.X, 3, segment.Y) - Integrate(segment.Y, 3, segment.X)) / 3;
        var density = outline.Plate.MassPerArea;
        Properties = new(density * area, x, outline.Symmetric ? 0 : y, density * (polar - area * (x * x + y * y)));
        Width = 2 * Trace(Outline.WidthSamples)
            .Min(place => double.Hypot(Math.Max(0, Math.Max(-place.X, place.X - outline.Length)), place.Y));
    }

    public Outline Outline { get; }

    public IReadOnlyList<double> Values { get; }

    public MassProperties Properties { get; }

    /// <summary>Twice the least distance from the curve to the straight piece that joins the joints.</summary>
    public double Width { get; }

    /// <summary>Points of the curve, anticlockwise, with the first not repeated.</summary>
    public IReadOnlyList<Place> Trace(int perSegment = 12) =>
    [
        .. from segment in segments
           from sample in Enumerable.Range(0, perSegment)
           let t = (double)sample / perSegment
           select new Place(Evaluate(segment.X, t), Evaluate(segment.Y, t)),
    ];

    /// <summary>The coefficients of 1, t, t² and t³ (Chaudhary, eq. 8, whose constant should be 1 and not 4).</summary>
    private static double[] Blend(double[] points) =>
    [
        (points[0] + 4 * points[1] + points[2]) / 6,
        (points[2] - points[0]) / 2,
        (points[0] - 2 * points[1] + points[2]) / 2,
        (points[3] - 3 * points[2] + 3 * points[1] - points[0]) / 6,
    ];

    private static double Evaluate(double[] cubic, double t) =>
        cubic[0] + t * (cubic[1] + t * (cubic[2] + t * cubic[3]));

    /// <summary>The integral over one segment of a power of one coordinate by the other.</summary>
    private static double Integrate(double[] coordinate, int power, double[] other)
    {
        double[] product = [other[1], 2 * other[2], 3 * other[3]];
        for (var factor = 0; factor < power; factor++)
        {
            var next = new double[product.Length + coordinate.Length - 1];
            for (var left = 0; left < product.Length; left++)
            {
                for (var right = 0; right < coordinate.Length; right++)
                    next[left + right] += product[left] * coordinate[right];
            }

            product = next;
        }

        return product.Select((coefficient, degree) => coefficient / (degree + 1)).Sum();
    }
}
