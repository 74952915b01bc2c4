using System.Numerics;
using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Kinematics;

/// <summary>A convex polygon or a point, widened by a radius, as a search measures its distance from a link.</summary>
internal sealed class ConvexPiece
{
    private readonly Complex[] corners, normals;
    private readonly double[] offsets;
    private readonly double left, right, bottom, top, radius;

    /// <param name="corners">Anticlockwise.</param>
    public ConvexPiece(Complex[] corners, double radius)
    {
        (this.corners, this.radius) = (corners, radius);
        (left, right) = (corners.Min(corner => corner.Real), corners.Max(corner => corner.Real));
        (bottom, top) = (corners.Min(corner => corner.Imaginary), corners.Max(corner => corner.Imaginary));

        // The box round it stands for its upright and level sides.
        var sides = corners.Select((corner, index) => (corner, Side: corners[(index + 1) % corners.Length] - corner))
            .Where(each => each.Side is { Real: not 0, Imaginary: not 0 }).ToList();
        normals = [.. sides.Select(each => new Complex(each.Side.Imaginary, -each.Side.Real) / each.Side.Length())];
        offsets = [.. sides.Zip(normals, (each, normal) => normal.Dot(each.corner))];
    }

    public static ConvexPiece Origin { get; } = new([0], 0);

    /// <summary>
    /// Its distance from the convex hull of some joints, or below 0 how deep they overlap; and at most
    /// <paramref name="far"/>. That is the widest gap that any direction shows between two convex sets, and the
    /// direction is square to a side of either, or joins their nearest corners.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public T GapTo<T>(ReadOnlySpan<Point<T>> joints, double far) where T : struct, IReal<T>
    {
        T limit = far + radius, gap = GapAlongSides(joints);
        if (!T.AnyLess(gap, limit))
            return far;
        for (var second = 1; second < joints.Length; second++)
        {
            for (var first = 0; first < second; first++)
            {
                var side = joints[second] - joints[first];
                gap = T.Max(gap, GapAlong(joints, new(side.Y, -side.X)));
                if (!T.AnyLess(gap, limit))
                    return far;
            }
        }

        if (T.AnyLess(gap, limit) && T.AnyLess(0, gap))
            gap = T.IfLess(0, gap, T.Max(gap, GapAlong(joints, BetweenNearestCorners(joints))), gap);
        return T.IfLess(gap, limit, gap - radius, far);
    }

    [MethodImpl(Hot.Loop)]
    private T GapAlongSides<T>(ReadOnlySpan<Point<T>> joints) where T : struct, IReal<T>
    {
        T leastX = joints[0].X, mostX = leastX, leastY = joints[0].Y, mostY = leastY;
        foreach (ref readonly var joint in joints[1..])
        {
            (leastX, mostX) = (T.Min(joint.X, leastX), T.Max(joint.X, mostX));
            (leastY, mostY) = (T.Min(joint.Y, leastY), T.Max(joint.Y, mostY));
        }

        var gap = T.Max(T.Max(leastX - right, left - mostX), T.Max(leastY - top, bottom - mostY));
        for (var side = 0; side < normals.Length; side++)
        {
            T least = double.MaxValue;
            foreach (ref readonly var joint in joints)
                least = T.Min(normals[side].Real * joint.X + normals[side].Imaginary * joint.Y, least);
            gap = T.Max(least - offsets[side], gap);
        }

        return gap;
    }

    /// <summary>Along a direction of any length, or against it.</summary>
    [MethodImpl(Hot.Loop)]
    private T GapAlong<T>(ReadOnlySpan<Point<T>> joints, in Point<T> direction) where T : struct, IReal<T>
    {
        T least = direction.Dot(joints[0]), most = least, ownLeast = double.MaxValue, ownMost = double.MinValue;
        foreach (ref readonly var joint in joints[1..])
        {
            var along = direction.Dot(joint);
            (least, most) = (T.Min(along, least), T.Max(along, most));
        }

        foreach (var corner in corners)
        {
            var along = corner.Real * direction.X + corner.Imaginary * direction.Y;
            (ownLeast, ownMost) = (T.Min(along, ownLeast), T.Max(along, ownMost));
        }

        return T.Max(least - ownMost, ownLeast - most) / T.Sqrt(direction.SquaredLength() + Elementary.Tiny);
    }

    [MethodImpl(Hot.Loop)]
    private Point<T> BetweenNearestCorners<T>(ReadOnlySpan<Point<T>> joints) where T : struct, IReal<T>
    {
        (Point<T> nearest, T least) = (default, double.MaxValue);
        foreach (ref readonly var joint in joints)
        {
            foreach (var corner in corners)
            {
                var way = joint - new Point<T>(corner.Real, corner.Imaginary);
                var squared = way.SquaredLength();
                (nearest, least) = (Point<T>.IfNegative(squared - least, way, nearest), T.Min(squared, least));
            }
        }

        return nearest;
    }
}
