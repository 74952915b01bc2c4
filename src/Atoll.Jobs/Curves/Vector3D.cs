using Atoll.Numerics;

namespace Atoll.Jobs.Curves;

/// <summary>
/// A point or direction of a drawing. It uses Atoll's own sine and cosine, so a file gives the same targets anywhere.
/// </summary>
internal readonly record struct Vector3D(double X, double Y, double Z = 0)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>Zero if this is zero.</summary>
    public Vector3D Unit => Length is > 0 and var length ? 1 / length * this : default;

    /// <summary>In radians, anticlockwise from the x axis, as seen from above.</summary>
    public double Angle => Real.Atan2(Y, X).Value;

    public double this[int axis] => axis switch { 0 => X, 1 => Y, _ => Z };

    public static Vector3D operator +(Vector3D left, Vector3D right) =>
        new(left.X + right.X, left.Y + right.Y, left.Z + right.Z);

    public static Vector3D operator -(Vector3D left, Vector3D right) =>
        new(left.X - right.X, left.Y - right.Y, left.Z - right.Z);

    public static Vector3D operator *(double factor, Vector3D vector) =>
        new(factor * vector.X, factor * vector.Y, factor * vector.Z);

    public static Vector3D Direction(double radians)
    {
        var (sin, cos) = Real.SinCos(Math.IEEERemainder(radians, Math.Tau));
        return new(cos.Value, sin.Value);
    }

    /// <summary>The record's own would print <see cref="Unit"/>, and that one's, without end.</summary>
    public override string ToString() => $"({X}, {Y}, {Z})";

    public double Dot(Vector3D other) => X * other.X + Y * other.Y + Z * other.Z;

    public Vector3D Cross(Vector3D other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public double DistanceTo(Vector3D other) => (this - other).Length;

    /// <summary>From the nearest point of a line segment.</summary>
    public double DistanceTo(Vector3D start, Vector3D end)
    {
        var chord = end - start;
        var share = chord.Dot(chord) is > 0 and var square ? Math.Clamp((this - start).Dot(chord) / square, 0, 1) : 0;
        return DistanceTo(start + share * chord);
    }

    /// <summary>One less the cosine of the turn here: 0 straight on, 1 at a right angle and 2 straight back.</summary>
    public double Bend(Vector3D before, Vector3D after) =>
        this == before || this == after ? 0 : 1 - (this - before).Unit.Dot((after - this).Unit);
}
