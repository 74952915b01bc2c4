namespace Atoll.Jobs.Curves;

/// <summary>Cuts splines into their Bézier pieces.</summary>
internal static class SplinePieces
{
    /// <summary>Each sweep at least halves the error of the slopes, so this many reach double precision.</summary>
    private const int Sweeps = 54;

    /// <summary>A B-spline, rational or not, clamped or not.</summary>
    /// <param name="knots">Rising, and as many as the controls, the degree and one.</param>
    public static IEnumerable<BezierPiece> OfControls(
        IReadOnlyList<ControlPoint> controls, IReadOnlyList<double> knots, int degree)
    {
        return Enumerable.Range(degree, controls.Count - degree)
            .Where(span => knots[span] < knots[span + 1])
            .Select(span => new BezierPiece([.. Enumerable.Range(0, degree + 1).Select(ends => Blossom(span, ends))]));

        // De Boor's construction, at the span's end for so many rounds and at its start for the rest.
        ControlPoint Blossom(int span, int ends)
        {
            var points = Enumerable.Range(span - degree, degree + 1).Select(index => controls[index]).ToArray();
            for (var round = 1; round <= degree; round++)
            {
                var parameter = knots[round <= ends ? span + 1 : span];
                for (var index = degree; index >= round; index--)
                {
                    var (low, high) = (knots[span - degree + index], knots[span + index + 1 - round]);
                    points[index] = points[index - 1].Towards(points[index], (parameter - low) / (high - low));
                }
            }

            return points[degree];
        }
    }

    /// <summary>
    /// The cubic spline through the points that CAD programs draw: its knots are spaced as the chords, and an end that
    /// has no tangent has no curvature.
    /// </summary>
    /// <param name="points">No two in a row are the same. A closed curve repeats its first.</param>
    /// <param name="tangents">At the start and the end; zero where none is given.</param>
    public static IEnumerable<BezierPiece> Through(
        IReadOnlyList<Vector3D> points, bool periodic, (Vector3D Start, Vector3D End) tangents)
    {
        var last = points.Count - 1;
        var lengths = points.Zip(points.Skip(1), (start, end) => start.DistanceTo(end)).ToArray();
        var chords = points.Zip(points.Skip(1), (start, end) => (end - start).Unit).ToArray();
        var slopes = new Vector3D[points.Count];
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            slopes[0] = periodic ? Between(last - 1, 0) : AtEnd(tangents.Start, chords[0], slopes[1]);
            for (var index = 1; index < last; index++)
                slopes[index] = Between(index - 1, index);
            slopes[last] = periodic ? slopes[0] : AtEnd(tangents.End, chords[^1], slopes[last - 1]);
        }

        return lengths.Select((length, index) => BezierPiece.Of(
            points[index], points[index] + length / 3 * slopes[index],
            points[index + 1] - length / 3 * slopes[index + 1], points[index + 1]));

        // The slope that gives two pieces the same curvature where they meet.
        Vector3D Between(int before, int after) => 0.5 / (lengths[before] + lengths[after])
            * (lengths[after] * (3 * chords[before] - slopes[before])
                + lengths[before] * (3 * chords[after] - slopes[after + 1]));

        static Vector3D AtEnd(Vector3D tangent, Vector3D chord, Vector3D next) =>
            tangent != default ? tangent.Unit : 0.5 * (3 * chord - next);
    }
}
