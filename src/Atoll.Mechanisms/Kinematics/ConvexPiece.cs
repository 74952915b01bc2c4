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
    /// Lowers each pose's gap to the distance from the convex hull of some joints, or below 0 to how deep they overlap.
    /// That is the widest gap that any direction shows between two convex sets, and the direction is square to a side
    /// of either, or joins their nearest corners. Unless one of this piece's corners is near the box round the joints,
    /// its own sides say all.
    /// </summary>
    /// <param name="room">The gap that is needed. For none, a gap between two corners may come out too small.</param>
    /// <param name="far">No gap is wider to begin with.</param>
    [MethodImpl(Hot.Loop)]
    public void Narrow<T>(in JointPaths<T> hull, double room, double far, Span<T> gaps) where T : struct, IReal<T>
    {
        T limit = far + radius;
        for (var pose = 0; pose < gaps.Length; pose++)
        {
            T leastX = hull[0, pose].X, mostX = leastX, leastY = hull[0, pose].Y, mostY = leastY;
            for (var index = 1; index < hull.Count; index++)
            {
                ref readonly var joint = ref hull[index, pose];
                (leastX, mostX) = (T.Min(joint.X, leastX), T.Max(joint.X, mostX));
                (leastY, mostY) = (T.Min(joint.Y, leastY), T.Max(joint.Y, mostY));
            }

            var gap = T.Max(T.Max(leastX - right, left - mostX), T.Max(leastY - top, bottom - mostY));
            for (var side = 0; side < normals.Length && T.AnyLess(gap, limit); side++)
                gap = T.Max(GapToSide(hull, pose, side), gap);
            if (!T.AnyLess(gap, limit))
                continue;

            T toCorner = double.MaxValue;
            foreach (var corner in corners)
            {
                T x = corner.Real, y = corner.Imaginary;
                toCorner = T.Min(T.Max(T.Max(leastX - x, x - mostX), T.Max(leastY - y, y - mostY)), toCorner);
            }

            if (T.AnyLess(T.Max(toCorner, gap), limit))
                gap = T.IfLess(toCorner, limit, GapPastCorners(hull, pose, gap, limit, room + radius > 0), gap);
            gaps[pose] = T.IfLess(gap, limit, T.Min(gap - radius, gaps[pose]), gaps[pose]);
        }
    }

    [MethodImpl(Hot.Inline)]
    private T GapToSide<T>(in JointPaths<T> hull, int pose, int side) where T : struct, IReal<T>
    {
        T least = double.MaxValue;
        var normal = new Point<T>(normals[side].Real, normals[side].Imaginary);
        for (var index = 0; index < hull.Count; index++)
            least = T.Min(normal.Dot(hull[index, pose]), least);
        return least - offsets[side];
    }

    /// <summary>Widens a gap by the hull's sides and the nearest corners, until it reaches the limit.</summary>
    [MethodImpl(Hot.Loop)]
    private T GapPastCorners<T>(in JointPaths<T> hull, int pose, T gap, in T limit, bool isRounded)
        where T : struct, IReal<T>
    {
        for (var second = 1; second < hull.Count; second++)
        {
            for (var first = 0; first < second; first++)
            {
                var side = hull[second, pose] - hull[first, pose];
                gap = T.Max(gap, GapAlong(hull, pose, new(side.Y, -side.X)));
                if (!T.AnyLess(gap, limit))
                    return gap;
            }
        }

        return isRounded && T.AnyLess(0, gap)
            ? T.IfLess(0, gap, T.Max(gap, GapAlong(hull, pose, BetweenNearestCorners(hull, pose))), gap)
            : gap;
    }

    /// <summary>Along a direction of any length, or against it.</summary>
    [MethodImpl(Hot.Loop)]
    private T GapAlong<T>(in JointPaths<T> hull, int pose, in Point<T> direction) where T : struct, IReal<T>
    {
        T least = direction.Dot(hull[0, pose]), most = least, ownLeast = double.MaxValue, ownMost = double.MinValue;
        for (var index = 1; index < hull.Count; index++)
        {
            var along = direction.Dot(hull[index, pose]);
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
    private Point<T> BetweenNearestCorners<T>(in JointPaths<T> hull, int pose) where T : struct, IReal<T>
    {
        (Point<T> nearest, T least) = (default, double.MaxValue);
        for (var index = 0; index < hull.Count; index++)
        {
            foreach (var corner in corners)
            {
                var way = hull[index, pose] - new Point<T>(corner.Real, corner.Imaginary);
                var squared = way.SquaredLength();
                (nearest, least) = (Point<T>.IfNegative(squared - least, way, nearest), T.Min(squared, least));
            }
        }

        return nearest;
    }
}
