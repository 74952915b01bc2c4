using System.Text.RegularExpressions;

namespace Atoll.Jobs.Curves.Svg;

/// <summary>Follows the commands of a path's <c>d</c>.</summary>
internal sealed partial class SvgPathData(SvgScanner scanner, CurveCollector collector)
{
    private const string Commands = "MmLlHhVvCcSsQqTtAaZz";

    private readonly List<List<BezierPiece>> subpaths = [[]];
    private Vector3D start, current;

    /// <summary>
    /// The last control point, which a smooth command mirrors if it follows a curve of its own degree.
    /// </summary>
    private (Vector3D Point, int Degree) handle;

    public static bool IsOneLineOrArc(string data) => data.Length < 400 && OneLineOrArc().IsMatch(data);

    /// <summary>Some may be empty.</summary>
    public List<List<BezierPiece>> Read()
    {
        for (var command = ' '; !scanner.AtEnd;)
        {
            command = command switch
            {
                ' ' => scanner.OneOf("Mm", "a move, M,"),
                'Z' or 'z' => scanner.OneOf(Commands, "a command"),
                _ when !scanner.AtNumber => scanner.OneOf(Commands, "a command or a number"),
                'M' => 'L',
                'm' => 'l',
                _ => command,
            };
            Follow(char.ToUpperInvariant(command), char.IsLower(command) ? current : default);
        }

        return subpaths;
    }

    private void Follow(char command, Vector3D origin)
    {
        Vector3D Point() => origin + scanner.Point();
        var last = handle;
        Vector3D Mirrored(int degree) => last.Degree == degree ? 2 * current - last.Point : current;
        handle = default;
        switch (command)
        {
            case 'M':
                start = current = Point();
                BeginSubpath();
                break;
            case 'Z':
                // Relative steps add up their rounding, and a side as short as that is none.
                if (current.DistanceTo(start) > 1e-4 * PointBounds.Of(subpaths[^1].SelectMany(each => each.Hull)).Size)
                    Draw(start);
                current = start;
                BeginSubpath();
                break;
            case 'L':
                Draw(Point());
                break;
            case 'H':
                Draw(current with { X = origin.X + scanner.Number() });
                break;
            case 'V':
                Draw(current with { Y = origin.Y + scanner.Number() });
                break;
            case 'C' or 'S':
                Draw(command == 'C' ? Point() : Mirrored(3), Point(), Point());
                break;
            case 'Q' or 'T':
                Draw(command == 'Q' ? Point() : Mirrored(2), Point());
                break;
            default:
                DrawArc(scanner.Point(), scanner.Number(), scanner.Flag(), scanner.Flag(), Point());
                break;
        }
    }

    private void BeginSubpath()
    {
        if (subpaths[^1].Count > 0)
            subpaths.Add([]);
    }

    private void Draw(params Vector3D[] points)
    {
        subpaths[^1].Add(collector.Counted(BezierPiece.Of([current, .. points])));
        (current, handle) = (points[^1], points.Length > 1 ? (points[^2], points.Length) : default);
    }

    /// <summary>Finds the centre as SVG's notes on elliptical arcs do, enlarging radii that are too small.</summary>
    private void DrawArc(Vector3D radii, double degrees, bool large, bool positive, Vector3D end)
    {
        var (wide, high) = (Math.Abs(radii.X), Math.Abs(radii.Y));

        // Half the chord, where the ellipse is a unit circle.
        var half = (AffineMap.Scale(1 / wide, 1 / high) * AffineMap.Turn(-degrees)).Along(0.5 * (current - end));
        if (half.Length is not (> 1e-9 and < double.PositiveInfinity))
        {
            Draw(end);
            return;
        }

        var growth = Math.Max(half.Length, 1);
        half = 1 / growth * half;
        var offset = Math.Sqrt(Math.Max(1 - half.Dot(half), 0));
        var centre = (large == positive ? -offset : offset) * new Vector3D(half.Y, -half.X).Unit;
        var small = 2 * new Vector3D(offset, half.Length).Angle;
        var ellipse = AffineMap.Shift(0.5 * (current + end)) * AffineMap.Turn(degrees)
            * AffineMap.Scale(growth * wide, growth * high) * AffineMap.Shift(centre);
        var sweep = (positive ? 1 : -1) * (large ? Math.Tau - small : small);
        subpaths[^1].AddRange(BezierPiece.Arc(ellipse, (half - centre).Angle, sweep).Select(collector.Counted));
        current = end;
    }

    [GeneratedRegex(@"^\s*[Mm][-+.,\deE\s]+(?:[LlHhVv](?:[\s,]*(?>[-+]?[.\deE]+)){1,2}\s*|[Aa][-+.,\deE\s]+)$")]
    private static partial Regex OneLineOrArc();
}
