using System.Numerics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.FourBars;

/// <summary>A finished four-bar, solved by the law of cosines. It shares no code with the search's kinematics.</summary>
/// <param name="Arm">The coupler point in the coupler's frame.</param>
/// <param name="Gamma">The ground link's direction in radians.</param>
internal sealed record PlainFourBar(Complex Pivot, LinkLengths Lengths, Complex Arm, double Gamma, int Branch)
{
    public Complex RockerPivot => Pivot + Complex.FromPolarCoordinates(Lengths.Ground, Gamma);

    public static PlainFourBar Of(Design design)
    {
        var values = design.Values;
        return new(
            new(values[FourBarTask.X0], values[FourBarTask.Y0]),
            new(values[FourBarTask.Ground], values[FourBarTask.Crank], values[FourBarTask.Coupler], values[FourBarTask.Rocker]),
            new(values[FourBarTask.Along], values[FourBarTask.Across]),
            Angles.ToRadians(values[FourBarTask.Gamma]),
            design.Branches[0]);
    }

    /// <summary>Null where it cannot be assembled.</summary>
    /// <param name="psi">The crank's angle from the ground link, in radians.</param>
    public PlainPose? At(double psi)
    {
        var (ground, crankLength, coupler, rocker) = Lengths;
        var crank = Complex.FromPolarCoordinates(crankLength, psi);
        var span = ground - crank;
        var cosine = (coupler * coupler + span.Magnitude * span.Magnitude - rocker * rocker) / (2 * coupler * span.Magnitude);
        if (!(Math.Abs(cosine) <= 1) || Lengths.Shortest <= 0)
            return null;
        var theta = span.Phase + Branch * Math.Acos(cosine);
        var joint = crank + Complex.FromPolarCoordinates(coupler, theta);
        var point = crank + Arm * Complex.FromPolarCoordinates(1, theta);
        var turn = Complex.FromPolarCoordinates(1, Gamma);
        return new(
            Pivot + turn * crank, Pivot + turn * joint, Pivot + turn * point, theta + Gamma, (joint - ground).Phase + Gamma);
    }
}

/// <summary>Positions in the world, and the directions of coupler and rocker in radians.</summary>
internal sealed record PlainPose(Complex CrankTip, Complex RockerTip, Complex Point, double Coupler, double Rocker);
