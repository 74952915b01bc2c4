using Atoll.Numerics;

namespace Atoll.Jobs.Curves;

/// <summary>A change of coordinates, given by where it takes the three axes and the origin.</summary>
internal readonly record struct AffineMap(Vector3D XAxis, Vector3D YAxis, Vector3D ZAxis, Vector3D Origin)
{
    public static AffineMap Identity { get; } = Scale(1, 1);

    /// <summary>First the inner, then the outer.</summary>
    public static AffineMap operator *(AffineMap outer, AffineMap inner) => new(
        outer.Along(inner.XAxis), outer.Along(inner.YAxis), outer.Along(inner.ZAxis), outer.Apply(inner.Origin));

    public static AffineMap InPlane(Vector3D xAxis, Vector3D yAxis, Vector3D origin = default) =>
        new(xAxis, yAxis, new(0, 0, 1), origin);

    public static AffineMap Shift(Vector3D offset) => Identity with { Origin = offset };

    public static AffineMap Scale(double x, double y, double z = 1) =>
        new(new(x, 0), new(0, y), new(0, 0, z), default);

    /// <summary>About the z axis, from x towards y.</summary>
    public static AffineMap Turn(double degrees)
    {
        var direction = Vector3D.Direction(Angles.ToRadians(degrees));
        return InPlane(direction, new(-direction.Y, direction.X));
    }

    public Vector3D Apply(Vector3D point) => Origin + Along(point);

    /// <summary>What becomes of a direction, which no shift moves.</summary>
    public Vector3D Along(Vector3D direction) => direction.X * XAxis + direction.Y * YAxis + direction.Z * ZAxis;
}
