using Atoll.Mechanisms.Model;
using Atoll.Reports.Geometry;

namespace Atoll.Reports.Pictures;

/// <summary>A parallel projection from the world to pixels: x to the right, y down and z towards the viewer.</summary>
internal sealed record Viewport(int Width, int Height)
{
    /// <summary>Pixels to a unit of length.</summary>
    public double Scale { get; private init; } = 1;

    /// <summary>
    /// The point in the middle of the picture, measured along <see cref="Right"/> and <see cref="Up"/>.
    /// </summary>
    public Place Centre { get; private init; }

    private Place Right { get; init; } = new(1, 0);

    private Place Up { get; init; } = new(0, 1);

    /// <summary>Looks at the origin from this side, with the z axis upright.</summary>
    public Viewport SeenFrom(Place side)
    {
        var front = side.Length() > 1e-9 ? side.Unit() : new Place(1, 1, 1).Unit();
        var right = Math.Abs(front.Z) < 0.999 ? new Place(0, 0, 1).Cross(front) : new Place(0, 1).Cross(front);
        return this with { Right = right.Unit(), Up = front.Cross(right.Unit()) };
    }

    /// <param name="box">Of points that have been through <see cref="Rotate"/>.</param>
    /// <param name="margin">In pixels.</param>
    /// <param name="leastHeight">The picture shrinks towards this if its subject is wide.</param>
    public Viewport FitTo(BoundingBox box, int margin, int leastHeight)
    {
        var size = box.Size;
        var scale = Math.Min((Width - 2 * margin) / size.X, (Height - 2 * margin) / size.Y);
        scale = double.IsFinite(scale) && scale > 0 ? scale : 1;
        return this with
        {
            Scale = scale,
            Centre = box.Middle with { Z = 0 },
            Height = (int)Math.Clamp(Math.Round(size.Y * scale) + 2 * margin, leastHeight, Height),
        };
    }

    public Place Rotate(Place place) => new(place.Dot(Right), place.Dot(Up), place.Dot(Right.Cross(Up)));

    /// <summary>Measured from the middle of the picture.</summary>
    public Place Project(Place place)
    {
        var turned = Rotate(place).Minus(Centre);
        return new(Scale * turned.X, -Scale * turned.Y, Scale * turned.Z);
    }
}
