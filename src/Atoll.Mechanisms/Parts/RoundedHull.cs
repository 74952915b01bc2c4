using System.Numerics;
using Atoll.Mechanisms.Spaces;

namespace Atoll.Mechanisms.Parts;

/// <summary>All that lies within a radius of a convex polygon, a line or a point.</summary>
/// <param name="Corners">Anticlockwise.</param>
internal sealed record RoundedHull(Complex[] Corners, double Radius)
{
    /// <summary>The least corner of the upright box round it; likewise <see cref="Upper"/>.</summary>
    public Complex Lower => Shape.Lower;

    public Complex Upper => Shape.Upper;

    private SpaceShape Shape => new(ShapeKind.Polygon, Corners, Radius);

    public double GapTo(RoundedHull other) =>
        Polygons.Distance(Polygons.OutlineOf(Corners), Polygons.OutlineOf(other.Corners)) - Radius - other.Radius;

    public RoundedHull Moved(Func<Complex, Complex> move) => this with { Corners = [.. Corners.Select(move)] };

    /// <summary>
    /// Its edge, anticlockwise: an arc about each corner, with a straight line from each to the next. Angles are
    /// radians.
    /// </summary>
    public IEnumerable<(Complex Centre, double Start, double Sweep)> Arcs() => Corners.Select((corner, index) =>
    {
        Complex arriving = corner - Corners[(index + Corners.Length - 1) % Corners.Length],
            leaving = Corners[(index + 1) % Corners.Length] - corner;
        var sweep = Corners.Length > 2 ? Math.Abs((leaving / arriving).Phase) : Math.Tau / Corners.Length;
        return (corner, arriving.Phase - Math.PI / 2, sweep);
    });

    /// <summary>Points on its edge, anticlockwise, with the arcs cut into about so many steps to a turn.</summary>
    public Complex[] Points(int steps) =>
    [
        .. Arcs().SelectMany(arc =>
        {
            // Two ends of an arc that hardly turns would be one point to a reader in single precision.
            var count = arc.Sweep < 2e-3 ? 0 : (int)Math.Ceiling(steps * arc.Sweep / Math.Tau - 1e-9);
            return Enumerable.Range(0, Corners.Length == 1 ? count : count + 1).Select(step => arc.Centre
                + Complex.FromPolarCoordinates(
                    Radius, arc.Start + (count == 0 ? 0.5 : (double)step / count) * arc.Sweep));
        }),
    ];
}
