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
    public double Cost => 2 + 3 * Joints.Length * obstacles.Length;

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

    /// <summary>By what share of the task's size it is broken. It is never below -1.</summary>
    /// <param name="places">Of <see cref="Joints"/>. They may be overwritten.</param>
    [MethodImpl(Hot.Loop)]
    public T Excess<T>(Span<Point<T>> places) where T : struct, IReal<T>
    {
        if (kind == LimitKind.Effort)
            return ExcessOfEffort<T>(places);
        T gap = room - Far * scale;
        if (kind == LimitKind.Inside)
            gap = T.Min(-region!.Outside(places[0]), gap);
        else if (kind == LimitKind.OnSlot)
            gap = T.Min(WayToEnd<T>(places), gap);
        else if (kind == LimitKind.Apart)
            gap = GapToLast(places);
        foreach (var obstacle in obstacles)
            gap = T.Min(obstacle.GapTo<T>(places, room - Far * scale), gap);
        return 1 / scale * (room - gap);
    }

    [MethodImpl(Hot.Loop)]
    private static T WayToEnd<T>(ReadOnlySpan<Point<T>> places) where T : struct, IReal<T>
    {
        var along = Directions.Unit(places[2] - places[1]);
        return T.Min(along.Dot(places[0] - places[1]), along.Dot(places[2] - places[0]));
    }

    [MethodImpl(Hot.Loop)]
    private T GapToLast<T>(Span<Point<T>> places) where T : struct, IReal<T>
    {
        foreach (ref var place in places[..^1])
            place -= places[^1];
        return ConvexPiece.Origin.GapTo<T>(places[..^1], room - Far * scale);
    }

    /// <summary>It levels off, so that an effort far above the limit does not drown the other constraints.</summary>
    [MethodImpl(Hot.Loop)]
    private T ExcessOfEffort<T>(ReadOnlySpan<Point<T>> places) where T : struct, IReal<T>
    {
        Point<T> way = places[3] - places[0], link = places[2] - places[1], turned = places[5] - places[4];
        var work = load!.Force.Real * way.X + load.Force.Imaginary * way.Y
            + load.Torque * link.Cross(turned) / (link.SquaredLength() + Elementary.Tiny);
        var share = 1 / (Step * load.MaxInput!.Value) * T.Abs(work);
        return 0.25 * (share - 1) / (share + 1);
    }
}
