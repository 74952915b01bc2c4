using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Mechanisms.Layouts;

// The constraints of the space, the holes and the load. As for the transmission angle, a grid shows where each is at
// its worst, and only those poses are differentiated.
internal sealed partial class LayoutProblem
{
    /// <summary>
    /// As shares of the task's size, for the error with which a rough and a fine grid find their peaks.
    /// </summary>
    public const double RoughMargin = 2e-3, FineMargin = 2e-4;

    private const int FineCells = 10 * Batch;

    /// <summary>No parabola through samples below this rises to <see cref="PoseLimit.Near"/>.</summary>
    private const double NoPeakBelow = -0.08;

    private readonly PoseLimit[] movingLimits;
    private readonly int cellsOfLimits, peaksOfLimits;
    private readonly double marginOfLimits;

    public PoseLimit[] PoseLimits { get; }

    /// <summary>From one limit's samples to the next's. It leaves two cells, in which a cycle begins again.</summary>
    private int StrideOfLimits => PaddedVectors.Padded(cellsOfLimits + 2);

    [MethodImpl(Hot.Loop)]
    private void RequirePoseLimits<T, TTerms>(
        in LayoutKinematics<T> linkage, ReadOnlySpan<T> genes, Scratch scratch, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        foreach (var limit in PoseLimits)
        {
            if (limit.IsFixed)
                terms.AtMostZero(limit.Excess(new JointPaths<T>(linkage.Drawn, 1, limit.Joints)));
        }

        if (movingLimits.Length == 0)
            return;
        var inputs = scratch.Take<T>(peaksOfLimits);
        if (typeof(T) == typeof(Gradient))
            LocateLimitsOfOne(Cast<T>(genes), Cast(inputs), scratch);
        else
            LocateLimits(linkage, genes, inputs, scratch);
        var excess = scratch.Take<T>(Batch);
        foreach (var limit in movingLimits)
        {
            // The highest come first.
            var count = limit.Peaks;
            while (count > 0 && !T.AnyLess(inputs[count - 1], TransmissionPeaks.None))
                count--;
            for (var peak = 0; peak < count; peak++)
                linkage.Inputs[peak] = T.IfLess(inputs[peak], TransmissionPeaks.None, inputs[peak], 0);
            if (count > 0)
            {
                linkage.Run(0, Program.Steps.Length, count);
                Sample(linkage, limit, excess[..count], scratch);
            }

            for (var peak = 0; peak < limit.Peaks; peak++)
                terms.AtMostZero(peak < count ? T.IfLess(inputs[peak], TransmissionPeaks.None, excess[peak], -1) : -1);
            inputs = inputs[limit.Peaks..];
        }

        if (Task.TurnsFully)
            return;
        (linkage.Inputs[0], linkage.Inputs[1]) = (InputAt(0, genes), InputAt(Targets.Length - 1, genes));
        linkage.Run(0, Program.Steps.Length, 2);
        foreach (var limit in movingLimits)
        {
            Sample(linkage, limit, excess[..2], scratch);
            terms.AtMostZero(excess[0], Timing.Ordered[0]);
            terms.AtMostZero(excess[1], Timing.Ordered[^1]);
        }
    }

    /// <summary>
    /// A limit's excess, with the margin, in the first poses of the batch. It may move the linkage on.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void Sample<T>(in LayoutKinematics<T> linkage, PoseLimit limit, Span<T> excess, Scratch scratch)
        where T : struct, IReal<T>
    {
        var (used, joints, poses) = (scratch.Used, limit.Joints, excess.Length);
        if (limit.Step == 0)
        {
            limit.Excess(linkage.Paths(joints), marginOfLimits, excess);
            return;
        }

        var places = scratch.Take<Point<T>>(2 * joints.Length * poses);
        for (var index = 0; index < joints.Length; index++)
            linkage.Places(joints[index])[..poses].CopyTo(places[(index * poses)..]);
        for (var pose = 0; pose < poses; pose++)
            linkage.Inputs[pose] += limit.Step;
        linkage.Run(0, Program.Steps.Length, poses);
        for (var index = 0; index < joints.Length; index++)
            linkage.Places(joints[index])[..poses].CopyTo(places[((joints.Length + index) * poses)..]);
        limit.Excess(new(places, poses), marginOfLimits, excess);
        scratch.Used = used;
    }

