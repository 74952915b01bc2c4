using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Statics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>Something that a search must keep in every pose, judged from where a few joints are.</summary>
internal sealed class PoseLimit
{
    /// <summary>An excess below this is too far from binding to be worth its peak or its slopes.</summary>
    public const double Near = -0.05;

    /// <summary>Distances are not told apart beyond this excess, which spares most of the geometry.</summary>
    private const double Far = -0.1;

    private readonly LimitKind kind;
    private readonly double scale, room;
    private AllowedRegion? region;
    private ConvexPiece[] obstacles = [];
    private AppliedLoad? load;

    private PoseLimit(LimitKind kind, int[] joints, double scale, double room) =>
        (this.kind, Joints, this.scale, this.room) = (kind, joints, scale, room);

    private enum LimitKind
    {
        Inside,
        Clear,
        Apart,
        OnSlot,
        Effort,
    }

    public int[] Joints { get; }

    /// <summary>It is the same in every pose.</summary>
    public bool IsFixed { get; private init; }

    /// <summary>In how many poses within the travel it is watched, since it may bind in several at once.</summary>
    public int Peaks => IsFixed ? 0 : kind is LimitKind.Inside or LimitKind.Effort ? 3 : 2;

    /// <summary>
    /// Unless this is 0, the joints are wanted twice: in a pose, and with the input this much greater.
    /// </summary>
    public double Step { get; private init; }

    /// <summary>Of one pose, in the units of a problem's cost.</summary>
    public double Cost => 1 + Joints.Length * obstacles.Length;

    /// <param name="depth">How far inside it must stay.</param>
    public static PoseLimit Inside(AllowedRegion region, int joint, double depth, double scale, bool isFixed) =>
        new(LimitKind.Inside, [joint], scale, depth) { region = region, IsFixed = isFixed };

    public static PoseLimit Clear(ConvexPiece[] obstacles, int[] hull, double room, double scale, bool isFixed) =>
        new(LimitKind.Clear, hull, scale, room) { obstacles = obstacles, IsFixed = isFixed };

    /// <summary>A joint keeps its distance from the hull of some others.</summary>
    public static PoseLimit Apart(int[] hull, int joint, double room, double scale, bool isFixed = false) =>
        new(LimitKind.Apart, [.. hull, joint], scale, room) { IsFixed = isFixed };

    /// <summary>A slot's joint stays between the two that mark it.</summary>
    public static PoseLimit OnSlot(Slot slot, double scale) =>
        new(LimitKind.OnSlot, [slot.Joint, slot.Along.From, slot.Along.To], scale, 0);

    /// <summary>The input's torque or force, by the work of the load over a short step.</summary>
    public static PoseLimit Effort(AppliedLoad load, Drawing drawing, double scale)
    {
        var (from, to) = load.Torque != 0 ? drawing.Output! : drawing.Input.Joints;
        return new(LimitKind.Effort, [load.Force != 0 ? drawing.Point!.Value : to, from, to], scale, 0)
        {
            load = load,
            Step = 1e-4 * (drawing.HasCrank ? 1 : scale),
        };
    }

    /// <summary>By what share of the task's size it is broken in each pose. That is never below -1.</summary>
    /// <param name="paths">Of <see cref="Joints"/>; with a <see cref="Step"/>, then of the same a step on.</param>
    /// <param name="margin">It is added to each.</param>
    [MethodImpl(Hot.Loop)]
    public void Excess<T>(in JointPaths<T> paths, double margin, Span<T> excess) where T : struct, IReal<T>
    {
        if (kind == LimitKind.Effort)
        {
            for (var pose = 0; pose < excess.Length; pose++)
                excess[pose] = ExcessOfEffort(paths, pose) + margin;
            return;
        }

        var gaps = excess;
        var (far, perScale) = (room - Far * scale, 1 / scale);
        foreach (ref var gap in gaps)
            gap = far;
        region?.Narrow(paths, gaps);
        if (kind == LimitKind.OnSlot)
            NarrowToEnds(paths, gaps);
        if (kind == LimitKind.Apart)
            NarrowToLast(paths, far, gaps);
        foreach (var obstacle in obstacles)
            obstacle.Narrow(paths, room, far, gaps);
        foreach (ref var each in excess)
            each = perScale * (room - each) + margin;
    }

    /// <summary>The same for one pose.</summary>
    [MethodImpl(Hot.Inline)]
    public T Excess<T>(in JointPaths<T> paths, double margin = 0) where T : struct, IReal<T>
    {
        T excess = default;
        Excess(paths, margin, new(ref excess));
        return excess;
    }

    [MethodImpl(Hot.Loop)]
    private static void NarrowToEnds<T>(in JointPaths<T> paths, Span<T> gaps) where T : struct, IReal<T>
    {
        for (var pose = 0; pose < gaps.Length; pose++)
        {
            Point<T> joint = paths[0, pose], from = paths[1, pose], to = paths[2, pose];
            var along = Directions.Unit(to - from);
            gaps[pose] = T.Min(T.Min(along.Dot(joint - from), along.Dot(to - joint)), gaps[pose]);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void NarrowToLast<T>(in JointPaths<T> paths, double far, Span<T> gaps) where T : struct, IReal<T>
    {
        var (scratch, last, poses) = (Scratch.OfThread, paths.Count - 1, gaps.Length);
        var used = scratch.Used;
        var hull = scratch.Take<Point<T>>(last * poses);
        for (var index = 0; index < last; index++)
        {
            for (var pose = 0; pose < poses; pose++)
                hull[index * poses + pose] = paths[index, pose] - paths[last, pose];
        }

        ConvexPiece.Origin.Narrow(new(hull, poses), room, far, gaps);
        scratch.Used = used;
    }

    /// <summary>It levels off, so that an effort far above the limit does not drown the other constraints.</summary>
    [MethodImpl(Hot.Loop)]
    private T ExcessOfEffort<T>(in JointPaths<T> paths, int pose) where T : struct, IReal<T>
    {
        var way = paths[3, pose] - paths[0, pose];
        Point<T> link = paths[2, pose] - paths[1, pose], turned = paths[5, pose] - paths[4, pose];
        var work = load!.Force.Real * way.X + load.Force.Imaginary * way.Y
            + load.Torque * link.Cross(turned) / (link.SquaredLength() + Elementary.Tiny);
        var share = 1 / (Step * load.MaxInput!.Value) * T.Abs(work);
        return 0.25 * (share - 1) / (share + 1);
    }
}
