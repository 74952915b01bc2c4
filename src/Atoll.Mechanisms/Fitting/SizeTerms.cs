using System.Numerics;
using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// The weighted width and height of a box, and for every joint and side, that the joint stays inside.
/// </summary>
internal sealed class SizeTerms(FitMotion motion) : IFitTerms
{
    private const int Sides = 4;

    private static readonly Complex[] Outwards = [1, -1, Complex.ImaginaryOne, -Complex.ImaginaryOne];

    private readonly PoseSweep sweep = new();
    private double perScale;

    public double Weight { get; set; }

    private int[] Joints => motion.Problem.Genes.Placed;

    public void Prepare(List<(TermKind Kind, int Owner)> terms)
    {
        perScale = 1 / motion.Problem.Task.Scale;
        sweep.Reserve(motion.Problem, Sides * Joints.Length);
        for (var term = 0; term < 2 + Sides * Joints.Length; term++)
            terms.Add((term < 2 ? TermKind.Residual : TermKind.AtMostZero, -1));
    }

    /// <summary>The diagonal of the box that the joints sweep on the grid.</summary>
    /// <param name="sides">Receives how far they get towards each side.</param>
    public double Measure(Span<double> sides)
    {
        sides.Fill(double.MinValue);
        foreach (var joint in Joints)
        {
            for (var side = 0; side < Sides; side++)
                sides[side] = Math.Max(sides[side], Furthest(joint, side).Reach);
        }

        return new Complex(sides[0] + sides[1], sides[2] + sides[3]).Length();
    }

    [MethodImpl(Hot.Loop)]
    public void Evaluate(double[] genes, Span<double> values)
    {
        var box = genes.AsSpan(motion.Genes.Sides, Sides);
        (values[0], values[1]) = (Weight * (box[0] + box[1]), Weight * (box[2] + box[3]));
        Span<double> inputs = sweep.Inputs, grid = motion.Sweep.Inputs;
        for (var term = 0; term < Sides * Joints.Length; term++)
        {
            var (pose, reach) = Furthest(Joints[term / Sides], term % Sides);
            (inputs[term], values[2 + term]) = (grid[pose], perScale * (reach - box[term % Sides]));
        }
    }

    [MethodImpl(Hot.Loop)]
    public void Differentiate(double[] genes, Span<double> rows, int width)
    {
        for (var side = 0; side < Sides; side++)
            motion.Write(motion.Genes.Sides + side, Weight, rows[(side / 2 * width)..]);
        sweep.Move(motion.Drawn, motion.Side);
        var linkage = sweep.Linkage;
        for (int first = 0, count = Sides * Joints.Length; first < count; first += PoseSweep.Width)
        {
            var lanes = Math.Min(PoseSweep.Width, count - first);
            for (var lane = 0; lane < lanes; lane++)
                motion.Statics.Load(Joints[(first + lane) / Sides], lane, Outwards[(first + lane) % Sides]);
            motion.Statics.Solve(linkage, first / PoseSweep.Width);
            for (var lane = 0; lane < lanes; lane++)
            {
                var row = rows.Slice((2 + first + lane) * width, width);
                motion.WriteJoints(lane, perScale, row);
                motion.WriteTiming(lane, perScale, 0, row);
                motion.Write(motion.Genes.Sides + (first + lane) % Sides, -perScale, row);
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private (int Pose, double Reach) Furthest(int joint, int side)
    {
        var path = motion.Sweep.PathOf(joint);
        var (outwards, at, furthest, poses) = (Outwards[side], 0, double.MinValue, motion.GridPoses);
        for (var pose = 0; pose < poses; pose++)
        {
            if (path[pose].Dot(outwards) is var reach && reach > furthest)
                (at, furthest) = (pose, reach);
        }

        return (at, furthest);
    }
}