    /// <param name="inputs">Receives each limit's peaks, or <see cref="TransmissionPeaks.None"/>.</param>
    [MethodImpl(Hot.Loop)]
    private void LocateLimits<T>(in LayoutKinematics<T> linkage, ReadOnlySpan<T> genes, Span<T> inputs, Scratch scratch)
        where T : struct, IReal<T>
    {
        var (used, (lower, upper)) = (scratch.Used, TravelOf(genes));
        var samples = SampleGrid(linkage, lower, upper, 0, 1, scratch);
        PickPeaks(samples, lower, upper, inputs, scratch);
        scratch.Used = used;
    }

    /// <summary>For the one candidate of a Jacobian, the lanes are poses. That gives the same bits.</summary>
    [MethodImpl(Hot.Loop)]
    private void LocateLimitsOfOne(ReadOnlySpan<Gradient> genes, Span<Gradient> inputs, Scratch scratch)
    {
        var used = scratch.Used;
        var found = scratch.Take<Real>(inputs.Length);
        var (lower, upper) = TravelOf(genes);
        var samples = SampleGrid<NativeLanes>(
            AssembleValues(genes, scratch), lower.Value, upper.Value, NativeLanes.Indices, NativeLanes.Count, scratch);
        PickPeaks<Real>(MemoryMarshal.Cast<NativeLanes, Real>(samples), lower.Value, upper.Value, found, scratch);
        for (var peak = 0; peak < inputs.Length; peak++)
            inputs[peak] = found[peak].Value;
        scratch.Used = used;
    }

    /// <summary>A travel's grid reaches a step beyond either end, so a peak next to one has two neighbours.</summary>
    [MethodImpl(Hot.Inline)]
    private T SpacingOf<T>(in T lower, in T upper) where T : struct, IReal<T> =>
        1.0 / (Task.TurnsFully ? cellsOfLimits : cellsOfLimits - 3) * (upper - lower);

    /// <param name="offsets">By how many cells each lane is ahead of the first.</param>
    /// <param name="width">How many cells one number holds.</param>
    /// <returns>For each limit, its excess in every cell, at <see cref="StrideOfLimits"/>.</returns>
    [MethodImpl(Hot.Loop)]
    private Span<T> SampleGrid<T>(
        in LayoutKinematics<T> linkage, in T lower, in T upper, in T offsets, int width, Scratch scratch)
        where T : struct, IReal<T>
    {
        var (spacing, count, stride) =
            (SpacingOf(lower, upper), (cellsOfLimits + width - 1) / width, StrideOfLimits / width);
        var samples = scratch.Take<T>(movingLimits.Length * stride);
        for (var first = 0; first < count; first += Batch)
        {
            var poses = Math.Min(Batch, count - first);
            for (var pose = 0; pose < poses; pose++)
                linkage.Inputs[pose] = T.MultiplyAdd(spacing, offsets + (width * (first + pose) - 1), lower);
            linkage.Run(0, Program.Steps.Length, poses);
            for (var limit = 0; limit < movingLimits.Length; limit++)
                Sample(linkage, movingLimits[limit], samples.Slice(limit * stride + first, poses), scratch);
        }

        return samples;
    }

    [MethodImpl(Hot.Loop)]
    private void PickPeaks<T>(Span<T> samples, T lower, T upper, Span<T> inputs, Scratch scratch)
        where T : struct, IReal<T>
    {
        var (cells, closed, spacing) = (cellsOfLimits, Task.TurnsFully, SpacingOf(lower, upper));
        var heights = scratch.Take<T>(Batch);
        for (var limit = 0; limit < movingLimits.Length; limit++)
        {
            // Peaks are those of the samples' sizes, so all are lifted above 0.
            var own = samples.Slice(limit * StrideOfLimits, cells + 2);
            var (count, highest) = (movingLimits[limit].Peaks, own[0]);
            foreach (ref var sample in own[..cells])
                (highest, sample) = (T.Max(sample, highest), sample + 1);
            if (!T.AnyLess(NoPeakBelow, highest))
            {
                inputs[..count].Fill(TransmissionPeaks.None);
                inputs = inputs[count..];
                continue;
            }

            (own[cells], own[cells + 1]) = (own[0], own[1]);
            GridPeaks.Highest(closed ? own : own[..cells], inputs[..count], heights[..count]);

            // What is the same all round has no peak, and any pose will do.
            heights[0] = closed ? T.IfLess(heights[0], 0, own[0], heights[0]) : heights[0];
            for (var peak = 0; peak < count; peak++)
            {
                T at = T.MultiplyAdd(spacing, inputs[peak] - 1, lower), none = TransmissionPeaks.None;
                at = closed ? at : T.IfLess(at, lower, none, T.IfLess(upper, at, none, at));
                inputs[peak] = T.IfLess(heights[peak], 1 + PoseLimit.Near, none, at);
            }

            inputs = inputs[count..];
        }
    }
}
