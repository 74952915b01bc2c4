using System.Numerics;
using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Spaces;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Kinematics;

/// <summary>Some shapes, concave ones too, in one of which a search must keep a joint.</summary>
internal sealed class AllowedRegion(SpaceShape[] shapes)
{
    /// <summary>How far a place is outside them all; below 0, how deep it is in one.</summary>
    [MethodImpl(Hot.Inline)]
    public T Outside<T>(in Point<T> place) where T : struct, IReal<T>
    {
        T least = double.MaxValue;
        foreach (var shape in shapes)
        {
            least = T.Min(least, shape.Kind switch
            {
                ShapeKind.Box => OutsideBox(shape, place),
                ShapeKind.Polygon => OutsidePolygon(shape.Corners, place),
                _ => T.Sqrt(From(shape.Corners[0], place).SquaredLength() + Elementary.Tiny) - shape.Radius,
            });
        }

        return least;
    }

    /// <summary>Lowers each pose's gap to how deep a joint is in them.</summary>
    [MethodImpl(Hot.Loop)]
    public void Narrow<T>(in JointPaths<T> joint, Span<T> gaps) where T : struct, IReal<T>
    {
        for (var pose = 0; pose < gaps.Length; pose++)
            gaps[pose] = T.Min(-Outside(joint[0, pose]), gaps[pose]);
    }

    [MethodImpl(Hot.Inline)]
    private static Point<T> From<T>(Complex corner, in Point<T> place) where T : struct, IReal<T> =>
        new(place.X - corner.Real, place.Y - corner.Imaginary);

    /// <summary>Beyond a corner this is less than the distance, which does no harm.</summary>
    [MethodImpl(Hot.Inline)]
    private static T OutsideBox<T>(SpaceShape box, in Point<T> place) where T : struct, IReal<T> => T.Max(
        T.Max(box.Lower.Real - place.X, place.X - box.Upper.Real),
        T.Max(box.Lower.Imaginary - place.Y, place.Y - box.Upper.Imaginary));

    /// <summary>A place is inside if a ray from it to the right crosses an odd number of sides.</summary>
    [MethodImpl(Hot.Loop)]
    private static T OutsidePolygon<T>(Complex[] corners, in Point<T> place) where T : struct, IReal<T>
    {
        T least = double.MaxValue, sign = 1;
        var start = corners[^1];
        foreach (var end in corners)
        {
            var (side, way) = (end - start, From(start, place));
            var along = new Point<T>(side.Real, side.Imaginary);
            var share = T.Min(T.Max(1 / side.SquaredLength() * way.Dot(along), 0), 1);
            least = T.Min((way - share * along).SquaredLength(), least);

            var crossed = T.IfLess(0, (side.Imaginary < 0 ? -1 : 1) * along.Cross(way), -sign, sign);
            double lower = Math.Min(start.Imaginary, end.Imaginary), upper = Math.Max(start.Imaginary, end.Imaginary);
            (sign, start) = (T.IfLess(place.Y, lower, sign, T.IfLess(place.Y, upper, crossed, sign)), end);
        }

        return sign * T.Sqrt(least + Elementary.Tiny);
    }
}
