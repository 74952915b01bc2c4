using System.Numerics;
using Atoll.Jobs.Curves;

namespace Atoll.Jobs.Tests.Tables;

/// <summary>Paths of crank-rockers, as the curves that tables really hold.</summary>
internal static class CouplerCurves
{
    /// <summary>At equal steps of the crank, rounded as a table would be.</summary>
    public static List<Vector3D> Draw(Random random, int count, double turns = 1)
    {
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        var (crank, coupler, rocker) = (Between(15, 38), Between(70, 110), Between(70, 100));
        var (arm, start) = (new Complex(Between(-40, 130), Between(-70, 70)), Between(0, Math.Tau));
        var turn = Complex.FromPolarCoordinates(1, Between(0, Math.Tau));
        return [.. Enumerable.Range(0, count).Select(step =>
        {
            var pin = Complex.FromPolarCoordinates(crank, start + Math.Tau * turns * step / count);
            var span = (80 - pin).Magnitude;
            var along = (coupler * coupler - rocker * rocker + span * span) / (2 * span * coupler);
            var point = turn * (pin + (80 - pin) / span * new Complex(along, Math.Sqrt(1 - along * along)) * arm);
            return new Vector3D(Math.Round(point.Real, 2), Math.Round(point.Imaginary, 2));
        })];
    }

    /// <param name="row">Writes a point and its number from 0; by default as <c>x,y</c>.</param>
    public static string Lines(this IEnumerable<Vector3D> points, Func<Vector3D, int, string>? row = null) =>
        string.Concat(points.Select((point, index) => $"{row?.Invoke(point, index) ?? $"{point.X},{point.Y}"}\n"));
}
