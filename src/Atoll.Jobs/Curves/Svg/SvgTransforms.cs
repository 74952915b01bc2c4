using Atoll.Numerics;

namespace Atoll.Jobs.Curves.Svg;

/// <summary>The maps from an element's coordinates to those around it.</summary>
internal static class SvgTransforms
{
    /// <param name="style">As <see cref="SvgStyles"/> gives it.</param>
    public static AffineMap Of(SvgElement element, Dictionary<string, string> style)
    {
        if (!style.TryGetValue("transform", out var list))
            return AffineMap.Identity;
        var map = Read(new(list, "transform", element.Location));
        var origin = new SvgScanner(
            style.GetValueOrDefault("transform-origin", "0 0").Replace("center", "50%", StringComparison.Ordinal),
            "transform-origin", element.Location);
        double Along(double side) => origin.AtEnd ? side / 2 : (origin.Number(), origin.Unit()) switch
        {
            (var share, "%") => share / 100 * side,
            var (number, unit) => number * SvgElement.PixelsPer(unit) ?? throw origin.Refuse("but must be in px or %."),
        };
        return style.GetValueOrDefault("transform-box", "view-box") == "view-box"
            ? About(new(Along(element.Viewport.X), Along(element.Viewport.Y)), map)
            : throw element.Location.Refuse(
                "a transform about the shape's own box (transform-box) is not read. Give it as a plain matrix.");
    }

    /// <summary>A list such as <c>translate(10 20) rotate(30)</c>, as an attribute or in CSS.</summary>
    private static AffineMap Read(SvgScanner scanner)
    {
        var map = AffineMap.Identity;
        while (scanner.Word() is var name && !(name is "" or "none" && scanner.AtEnd))
        {
            scanner.OneOf("(", "a bracket");
            List<double> numbers = [];
            while (scanner.AtNumber && numbers.Count < 6)
                numbers.Add(scanner.Number() * FactorOf(scanner));
            scanner.OneOf(")", "a closing bracket");
            map *= (name, numbers) switch
            {
                ("matrix", [var a, var b, var c, var d, var e, var f]) =>
                    AffineMap.InPlane(new(a, b), new(c, d), new(e, f)),
                ("translate" or "translatex", [var x]) => AffineMap.Shift(new(x, 0)),
                ("translatey", [var y]) => AffineMap.Shift(new(0, y)),
                ("translate", [var x, var y]) => AffineMap.Shift(new(x, y)),
                ("scale", [_] or [_, _]) => AffineMap.Scale(numbers[0], numbers[^1]),
                ("scalex", [var x]) => AffineMap.Scale(x, 1),
                ("scaley", [var y]) => AffineMap.Scale(1, y),
                ("rotate", [var angle]) => AffineMap.Turn(angle),
                ("rotate", [var angle, var x, var y]) => About(new(x, y), AffineMap.Turn(angle)),
                ("skewx", [var angle]) => AffineMap.InPlane(new(1, 0), new(Tangent(angle), 1)),
                ("skewy", [var angle]) => AffineMap.InPlane(new(1, Tangent(angle)), new(0, 1)),
                _ => throw scanner.Refuse("but must be a list of matrix, translate, scale, rotate, skewX and skewY."),
            };
        }

        return map;
    }

    private static AffineMap About(Vector3D centre, AffineMap map) =>
        AffineMap.Shift(centre) * map * AffineMap.Shift(-1 * centre);

    /// <summary>Null if the element has none.</summary>
    public static (Vector3D Corner, Vector3D Size)? ViewBoxOf(SvgElement element)
    {
        if (element["viewBox"] is null)
            return null;
        var scanner = element.Scan("viewBox");
        var (corner, size) = (scanner.Point(), scanner.Point());
        return scanner.AtEnd && size is { X: > 0, Y: > 0 }
            ? (corner, size)
            : throw scanner.Refuse("but must be x, y, and a width and a height above 0.");
    }

    /// <summary>Fits the element's viewBox into a viewport of this size, as its preserveAspectRatio says.</summary>
    public static AffineMap Fit(SvgElement element, Vector3D viewport)
    {
        if (ViewBoxOf(element) is not var (corner, size))
            return AffineMap.Identity;
        var rule = element["preserveAspectRatio"] ?? "";
        bool Says(string word) => rule.Contains(word, StringComparison.Ordinal);
        double Share(char axis) => Says($"{axis}Min") ? 0 : Says($"{axis}Max") ? 1 : 0.5;
        var (x, y) = (viewport.X / size.X, viewport.Y / size.Y);
        if (!Says("none"))
            x = y = Says("slice") ? Math.Max(x, y) : Math.Min(x, y);
        return AffineMap.Shift(new(Share('x') * (viewport.X - x * size.X), Share('Y') * (viewport.Y - y * size.Y)))
            * AffineMap.Scale(x, y) * AffineMap.Shift(-1 * corner);
    }

    /// <summary>To degrees or user units.</summary>
    private static double FactorOf(SvgScanner scanner) => scanner.Unit() switch
    {
        "deg" => 1,
        "rad" => Angles.ToDegrees(1),
        "turn" => 360,
        var unit => SvgElement.PixelsPer(unit) ?? throw scanner.Refuse("but its units must have a fixed size."),
    };

    private static double Tangent(double degrees)
    {
        var direction = Vector3D.Direction(Angles.ToRadians(degrees));
        return direction.Y / direction.X;
    }
}
