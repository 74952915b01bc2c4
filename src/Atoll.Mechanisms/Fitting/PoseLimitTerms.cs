using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// Holds the <see cref="PoseLimits"/>, and those of the layers, where the grid shows peaks and at the ends of a travel.
/// Only those that are near to binding are worked out.
/// </summary>
internal sealed class PoseLimitTerms(FitMotion motion) : IFitTerms
{
    /// <summary>The watched poses, and the same a short step on.</summary>
    private readonly PoseSweep sweep = new(), ahead = new();
    private readonly Point<NativeLanes>[] places = new Point<NativeLanes>[2 * Drawing.MostJoints];
    private readonly Point<Gradient>[] variables = new Point<Gradient>[2 * Drawing.MostJoints];
    private readonly List<WatchedPose> watched = [];
    private PoseLimit[] limits = [];
    private NativeLanes[] samples = [];
    private double[] spareRow = [];
    private double room;
    private int count;

    private static int Width => PoseSweep.Width;

    /// <summary>Takes up the limits of a linkage, with the order of layers that suits these genes.</summary>
    public PoseLimitTerms Around(double[] genes, double margin)
    {
        (limits, room, samples) = (motion.Problem.PoseLimits, margin, new NativeLanes[motion.GridPoses / Width]);
        if (motion.Problem.Task.Build is null)
            return this;
        motion.Move(genes);
        limits = [.. limits, .. StackOrder.Of(motion.Problem).Choose(limit =>
        {
            var greatest = double.MinValue;
            foreach (var excess in Sample(limit))
                greatest = Math.Max(greatest, excess);
            return greatest;
        })];
        return this;
    }

    public void Prepare(List<(TermKind Kind, int Owner)> terms)
    {
        var first = terms.Count;
        foreach (var limit in limits)
        {
            for (var term = 0; term < TermsOf(limit); term++)
                terms.Add((TermKind.AtMostZero, !limit.IsFixed && term > limit.Peaks ? motion.Genes.LastOwner : -1));
        }

        count = terms.Count - first;
    }

    [MethodImpl(Hot.Loop)]
    public void Evaluate(double[] genes, Span<double> values)
    {
        values[..count].Fill(-1);
        watched.Clear();
        var term = 0;
        foreach (var limit in limits)
        {
            Watch(limit, term);
            term += TermsOf(limit);
        }

        sweep.Reserve(motion.Problem, watched.Count);
        var inputs = sweep.Inputs;
        var step = 0.0;
        for (var index = 0; index < watched.Count; index++)
            (inputs[index], step) = (watched[index].Input, Math.Max(step, watched[index].Limit.Step));
        sweep.Move(motion.Drawn, motion.Side);
        MoveAhead(inputs, step);
        var linkage = sweep.Linkage;
        for (var index = 0; index < watched.Count; index++)
            values[watched[index].Term] = ExcessIn(linkage, watched[index].Limit, index / Width)[index % Width];
    }

    [MethodImpl(Hot.Loop)]
    public void Differentiate(double[] genes, Span<double> rows, int width)
    {
        spareRow = spareRow.Length == width ? spareRow : new double[width];
        for (var first = 0; first < watched.Count; first += Width)
        {
            var some = CollectionsMarshal.AsSpan(watched).Slice(first, Math.Min(Width, watched.Count - first));
            var passes = 1;
            foreach (var each in some)
                passes = each.Limit.Step > 0 ? 2 : passes;
            for (var pass = 0; pass < passes; pass++)
            {
                for (var lane = 0; lane < some.Length; lane++)
                    Load(some[lane].Limit, first + lane, pass);
                motion.Statics.Solve((pass == 0 ? sweep : ahead).Linkage, first / Width);
                for (var lane = 0; lane < some.Length; lane++)
                {
                    Array.Clear(spareRow);
                    motion.WriteJoints(lane, 1, spareRow);
                    var moves = some[lane].IsLast && motion.Genes.LastOwner >= 0;
                    motion.WriteTiming(lane, 1, moves ? motion.Genes.Direction(genes) : 0, spareRow);
                    var row = rows.Slice(some[lane].Term * width, width);
                    for (var column = 0; column < width; column++)
                        row[column] += spareRow[column];
                }
            }
        }
    }

    private int TermsOf(PoseLimit limit) => limit.IsFixed ? 1 : limit.Peaks + (motion.IsCycle ? 0 : 2);

