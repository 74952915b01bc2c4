namespace Atoll.Jobs.Curves;

/// <summary>
/// A rational Bézier curve. Lines, arcs, ellipses and the spans of splines are all exactly such curves, and stay so
/// under any <see cref="AffineMap"/>, so nothing is approximated until the targets are sampled.
/// </summary>
internal sealed class BezierPiece(ControlPoint[] controls)
{
    public Vector3D Start => controls[0].Place;

    public Vector3D End => controls[^1].Place;

    /// <summary>The curve lies within their hull.</summary>
    public IEnumerable<Vector3D> Hull => controls.Select(control => control.Place);

    public bool IsLine => controls.Length == 2;

    public static BezierPiece Of(params Vector3D[] points) =>
        new(Array.ConvertAll(points, point => new ControlPoint(point)));

    /// <summary>The unit circle's arc, in quarters at most, where the map puts it.</summary>
    /// <param name="start">In radians.</param>
    /// <param name="sweep">In radians, negative for clockwise, and at most a whole turn.</param>
    public static IEnumerable<BezierPiece> Arc(AffineMap ellipse, double start, double sweep)
    {
        var count = Math.Clamp((int)Math.Ceiling(Math.Abs(sweep) / (Math.PI / 2) - 1e-9), 1, 4);
        var step = sweep / count;
        var weight = Vector3D.Direction(step / 2).X;
        return Enumerable.Range(0, count).Select(index => new BezierPiece(
            [new(Place(index, 1)), new(Place(index + 0.5, 1 / weight), weight), new(Place(index + 1, 1))]));

        Vector3D Place(double steps, double radius) => ellipse.Apply(radius * Vector3D.Direction(start + steps * step));
    }

    /// <param name="parameter">From 0 at the start to 1 at the end.</param>
    public Vector3D At(double parameter)
    {
        // De Casteljau's construction.
        Span<ControlPoint> points = stackalloc ControlPoint[controls.Length];
        controls.CopyTo(points);
        for (var count = points.Length - 1; count > 0; count--)
        {
            for (var index = 0; index < count; index++)
                points[index] = points[index].Towards(points[index + 1], parameter);
        }

        return points[0].Place;
    }

    public BezierPiece Reversed() => new([.. Enumerable.Reverse(controls)]);

    public BezierPiece Mapped(AffineMap map) =>
        new(Array.ConvertAll(controls, control => control with { Place = map.Apply(control.Place) }));

    /// <summary>Editors write a straight side as a Bézier curve whose handles lie on it.</summary>
    public BezierPiece Simplified() =>
        !IsLine && Hull.All(point => point.DistanceTo(Start, End) <= 1e-6 * Start.DistanceTo(End))
            ? Of(Start, End)
            : this;
}

/// <param name="Weight">Above zero.</param>
internal readonly record struct ControlPoint(Vector3D Place, double Weight = 1)
{
    /// <summary>Linear in homogeneous coordinates.</summary>
    public ControlPoint Towards(ControlPoint other, double share)
    {
        var weight = (1 - share) * Weight + share * other.Weight;
        var pull = share * other.Weight / weight;
        return new((1 - pull) * Place + pull * other.Place, weight);
    }
}
