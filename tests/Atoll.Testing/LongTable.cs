using System.Globalization;
using System.Numerics;
using System.Text;

namespace Atoll.Testing;

/// <summary>Many targets, as a tracker records them: a known crank-rocker's motion, with scatter.</summary>
public static class LongTable
{
    /// <summary>Each coordinate is off by up to this share of the path's size.</summary>
    private const double Scatter = 0.002;

    /// <param name="columns">Of x, y, z, crank, dwell and output. With z, the path is laid on a unit sphere.</param>
    /// <returns>With the sum of the squares of the scatter, which a timed fit can hardly better.</returns>
    public static (string Csv, double Scatter) Of(int rows, string columns, int seed = 1)
    {
        var random = new Random(seed);
        var linkage = RandomLinkage.Draw(random);
        Complex[] path = [.. Enumerable.Range(0, 90).Select(step => linkage.At(step * Math.Tau / 90).Point)];
        var (size, centre) = (RandomLinkage.SizeOf(path), path.Aggregate(Complex.Add) / path.Length);
        var (names, text, squares) = (columns.Split(','), new StringBuilder(columns).Append('\n'), 0.0);
        for (var row = 0; row < rows; row++)
        {
            var (share, scale) = ((double)row / rows, names.Contains("z") ? 0.4 / size : 1);
            var off = scale * Scatter * size * new Complex(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);
            var point = scale * (linkage.At(share * Math.Tau).Point - centre) + off;
            var left = -30 + 65 * share;
            squares += off.Magnitude * off.Magnitude;
            text.AppendJoin(',', names.Select(name => name == "dwell" ? $"{share is > 0.2 and < 0.35}" : (name switch
            {
                "x" => point.Real,
                "y" => point.Imaginary,
                "z" => Math.Sqrt(1 - point.Magnitude * point.Magnitude),
                "crank" => names.Contains("x") ? 360 * share : left,
                _ => left * (1 - 0.004 * left) + 0.1 * (2 * random.NextDouble() - 1),
            }).ToString("F7", CultureInfo.InvariantCulture))).Append('\n');
        }

        return (text.ToString(), squares);
    }
}
