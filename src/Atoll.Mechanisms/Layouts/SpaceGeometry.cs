using System.Numerics;
using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Spaces;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>A job's space as its searches use it, measured from the origin of their genes.</summary>
internal sealed class SpaceGeometry
{
    private readonly AllowedRegion pivotAreas;

    /// <param name="scale">The size of the task.</param>
    public SpaceGeometry(InstallationSpace space, Complex origin, double scale)
    {
        SpaceShape[] Moved(IEnumerable<SpaceShape> shapes) => [.. shapes.Select(
            shape => new SpaceShape(
                shape.Kind, Array.ConvertAll(shape.Corners, corner => corner - origin), shape.Radius))];
        var (pivots, within) = (Moved(space.Pivots), Moved(space.Within));
        PivotPoints =
            [.. pivots.Where(shape => shape.Kind == ShapeKind.Point).Select(shape => shape.Corners[0]).Distinct()];
        OnlyPoints = pivots.Length > 0 && pivots.All(shape => shape.Kind == ShapeKind.Point);
        pivotAreas = new([.. pivots.Where(shape => shape.Kind != ShapeKind.Point)]);

        // A pivot is moved onto a point that is nearer than any area, so the disc only says that it is in order there.
        SpaceShape Disc(Complex point) => new(ShapeKind.Circle, [point], scale / 4);
        PivotBounds = SpaceShape.BoxAround([.. pivots, .. PivotPoints.Select(Disc)]);
        Pivots = OnlyPoints || pivots is [] or [{ Kind: ShapeKind.Box }]
            ? null
            : new([.. pivots.Select(
                shape => shape.Kind == ShapeKind.Point ? shape with { Radius = 1e-3 * scale } : shape)]);
        (Within, WithinBounds) = (within.Length > 0 ? new(within) : null, SpaceShape.BoxAround(within));
        Obstacles =
            [.. Moved(space.Avoid)
                .SelectMany(shape => ConvexPieces.Of(shape).Select(piece => new ConvexPiece(piece, shape.Radius)))];
    }

    public Complex[] PivotPoints { get; }

    /// <summary>Every pivot must be on one of <see cref="PivotPoints"/>.</summary>
    public bool OnlyPoints { get; }

    /// <summary>Null where <see cref="PivotBounds"/> and <see cref="Snap"/> say all.</summary>
    public AllowedRegion? Pivots { get; }

    public AllowedRegion? Within { get; }

    /// <summary>For the genes of a ground joint; null if it is free. Likewise <see cref="WithinBounds"/>.</summary>
    public SpaceShape? PivotBounds { get; }

    public SpaceShape? WithinBounds { get; }

    public ConvexPiece[] Obstacles { get; }

    /// <summary>
    /// Moves a pivot onto the nearest of the given points, unless an area is nearer. Evolution could never hit one.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public Point<T> Snap<T>(in Point<T> place) where T : struct, IReal<T>
    {
        var (snapped, least) = (place, pivotAreas.Outside(place));
        foreach (var each in PivotPoints)
        {
            var point = new Point<T>(each.Real, each.Imaginary);
            var distance = T.Sqrt((place - point).SquaredLength());
            (snapped, least) = (Point<T>.IfNegative(distance - least, point, snapped), T.Min(distance, least));
        }

        return snapped;
    }
}
