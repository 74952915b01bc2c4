using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>
/// Finds the inputs within a travel at which each dyad transmits worst. A dyad between the crank and the ground has
/// them in closed form; for the others they are found on a grid and refined. An extreme does not change, to first
/// order, with where it falls, so these inputs are constants to a Jacobian.
/// </summary>
internal sealed class TransmissionPeaks
{
    /// <summary>Stands in the place of a peak that does not lie within the travel.</summary>
    public const double None = 1e30;

    /// <summary>A peak that the grid puts further than this from the limit on its cosine is not refined.</summary>
    private const double Close = 0.06;

    /// <summary>Likewise after one refinement, which may still be out by 1e-5.</summary>
    private const double Closer = 0.002;

    private const int Batch = LayoutKinematics<Real>.Batch;

    private readonly LayoutProgram program;
    private readonly int[] searched;
    private readonly bool closed;
    private readonly double cosineLimit;
    private readonly int cells, lastStep;

    /// <param name="closed">The crank turns fully.</param>
    public TransmissionPeaks(LayoutProgram program, bool closed, double cosineLimit)
    {
        (this.program, this.closed, this.cosineLimit) = (program, closed, cosineLimit);
        StepOf = [.. program.Dyads.SelectMany(step => Enumerable.Repeat(step, program.Steps[step].Peaks))];
        searched = Array.FindAll(program.Dyads, step => program.Steps[step] is { OnCrank: < 0, Peaks: > 0 });
        lastStep = searched.LastOrDefault(-1) + 1;

        // The nearer to folding a dyad may come, the more sharply those after it move.
        cells = searched.Length == 0 ? 0 : Batch * (cosineLimit < 0.91 ? 3 : 6) * (closed ? 3 : 2) / 3;
    }

    /// <summary>For each peak, its dyad.</summary>
    public int[] StepOf { get; }

    /// <summary>How many poses a search for the peaks takes at most.</summary>
    public int Poses => cells + 3 * searched.Sum(step => program.Steps[step].Peaks);

    /// <param name="lower">The least input of the travel; likewise <paramref name="upper"/>.</param>
    /// <param name="peaks">Receives one input for each of <see cref="StepOf"/>.</param>
    [MethodImpl(Hot.Loop)]
    public void Locate<T>(in LayoutKinematics<T> linkage, in T lower, in T upper, Span<T> peaks, Scratch scratch)
        where T : struct, IReal<T>
    {
        if (cells > 0)
            Search(linkage, lower, upper, peaks, scratch);
        for (var peak = 0; peak < peaks.Length; peak++)
        {
            if (program.Steps[StepOf[peak]] is { OnCrank: >= 0 } step)
                Align(linkage, step, lower, peaks.Slice(peak++, 2));
        }

        for (var peak = 0; peak < peaks.Length && !closed; peak++)
            peaks[peak] = T.IfLess(peaks[peak], lower, None, T.IfLess(upper, peaks[peak], None, peaks[peak]));
    }

    /// <summary>The crank points at the dyad's pivot or away from it, or stands square to its slot.</summary>
    [MethodImpl(Hot.Loop)]
    private void Align<T>(in LayoutKinematics<T> linkage, LayoutStep step, in T lower, Span<T> both)
        where T : struct, IReal<T>
    {
        var pivot = linkage.Drawn[program.Steps[0].First];
        var towards = linkage.Drawn[step.OnCrank == step.First ? step.Second : step.First] - pivot;
        if (step.Kind == StepKind.Slider)
            towards = (linkage.Drawn[step.Third] - linkage.Drawn[step.Second]) * new Point<T>(0, 1);
        var turn = (towards * (linkage.Drawn[step.OnCrank] - pivot).Conjugate()).Angle() - lower;
        both[0] = lower + Math.PI + Angles.Wrap(turn - Math.PI);
        both[1] = lower + Math.PI + Angles.Wrap(turn);
    }

    [MethodImpl(Hot.Loop)]
    private void Search<T>(in LayoutKinematics<T> linkage, in T lower, in T upper, Span<T> peaks, Scratch scratch)
        where T : struct, IReal<T>
    {
        // A travel's grid reaches a step beyond either end, so that a peak next to one has two neighbours.
        var spacing = 1.0 / (closed ? cells : cells - 3) * (upper - lower);
        var samples = scratch.Take<T>(searched.Length * (cells + 2));
        for (var first = 0; first < cells; first += Batch)
        {
            for (var pose = 0; pose < Batch; pose++)
                linkage.Inputs[pose] = T.MultiplyAdd(spacing, first + pose - 1, lower);
            linkage.Run(0, lastStep, Batch);
            for (var dyad = 0; dyad < searched.Length; dyad++)
                linkage.Cosines(searched[dyad]).CopyTo(samples[(dyad * (cells + 2) + first)..]);
        }

        var heights = scratch.Take<T>(peaks.Length);
        for (var dyad = 0; dyad < searched.Length; dyad++)
        {
            var own = samples.Slice(dyad * (cells + 2), cells + 2);
            own[..2].CopyTo(own[cells..]);
            var (first, count) = (Array.IndexOf(StepOf, searched[dyad]), program.Steps[searched[dyad]].Peaks);
            Span<T> found = peaks.Slice(first, count), high = heights.Slice(first, count);
            GridPeaks.Highest(closed ? own : own[..cells], found, high);
            for (var peak = 0; peak < count; peak++)
                found[peak] = T.IfLess(high[peak], 0, None, T.MultiplyAdd(spacing, found[peak] - 1, lower));
            Refine(linkage, searched[dyad], found, high, 0.1 * spacing, cosineLimit - Close);
            Refine(linkage, searched[dyad], found, high, 0.02 * spacing, cosineLimit - Closer);
        }
    }

    /// <summary>Moves the peaks that are above <paramref name="bar"/> to the top of a narrower parabola.</summary>
    [MethodImpl(Hot.Loop)]
    private static void Refine<T>(
        in LayoutKinematics<T> linkage, int step, Span<T> peaks, Span<T> heights, in T nudge, double bar)
        where T : struct, IReal<T>
    {
        var count = heights.Length;
        while (count > 0 && !T.AnyLess(bar, heights[count - 1]))
            count--;
        for (var peak = 0; peak < count; peak++)
        {
            var at = T.IfLess(heights[peak], 0, 0, peaks[peak]);
            linkage.Inputs[3 * peak] = at - nudge;
            linkage.Inputs[3 * peak + 1] = at;
            linkage.Inputs[3 * peak + 2] = at + nudge;
        }

        linkage.Run(0, count > 0 ? step + 1 : 0, 3 * count);
        var cosines = linkage.Cosines(step);
        for (var peak = 0; peak < count; peak++)
        {
            T before = T.Abs(cosines[3 * peak]), here = T.Abs(cosines[3 * peak + 1]), after = T.Abs(
                cosines[3 * peak + 2]);
            var offset = GridPeaks.Vertex(before, here, after);
            peaks[peak] = T.IfLess(bar, heights[peak], T.MultiplyAdd(offset, nudge, peaks[peak]), peaks[peak]);
            heights[peak] = T.IfLess(
                bar, heights[peak], T.MultiplyAdd(0.25 * offset, after - before, here), heights[peak]);
        }
    }
}
