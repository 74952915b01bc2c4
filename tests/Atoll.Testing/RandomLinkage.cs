using System.Numerics;

namespace Atoll.Testing;

/// <summary>A crank-rocker that is in no paper, with kinematics of its own, to make targets from.</summary>
/// <param name="Arm">The coupler point in the coupler's frame.</param>
/// <param name="Gamma">In radians.</param>
public sealed record RandomLinkage(
    Complex Pivot, double Ground, double Crank, double Coupler, double Rocker, Complex Arm, double Gamma, int Branch)
{
    /// <summary>
    /// Uniform among the crank-rockers whose transmission angle stays above 30 degrees and whose link ratio is under
    /// 10, with the coupler point up to one and a half couplers from the coupler's middle.
    /// </summary>
    public static RandomLinkage Draw(Random random)
    {
        while (true)
        {
            double Between(double low, double high) => low + (high - low) * random.NextDouble();
            double ground = Between(1, 10), crank = Between(1, 10), coupler = Between(1, 10), rocker = Between(1, 10);
            bool Transmits(double span) =>
                Math.Abs(coupler * coupler + rocker * rocker - span * span)
                < 2 * coupler * rocker * Math.Cos(Math.PI / 6);
            if (crank >= ground || !Transmits(ground - crank) || !Transmits(ground + crank))
                continue;
            var arm = coupler * (0.5 + Complex.FromPolarCoordinates(Between(0.1, 1.5), Between(0, Math.Tau)));
            return new(
                new(Between(-20, 20), Between(-20, 20)), ground, crank, coupler, rocker, arm, Between(0, Math.Tau),
                2 * random.Next(2) - 1);
        }
    }

    /// <summary>The coupler point, and the directions of coupler and rocker in the world.</summary>
    /// <param name="psi">The crank's angle from the ground link, in radians like the results.</param>
    public (Complex Point, double Coupler, double Rocker) At(double psi)
    {
        // The half-angle solution of the loop equation, for the rocker.
        var tip = Complex.FromPolarCoordinates(Crank, psi);
        double cosines = 2 * Rocker * (Ground - tip.Real), sines = -2 * Rocker * tip.Imaginary;
        var constant = Math.Pow((Ground - tip).Magnitude, 2) + Rocker * Rocker - Coupler * Coupler;
        var root = Math.Sqrt(cosines * cosines + sines * sines - constant * constant);
        var phi = 2 * Math.Atan2(-sines - Branch * root, constant - cosines);
        var theta = (Ground + Complex.FromPolarCoordinates(Rocker, phi) - tip).Phase;
        var point = Pivot
            + Complex.FromPolarCoordinates(1, Gamma) * (tip + Arm * Complex.FromPolarCoordinates(1, theta));
        return (point, theta + Gamma, phi + Gamma);
    }

    /// <summary>Unevenly spaced points of the coupler curve, in either direction.</summary>
    /// <param name="share">How much of a turn they cover; 1 for a closed curve.</param>
    public Complex[] Trace(Random random, int count, double share = 1)
    {
        var steps = Enumerable.Range(0, count).Select(_ => 0.1 - Math.Log(1 - random.NextDouble())).ToArray();
        var scale = (2 * random.Next(2) - 1) * share * Math.Tau / steps.Sum();
        var psi = random.NextDouble() * Math.Tau;
        return Array.ConvertAll(steps, step => At(psi += step * scale).Point);
    }

    /// <summary>The greatest distance between two of the points.</summary>
    public static double SizeOf(IReadOnlyList<Complex> points) =>
        points.Max(one => points.Max(other => (one - other).Magnitude));
}