    [MethodImpl(Hot.Loop)]
    private void Watch(PoseLimit limit, int term)
    {
        var grid = motion.Sweep.Inputs[..motion.GridPoses];
        if (limit.IsFixed)
        {
            if (ExcessIn(motion.Sweep.Linkage, limit, 0)[0] > PoseLimit.Near)
                watched.Add(new(limit, term, grid[0]));
            return;
        }

        var excess = Sample(limit);
        Span<double> heights = stackalloc double[limit.Peaks], shares = stackalloc double[limit.Peaks];
        heights.Fill(PoseLimit.Near);
        for (var cell = 0; cell < excess.Length; cell++)
        {
            if (excess[cell] <= PoseLimit.Near || !motion.HasPeakAt(excess, cell, 1, out var height, out var share))
                continue;
            for (var peak = 0; peak < heights.Length; peak++)
            {
                if (height > heights[peak])
                    (height, heights[peak], share, shares[peak]) = (heights[peak], height, shares[peak], share);
            }
        }

        // What is the same all round has no peak, and any pose will do.
        if (motion.IsCycle && heights[0] == PoseLimit.Near && excess[0] > PoseLimit.Near)
            (heights[0], shares[0]) = (excess[0], 0);
        var way = (grid[^1] - grid[0]) / motion.Shares[grid.Length - 1];
        for (var peak = 0; peak < heights.Length && heights[peak] > PoseLimit.Near; peak++)
            watched.Add(new(limit, term + peak, grid[0] + shares[peak] * way));
        if (!motion.IsCycle && excess[0] > PoseLimit.Near)
            watched.Add(new(limit, term + limit.Peaks, grid[0]));
        if (!motion.IsCycle && excess[^1] > PoseLimit.Near)
            watched.Add(new(limit, term + limit.Peaks + 1, grid[^1], IsLast: true));
    }

    /// <summary>The excess in each pose of the grid. It holds until the next call.</summary>
    [MethodImpl(Hot.Loop)]
    private ReadOnlySpan<double> Sample(PoseLimit limit)
    {
        MoveAhead(motion.Sweep.Inputs[..motion.GridPoses], limit.Step);
        var linkage = motion.Sweep.Linkage;
        if (limit.Step == 0)
            limit.Excess(linkage.Paths(limit.Joints), room, samples);
        for (var vector = 0; limit.Step > 0 && vector < samples.Length; vector++)
            samples[vector] = ExcessIn(linkage, limit, vector);
        return MemoryMarshal.Cast<NativeLanes, double>(samples);
    }

    private void MoveAhead(ReadOnlySpan<double> inputs, double step)
    {
        if (step == 0)
            return;
        ahead.Reserve(motion.Problem, inputs.Length);
        var later = ahead.Inputs;
        for (var pose = 0; pose < inputs.Length; pose++)
            later[pose] = inputs[pose] + step;
        ahead.Move(motion.Drawn, motion.Side);
    }

    [MethodImpl(Hot.Loop)]
    private NativeLanes ExcessIn(in LayoutKinematics<NativeLanes> linkage, PoseLimit limit, int vector) =>
        limit.Excess(new JointPaths<NativeLanes>(Gather(linkage, limit, vector), 1), limit.IsFixed ? 0 : room);

    [MethodImpl(Hot.Loop)]
    private Span<Point<NativeLanes>> Gather(in LayoutKinematics<NativeLanes> linkage, PoseLimit limit, int vector)
    {
        var joints = limit.Joints;
        for (var index = 0; index < joints.Length; index++)
            places[index] = linkage.Places(joints[index])[vector];
        for (var index = 0; limit.Step > 0 && index < joints.Length; index++)
            places[joints.Length + index] = ahead.Linkage.Places(joints[index])[vector];
        return places.AsSpan(0, limit.Step > 0 ? 2 * joints.Length : joints.Length);
    }

    /// <summary>Puts the slope of the excess by each joint's place on that joint, as a force.</summary>
    /// <param name="pass">0 for the watched pose, and 1 for the one a step on.</param>
    [MethodImpl(Hot.Loop)]
    private void Load(PoseLimit limit, int pose, int pass)
    {
        const int JointsAtOnce = Lanes.Count / 2;
        var (joints, lane) = (limit.Joints, pose % Width);
        var own = Gather(sweep.Linkage, limit, pose / Width);
        var end = Math.Min(own.Length, (pass + 1) * joints.Length);
        for (var first = pass * joints.Length; first < end; first += JointsAtOnce)
        {
            for (var index = 0; index < own.Length; index++)
            {
                variables[index] = new(
                    Variable(own[index].X[lane], 2 * (index - first)),
                    Variable(own[index].Y[lane], 2 * (index - first) + 1));
            }

            var slopes = limit.Excess(new JointPaths<Gradient>(variables.AsSpan(0, own.Length), 1)).Slopes;
            for (var index = first; index < Math.Min(end, first + JointsAtOnce); index++)
            {
                var force = new Complex(slopes[2 * (index - first)], slopes[2 * (index - first) + 1]);
                motion.Statics.Load(joints[index % joints.Length], lane, force);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static Gradient Variable(double value, int direction) =>
        new(value, Lanes.Select(Lanes.Equal(Lanes.Indices, direction), 1, default));

    /// <param name="IsLast">It is the end of the travel, which moves with an ordered gene.</param>
    private readonly record struct WatchedPose(PoseLimit Limit, int Term, double Input, bool IsLast = false);
}
