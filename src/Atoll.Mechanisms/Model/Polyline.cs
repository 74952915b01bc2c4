using System.Numerics;

namespace Atoll.Mechanisms.Model;

/// <summary>Points joined by straight lines, and measured by the share of their whole length.</summary>
internal sealed class Polyline
{
    /// <summary>At how many points two curves are compared.</summary>
    public const int ComparedPoints = 240;

    private readonly Complex[] points;
    private readonly double[] shares;

    /// <param name="closed">A last line leads back to the first point.</param>
    public Polyline(IReadOnlyList<Complex> corners, bool closed)
    {
        (points, IsClosed) = (closed ? [.. corners, corners[0]] : [.. corners], closed);
        shares = new double[points.Length];
        for (var index = 1; index < points.Length; index++)
        {
            var step = points[index] - points[index - 1];
            shares[index] = shares[index - 1] + Math.Sqrt(step.Real * step.Real + step.Imaginary * step.Imaginary);
        }

        var length = shares[^1];
        for (var index = 0; index < shares.Length; index++)
            shares[index] = length > 0 ? shares[index] / length : (double)index / (shares.Length - 1);
    }

    public bool IsClosed { get; }

    /// <summary>Whether rows go round: the way back to the first is a step like the others.</summary>
    public static bool Closes(IReadOnlyList<Target> rows)
    {
        var loop = Of(rows, closed: true).shares;
        var longest = Enumerable.Range(1, loop.Length - 2).Max(index => loop[index] - loop[index - 1]);
        return 1 - loop[^2] <= Math.Max(0.02, Math.Min(1.5 * longest, rows.Count > 2 ? 0.42 : 0));
    }

    /// <param name="rows">Each with x and y.</param>
    public static Polyline Of(IReadOnlyList<Target> rows, bool closed) =>
        new([.. rows.Select(row => new Complex(row.X ?? 0, row.Y ?? 0))], closed);

    public double ShareAt(int corner) => shares[corner];

    /// <summary>
    /// Where one of some equally spaced points lies. A closed line's last is a step before its first.
    /// </summary>
    public double ShareOf(int point, int count) => (double)point / (IsClosed ? count : count - 1);

    public Complex At(double share)
    {
        var (corner, part) = Locate(share);
        return points[corner] + part * (points[corner + 1] - points[corner]);
    }

    /// <param name="ofCorner">A value for each corner; that after a closed line's last is asked for too.</param>
    public double Interpolate(double share, Func<int, double> ofCorner)
    {
        var (corner, part) = Locate(share);
        return ofCorner(corner) + part * (ofCorner(corner + 1) - ofCorner(corner));
    }

    private (int Corner, double Part) Locate(double share)
    {
        share = IsClosed ? share - Math.Floor(share) : Math.Clamp(share, 0, 1);
        var found = Array.BinarySearch(shares, share);
        var corner = Math.Clamp(found < 0 ? ~found - 1 : found, 0, shares.Length - 2);
        return (corner, shares[corner + 1] - shares[corner] is > 0 and var step ? (share - shares[corner]) / step : 0);
    }
}
