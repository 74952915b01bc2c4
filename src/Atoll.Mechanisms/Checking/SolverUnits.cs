using System.Numerics;
using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Checking;

/// <summary>What the solver's 0 and 1 are in the job's units.</summary>
internal sealed class SolverUnits(Complex origin, double length, double input, double rate)
{
    public readonly Complex Origin = origin;

    /// <summary>A power of two, so that scaling rounds nothing.</summary>
    public readonly double Length = length;

    /// <summary>Degrees in a radian, or that length.</summary>
    public readonly double Input = input;

    /// <summary>The solver's unit of input beside the one that rates are reported in: 1, or that length.</summary>
    public readonly double Rate = rate;

    public static SolverUnits Of(Drawing drawing)
    {
        var length = Math.ScaleB(1, Math.ILogB(drawing.Size()));
        var origin = drawing.PositionOf(drawing.Input.Joints.From);
        return drawing.HasCrank ? new(origin, length, 180 / Math.PI, 1) : new(origin, length, length, length);
    }

    public Complex FromWorld(Complex place) => (place - Origin) / Length;
}
