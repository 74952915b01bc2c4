using System.Numerics;
using System.Text;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Spaces;
using Atoll.Reports.Formatting;
using Atoll.Reports.Geometry;

namespace Atoll.Reports.Pictures;

/// <summary>A job's space, behind its linkage.</summary>
internal static class SpacePicture
{
    /// <summary>For each of <see cref="InstallationSpace.Lists"/>; likewise <see cref="Meanings"/>.</summary>
    public static string[] Classes { get; } = ["pivots", "within", "avoid"];

    public static string[] Meanings { get; } = ["room for pivots", "room for joints", "keep out"];

    /// <summary>Widens a box to the shapes near it. A floor that runs on for metres is cut off.</summary>
    public static BoundingBox Including(this BoundingBox box, InstallationSpace? space)
    {
        var (lower, upper, reach) = (box.Lower, box.Upper, 0.25 * box.Size.Length());
        double X(double x) => Math.Clamp(x, lower.X - reach, upper.X + reach);
        double Y(double y) => Math.Clamp(y, lower.Y - reach, upper.Y + reach);
        foreach (var shape in space?.Lists.SelectMany(shapes => shapes) ?? [])
        {
            foreach (var corner in new[] { shape.Lower, shape.Upper })
            {
                box.Add(new(X(corner.Real) == corner.Real ? corner.Real : lower.X, lower.Y));
                box.Add(new(lower.X, Y(corner.Imaginary) == corner.Imaginary ? corner.Imaginary : lower.Y));
            }
        }

        return box;
    }

    public static void Draw(StringBuilder svg, InstallationSpace space, Viewport view)
    {
        Place At(Complex place) => view.Project(new(place.Real, place.Imaginary));
        foreach (var (index, shapes) in space.Lists.Index())
        {
            // The clearance is a stroke round a keep-out zone, half of which lies outside it.
            var halo = Classes[index] == "avoid" ? 2 * view.Scale * space.Clearance : 0;
            foreach (var shape in shapes)
            {
                var element = new StringBuilder();
                if (shape.Corners is [var centre])
                {
                    element.Append("circle cx=\"").Pixel(At(centre).X).Append("\" cy=\"").Pixel(At(centre).Y)
                        .Append("\" r=\"").Pixel(shape.Radius > 0 ? view.Scale * shape.Radius : halo > 0 ? 1 : 8);
                }
                else
                {
                    element.Append("polygon points=\"");
                    foreach (var corner in shape.Corners)
                        element.Pixel(At(corner).X, At(corner).Y).Append(' ');
                }

                if (halo > 0)
                    svg.Append('<').Append(element).Append("\" class=\"clearance\" stroke-width=\"").Pixel(halo)
                        .Append("\"/>");
                svg.Append('<').Append(element).Append("\" class=\"zone ").Append(Classes[index]).Append("\"/>");
            }
        }
    }
}
