using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.FourBars;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Motors;

/// <summary>
/// One design's swing and inertia, by the paper's own formulas, to check what the search found. Angles are radians
/// from the world's x axis.
/// </summary>
internal sealed record CrankRocker(double Ground, double Crank, double Coupler, double Rocker, double Tilt)
{
    public static CrankRocker Of(Design design) =>
        new(design.Values[0], design.Values[1], design.Values[2], design.Values[3], Angles.ToRadians(design.Values[4]));

    public FourBarLengths Lengths => new(Ground, Crank, Coupler, Rocker);

    public double HighestRockerAngle => Math.PI + Tilt - Corner(Ground, Rocker, Coupler - Crank);

    public double LowestRockerAngle => Math.PI + Tilt - Corner(Ground, Rocker, Coupler + Crank);

    public double Swing => HighestRockerAngle - LowestRockerAngle;

    /// <summary>The paper's h1: zero if the swing is symmetric about the vertical.</summary>
    public double Asymmetry => Angles.Wrap(0.5 * (Math.PI - HighestRockerAngle - LowestRockerAngle)) * 2;

    /// <summary>Drawn at rest, with the crank along the x axis.</summary>
    public LinkageChecker Check()
    {
        var tilt = Angles.ToDegrees(Tilt);
        return new FourBarDrawing(0, tilt, Lengths, 1, null).Check(-tilt, crank => InputScale.FromAxis(tilt + crank));
    }

    /// <summary>The crank turns fully, and stays clear of the poses where the equation of motion is singular.</summary>
    public bool CanBeDriven(LinkageChecker checker) => Lengths.IsCrankRocker
        && Angles.ToRadians(checker.LeastTransmission) >= SwingLimits.SingularAngle - Assessment.Slack;

    /// <summary>
    /// Eqs. 11, 12, 27, 28 and 33 to 38, with the rocker's own length in the denominator of its rate.
    /// </summary>
    public ReducedInertia Reduce(double crankAngle, double massPerLength)
    {
        var (length, direction) = Diagonal(crankAngle);
        var coupler = direction + Corner(Coupler, length, Rocker);
        var rocker = direction + Math.PI - Corner(Rocker, length, Coupler);
        var (sin, cos) = Math.SinCos(coupler - rocker);
        var (toRockerSin, toRockerCos) = Math.SinCos(rocker - crankAngle);
        var (toCouplerSin, toCouplerCos) = Math.SinCos(coupler - crankAngle);
        double couplerRate = Crank * toRockerSin / (Coupler * sin), rockerRate = Crank * toCouplerSin / (Rocker * sin);
        var difference = (rockerRate - couplerRate) * cos;
        var couplerSlope =
            Crank * ((rockerRate - 1) * sin * toRockerCos + difference * toRockerSin) / (Coupler * sin * sin);
        var rockerSlope =
            Crank * ((couplerRate - 1) * sin * toCouplerCos + difference * toCouplerSin) / (Rocker * sin * sin);

        double couplerTerm = Coupler * Coupler * Coupler / 3, rockerTerm = Rocker * Rocker * Rocker / 3;
        var crossTerm = Coupler * Coupler * Crank;
        var inertia = Crank * Crank * (Crank / 3 + Coupler) + couplerTerm * couplerRate * couplerRate
            + rockerTerm * rockerRate * rockerRate + crossTerm * couplerRate * toCouplerCos;
        var slope = 2 * couplerTerm * couplerRate * couplerSlope + 2 * rockerTerm * rockerRate * rockerSlope
            + crossTerm * (couplerSlope * toCouplerCos + couplerRate * (1 - couplerRate) * toCouplerSin);
        return new(massPerLength * inertia, massPerLength * slope, rocker, rockerRate);
    }

    /// <summary>The angle of a triangle between its first two sides; 0 or π if the three cannot meet.</summary>
    private static double Corner(double first, double second, double opposite) =>
        Math.Acos(Math.Clamp((first * first + second * second - opposite * opposite) / (2 * first * second), -1, 1));

    /// <summary>From the crank's tip to the rocker's pivot.</summary>
    private (double Length, double Direction) Diagonal(double crankAngle)
    {
        var (sin, cos) = Math.SinCos(crankAngle - Tilt);
        double x = Ground - Crank * cos, y = -Crank * sin;
        return (Math.Sqrt(x * x + y * y), Tilt + Math.Atan2(y, x));
    }
}

/// <summary>The links as the crank feels them. Slope and rate are derivatives by the crank angle.</summary>
internal readonly record struct ReducedInertia(
    double Inertia, double InertiaSlope, double RockerAngle, double RockerRate);
