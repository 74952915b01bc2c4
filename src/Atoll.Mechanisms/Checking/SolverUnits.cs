using System.Numerics;
using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Checking;

/// <summary>What the solver's 0 and 1 are in the job's units.</summary>
/// <param name="Length">A power of two, so that scaling rounds nothing.</param>
/// <param name="Input">Degrees in a radian, or that length.</param>
/// <param name="Rate">The solver's unit of input beside the one that rates are reported in: 1, or that length.</param>
internal sealed record SolverUnits(Complex Origin, double Length, double Input, double Rate)
{
    public static SolverUnits Of(Drawing drawing)
    {
        var length = Math.ScaleB(1, Math.ILogB(drawing.Size()));
        var origin = drawing.PositionOf(drawing.Input.Joints.From);
        return drawing.HasCrank ? new(origin, length, 180 / Math.PI, 1) : new(origin, length, length, length);
    }

    public Complex FromWorld(Complex place) => (place - Origin) / Length;
}
