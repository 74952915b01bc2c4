using Atoll.Mechanisms.Model;

namespace Atoll.Reports.Geometry;

/// <summary>Vector arithmetic on places.</summary>
internal static class PlaceVectors
{
    public static Place Plus(this Place one, Place other, double times = 1) =>
        new(one.X + times * other.X, one.Y + times * other.Y, one.Z + times * other.Z);

    public static Place Minus(this Place one, Place other) => one.Plus(other, -1);

    public static Place Times(this Place place, double factor) => default(Place).Plus(place, factor);

    public static double Dot(this Place one, Place other) => one.X * other.X + one.Y * other.Y + one.Z * other.Z;

    public static Place Cross(this Place one, Place other) => new(
        one.Y * other.Z - one.Z * other.Y, one.Z * other.X - one.X * other.Z, one.X * other.Y - one.Y * other.X);

    public static double Length(this Place place) => Math.Sqrt(place.Dot(place));

    /// <summary>The zero vector stays as it is.</summary>
    public static Place Unit(this Place place) =>
        place.Length() is > 0 and var length ? place.Times(1 / length) : place;
}
