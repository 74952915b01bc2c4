using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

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

    private readonly PoseLimit[] movingLimits;
    private readonly int cellsOfLimits, peaksOfLimits;
    private readonly double marginOfLimits;

    public PoseLimit[] PoseLimits { get; }

    [MethodImpl(Hot.Loop)]
    private void RequirePoseLimits<T, TTerms>(
        in LayoutKinematics<T> linkage, ReadOnlySpan<T> genes, Scratch scratch, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        var places = scratch.Take<Point<T>>(linkage.Drawn.Length);
        foreach (var limit in PoseLimits)
        {
            for (var index = 0; limit.IsFixed && index < limit.Joints.Length; index++)
                places[index] = linkage.Drawn[limit.Joints[index]];
            if (limit.IsFixed)
                terms.AtMostZero(limit.Excess(places[..limit.Joints.Length]));
        }

        if (movingLimits.Length == 0)
            return;
        var inputs = scratch.Take<T>(peaksOfLimits);
        LocateOnValues(linkage, genes, inputs, scratch, ofLimits: true);
        var excess = scratch.Take<T>(Batch);
        foreach (var limit in movingLimits)
        {
            // The highest come first.
            var count = limit.Peaks;
            while (count > 0 && !T.AnyLess(inputs[count - 1], TransmissionPeaks.None))
                count--;
            for (var peak = 0; peak < count; peak++)
                linkage.Inputs[peak] = T.IfLess(inputs[peak], TransmissionPeaks.None, inputs[peak], 0);
            linkage.Run(0, count > 0 ? Program.Steps.Length : 0, count);
            Sample(linkage, limit, excess[..count], scratch);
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
        var (used, joints) = (scratch.Used, limit.Joints);
        var stride = limit.Step > 0 ? 2 * joints.Length : joints.Length;
        var places = scratch.Take<Point<T>>(stride * excess.Length);
        for (var first = 0; first < stride; first += joints.Length)
        {
            for (var pose = 0; first > 0 && pose < excess.Length; pose++)
                linkage.Inputs[pose] += limit.Step;
            linkage.Run(0, first > 0 ? Program.Steps.Length : 0, excess.Length);
            for (var index = 0; index < joints.Length; index++)
            {
                var path = linkage.Places(joints[index]);
                for (var pose = 0; pose < excess.Length; pose++)
                    places[pose * stride + first + index] = path[pose];
            }
        }

        for (var pose = 0; pose < excess.Length; pose++)
            excess[pose] = limit.Excess(places.Slice(pose * stride, stride)) + marginOfLimits;
        scratch.Used = used;
    }

    /// <param name="inputs">Receives each limit's peaks, or <see cref="TransmissionPeaks.None"/>.</param>
    [MethodImpl(Hot.Loop)]
    private void LocateLimits<T>(
        in LayoutKinematics<T> linkage, in T lower, in T upper, Span<T> inputs, Scratch scratch)
        where T : struct, IReal<T>
    {
        // A travel's grid reaches a step beyond either end, so that a peak next to one has two neighbours.
        var (cells, closed, used) = (cellsOfLimits, Task.TurnsFully, scratch.Used);
        var spacing = 1.0 / (closed ? cells : cells - 3) * (upper - lower);
        var samples = scratch.Take<T>(movingLimits.Length * (cells + 2));
        for (var first = 0; first < cells; first += Batch)
        {
            for (var pose = 0; pose < Batch; pose++)
                linkage.Inputs[pose] = T.MultiplyAdd(spacing, first + pose - 1, lower);
            linkage.Run(0, Program.Steps.Length, Batch);
            for (var limit = 0; limit < movingLimits.Length; limit++)
                Sample(linkage, movingLimits[limit], samples.Slice(limit * (cells + 2) + first, Batch), scratch);
        }

        var heights = scratch.Take<T>(Batch);
        for (var limit = 0; limit < movingLimits.Length; limit++)
        {
            // Peaks are those of the samples' sizes, so all are lifted above 0.
            var own = samples.Slice(limit * (cells + 2), cells + 2);
            foreach (ref var sample in own[..cells])
                sample += 1;
            own[..2].CopyTo(own[cells..]);
            var count = movingLimits[limit].Peaks;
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

        scratch.Used = used;
    }
}
