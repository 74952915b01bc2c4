using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// Holds each dyad's cosine under its gene: in the poses where the grid shows peaks, and at the ends of a travel. A
/// peak does not change, to first order, with where it falls.
/// </summary>
internal sealed class TransmissionTerms(FitMotion motion) : IFitTerms
{
    /// <summary>For each dyad: where it is most folded, where most stretched, and its next highest peak.</summary>
    private const int Peaks = 3;

    private readonly PoseSweep sweep = new();
    private bool[] found = [];
    private int[] dyads = [];
    private int perDyad;

    /// <summary>The greatest size of any cosine in the last evaluation.</summary>
    public double Greatest { get; private set; }

    private bool HasActuator => !motion.Problem.Task.Structure.HasCrank;

    public void Prepare(List<(TermKind Kind, int Owner)> terms)
    {
        (dyads, perDyad) = (motion.Problem.Program.Dyads, motion.IsCycle ? Peaks : Peaks + 2);
        found = new bool[dyads.Length * perDyad];
        sweep.Reserve(motion.Problem, found.Length);
        for (var term = 0; term < found.Length; term++)
            terms.Add((TermKind.AtMostZero, term % perDyad == Peaks + 1 ? motion.Genes.LastOwner : -1));
        if (HasActuator)
            terms.Add((TermKind.AtMostZero, motion.Genes.LastOwner));
    }

    [MethodImpl(Hot.Loop)]
    public void Evaluate(double[] genes, Span<double> values)
    {
        Span<double> grid = motion.Sweep.Inputs[..motion.GridPoses], inputs = sweep.Inputs;
        var way = (grid[^1] - grid[0]) / motion.Shares[grid.Length - 1];
        for (var dyad = 0; dyad < dyads.Length; dyad++)
        {
            var own = inputs.Slice(dyad * perDyad, perDyad);
            Locate(motion.Sweep.CosinesOf(dyads[dyad])[..grid.Length], own);
            for (var peak = 0; peak < perDyad; peak++)
            {
                found[dyad * perDyad + peak] = peak >= Peaks || !double.IsNaN(own[peak]);
                own[peak] = peak > Peaks ? grid[^1]
                    : grid[0] + (peak < Peaks && !double.IsNaN(own[peak]) ? own[peak] * way : 0);
            }
        }

        sweep.Move(motion.Drawn, motion.Side);
        var greatest = 0.0;
        for (var dyad = 0; dyad < dyads.Length; dyad++)
        {
            var cosines = sweep.CosinesOf(dyads[dyad]);
            for (var term = dyad * perDyad; term < (dyad + 1) * perDyad; term++)
            {
                greatest = Math.Max(greatest, Math.Abs(cosines[term]));
                values[term] = found[term] || term == dyad * perDyad
                    ? Math.Abs(cosines[term]) - genes[motion.Genes.Cosine]
                    : -1;
            }
        }

        Greatest = greatest;
        if (HasActuator)
            values[found.Length] = Shortfall(grid[0], grid[^1]);
    }

    [MethodImpl(Hot.Loop)]
    public void Differentiate(double[] genes, Span<double> rows, int width)
    {
        var linkage = sweep.Linkage;
        for (var first = 0; first < found.Length; first += PoseSweep.Width)
        {
            var lanes = Math.Min(PoseSweep.Width, found.Length - first);
            for (var lane = 0; lane < lanes; lane++)
            {
                var step = dyads[(first + lane) / perDyad];
                motion.Statics.LoadCosine(
                    step, lane, linkage.Cosines(step)[first / PoseSweep.Width][lane] < 0 ? -1 : 1);
            }

            motion.Statics.Solve(linkage, first / PoseSweep.Width);
            for (var lane = 0; lane < lanes; lane++)
            {
                var peak = (first + lane) % perDyad;
                if (!found[first + lane] && peak > 0)
                    continue;
                var row = rows.Slice((first + lane) * width, width);
                motion.WriteJoints(lane, 1, row);
                motion.Write(motion.Genes.Cosine, -1, row);
                var moves = peak > Peaks && motion.Genes.LastOwner >= 0;
                motion.WriteTiming(lane, 1, moves ? motion.Genes.Direction(genes) : 0, row);
            }
        }
    }

    /// <param name="places">Receives each peak's share of the way, by a parabola, or NaN if there is none.</param>
    [MethodImpl(Hot.Loop)]
    private void Locate(ReadOnlySpan<double> cosines, Span<double> places)
    {
        Span<double> heights = [0, 0, 0];
        places[..Peaks].Fill(double.NaN);
        for (var cell = 0; cell < cosines.Length; cell++)
        {
            var here = cosines[motion.IsCycle ? cell : Math.Clamp(cell, 1, cosines.Length - 2)];
            if (!motion.HasPeakAt(cosines, cell, here, out var height, out var place))
                continue;
            height = Math.Abs(height);
            var slot = here > 0 ? 0 : 1;
            if (height > heights[slot])
                (height, heights[slot], place, places[slot]) = (heights[slot], height, places[slot], place);
            if (height > heights[2])
                (heights[2], places[2]) = (height, place);
        }
    }

    /// <summary>By what share an actuator is too short for its stroke.</summary>
    private double Shortfall(double from, double to)
    {
        var (foot, tip) = motion.Problem.Task.Structure.Input.Joints;
        var drawn = (motion.DrawnAt(tip) - motion.DrawnAt(foot)).Length();
        return (motion.Problem.ClosedOverStroke * Math.Abs(to - from) - Math.Min(from, to)) / (drawn + Elementary.Tiny)
            - 1;
    }
}
