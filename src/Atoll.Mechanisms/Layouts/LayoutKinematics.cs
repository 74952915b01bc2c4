using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>
/// Runs a layout's program. Each step is taken for a batch of poses before the next, so the cost of interpreting it
/// vanishes and the processor can overlap the poses. Where a dyad cannot close, results are finite but mean nothing.
/// </summary>
internal readonly ref struct LayoutKinematics<T> where T : struct, IReal<T>
{
    /// <summary>The usual batch of poses, which keeps a six-bar on dual numbers within the first cache.</summary>
    public const int Batch = 12;

    /// <summary>
    /// A lever's runner must keep this share of its drawn distance from the pivot, even with no offset.
    /// </summary>
    private const double LeastOffset = 0.03;

    private const int ConstantsOfStep = 8;

    /// <summary>Every joint in the pose in which the input is 0. Fill it before <see cref="Prepare"/>.</summary>
    public readonly Span<Point<T>> Drawn;

    /// <summary>For each pose of the batch: radians anticlockwise, or length added.</summary>
    public readonly Span<T> Inputs;

    private readonly LayoutStep[] steps;
    private readonly Span<Point<T>> places;
    private readonly Span<T> constants, cosines;
    private readonly int batch;

    [MethodImpl(Hot.Inline)]
    public LayoutKinematics(LayoutProgram program, Scratch scratch, int batch = Batch)
    {
        (steps, this.batch) = (program.Steps, batch);
        Drawn = scratch.Take<Point<T>>(program.IsUsed.Length);
        Inputs = scratch.Take<T>(batch);
        places = scratch.Take<Point<T>>(program.IsUsed.Length * batch);
        constants = scratch.Take<T>(steps.Length * ConstantsOfStep);
        cosines = scratch.Take<T>(steps.Length * batch);
    }

    /// <summary>A joint in each pose of the batch.</summary>
    [MethodImpl(Hot.Inline)]
    public Span<Point<T>> Places(int joint) => places.Slice(joint * batch, batch);

    /// <summary>Some joints, from a pose of the batch on.</summary>
    [MethodImpl(Hot.Inline)]
    public JointPaths<T> Paths(int[] joints, int firstPose = 0) => new(places[firstPose..], batch, joints);

    /// <summary>Of a dyad's transmission angle, with a sign; beyond 1 in size where it cannot close.</summary>
    [MethodImpl(Hot.Inline)]
    public Span<T> Cosines(int step) => cosines.Slice(step * batch, batch);

    /// <summary>Holds a ground joint where it is drawn.</summary>
    [MethodImpl(Hot.Loop)]
    public void Fix(int joint)
    {
        var place = Drawn[joint];
        foreach (ref var each in Places(joint))
            each = place;
    }

    /// <summary>Takes lengths and branches from the drawn pose.</summary>
    /// <param name="side">Below 0, a point that may ride on either link is on the other.</param>
    [MethodImpl(Hot.Loop)]
    public void Prepare(int from, int to, in T side)
    {
        for (var index = from; index < to; index++)
        {
            var (step, own) = (steps[index], index * ConstantsOfStep);
            if (step.Kind == StepKind.Carry)
                PrepareCarry(step, constants.Slice(own, ConstantsOfStep), side);
            else if (step.Kind == StepKind.Pin)
                PreparePin(step, constants.Slice(own, ConstantsOfStep));
            else if (step.Kind == StepKind.Slider)
                PrepareSlider(step, constants.Slice(own, ConstantsOfStep));
            else if (step.Kind == StepKind.Lever)
                PrepareLever(step, constants.Slice(own, ConstantsOfStep));
        }
    }

    /// <summary>Takes some steps for the first poses of the batch.</summary>
    [MethodImpl(Hot.Loop)]
    public void Run(int from, int to, int poses)
    {
        for (var index = from; index < to; index++)
        {
            var step = steps[index];
            var own = constants.Slice(index * ConstantsOfStep, ConstantsOfStep);
            if (step.Kind == StepKind.Crank)
                RunCrank(step, poses);
            else if (step.Kind == StepKind.Carry)
                RunCarry(step, own, poses);
            else if (step.Kind == StepKind.Pin)
                RunPin(step, own, Cosines(index)[..poses]);
            else if (step.Kind == StepKind.Slider)
                RunSlider(step, own, Cosines(index)[..poses]);
            else
                RunLever(step, own, Cosines(index)[..poses]);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void RunCrank(LayoutStep step, int poses)
    {
        Point<T> pivot = Drawn[step.First], crank = Drawn[step.Joint] - pivot;
        var tips = Places(step.Joint);
        for (var pose = 0; pose < poses; pose++)
            tips[pose] = pivot + crank * Point<T>.Direction(Inputs[pose]);
    }

    [MethodImpl(Hot.Loop)]
    private void PrepareCarry(LayoutStep step, Span<T> own, in T side)
    {
        var origin = step.Third < 0
            ? Drawn[step.First]
            : Point<T>.IfNegative(side, Drawn[step.Third], Drawn[step.First]);
        var link = Drawn[step.Second] - origin;
        var factor =
            1 / T.Max(link.SquaredLength(), Elementary.Tiny) * ((Drawn[step.Joint] - origin) * link.Conjugate());
        (own[0], own[1], own[2]) = (factor.X, factor.Y, side);
    }

    [MethodImpl(Hot.Loop)]
    private void RunCarry(LayoutStep step, ReadOnlySpan<T> own, int poses)
    {
        var factor = new Point<T>(own[0], own[1]);
        Span<Point<T>> from = Places(step.First), to = Places(step.Second), joint = Places(step.Joint);
        for (var pose = 0; pose < poses; pose++)
        {
            var origin = step.Third < 0
                ? from[pose]
                : Point<T>.IfNegative(own[2], Places(step.Third)[pose], from[pose]);
            joint[pose] = origin + factor * (to[pose] - origin);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void PreparePin(LayoutStep step, Span<T> own)
    {
        Point<T> first = Drawn[step.Joint] - Drawn[step.First], second = Drawn[step.Joint] - Drawn[step.Second];
        (own[0], own[1]) = (first.SquaredLength(), T.Sqrt(second.SquaredLength()));
        own[2] = T.IfLess(first.Cross(second), 0, -1, 1);
        own[3] = 0.5 / T.Max(T.Sqrt(own[0]), Elementary.Tiny);
    }

    [MethodImpl(Hot.Loop)]
    private void RunPin(LayoutStep step, ReadOnlySpan<T> own, Span<T> cosine)
    {
        T first = own[0], branch = own[2], second = own[1] * own[1], perBoth = own[3] / T.Max(own[1], Elementary.Tiny);
        Span<Point<T>> from = Places(step.First), to = Places(step.Second), joint = Places(step.Joint);
        for (var pose = 0; pose < cosine.Length; pose++)
        {
            if (step.Stretches)
                Stretch(own, Inputs[pose], ref second, ref perBoth);
            var span = to[pose] - from[pose];
            var squared = span.SquaredLength();
            var inverse = 1 / T.Max(squared, Elementary.Tiny);
            var along = T.MultiplyAdd(0.5 * (first - second), inverse, 0.5);
            var across = branch * T.Sqrt(T.Max(T.MultiplyAdd(first, inverse, -(along * along)), 0));
            joint[pose] = from[pose] + span * new Point<T>(along, across);
            cosine[pose] = (first + second - squared) * perBoth;
        }
    }

    /// <summary>The length stays above 0, so that results are finite.</summary>
    [MethodImpl(Hot.Loop)]
    private static void Stretch(ReadOnlySpan<T> own, in T added, ref T squared, ref T perLength)
    {
        var length = T.Max(own[1] + added, T.MultiplyAdd(own[1], 1e-3, Elementary.Tiny));
        (squared, perLength) = (length * length, own[3] / length);
    }

    [MethodImpl(Hot.Loop)]
    private void PrepareSlider(LayoutStep step, Span<T> own)
    {
        Point<T> rod = Drawn[step.Joint] - Drawn[step.First], line = Drawn[step.Third] - Drawn[step.Second];
        own[0] = 1 / T.Max(T.Sqrt(line.SquaredLength()), Elementary.Tiny);
        (own[1], own[2], own[3]) = (T.Sqrt(rod.SquaredLength()), T.IfLess(rod.Dot(line), 0, -1, 1), 1);
    }

    [MethodImpl(Hot.Loop)]
    private void RunSlider(LayoutStep step, ReadOnlySpan<T> own, Span<T> cosine)
    {
        T squared = own[1] * own[1], perRod = 1 / T.Max(own[1], Elementary.Tiny);
        Span<Point<T>> end = Places(step.First), from = Places(step.Second), to = Places(step.Third);
        for (var pose = 0; pose < cosine.Length; pose++)
        {
            if (step.Stretches)
                Stretch(own, Inputs[pose], ref squared, ref perRod);
            var along = own[0] * (to[pose] - from[pose]);
            var height = along.Cross(end[pose] - from[pose]);
            var reach = own[2] * T.Sqrt(T.Max(squared - height * height, 0));
            Places(step.Joint)[pose] = end[pose] + along * new Point<T>(reach, -height);
            cosine[pose] = height * perRod;
        }
    }

    /// <summary>All is measured from the pivot, with x along the slot.</summary>
    [MethodImpl(Hot.Loop)]
    private void PrepareLever(LayoutStep step, Span<T> own)
    {
        var back = Directions.Unit(Drawn[step.Third] - Drawn[step.Joint]).Conjugate();
        var runner = (Drawn[step.Second] - Drawn[step.First]) * back;
        Point<T> from =
            (Drawn[step.Joint] - Drawn[step.First]) * back, to = (Drawn[step.Third] - Drawn[step.First]) * back;
        (own[0], own[1], own[2]) =
            (runner.Y, T.Max(T.Abs(runner.Y), LeastOffset * T.Abs(runner.X)), T.IfLess(runner.X, 0, -1, 1));
        (own[3], own[4], own[5], own[6]) = (from.X, from.Y, to.X, to.Y);
    }

    [MethodImpl(Hot.Loop)]
    private void RunLever(LayoutStep step, ReadOnlySpan<T> own, Span<T> cosine)
    {
        for (var pose = 0; pose < cosine.Length; pose++)
        {
            var pivot = Places(step.First)[pose];
            var span = Places(step.Second)[pose] - pivot;
            var squared = T.Max(span.SquaredLength(), Elementary.Tiny);
            var reach = own[2] * T.Sqrt(T.Max(squared - own[0] * own[0], 0));
            var along = 1 / squared * (span * new Point<T>(reach, -own[0]));
            Places(step.Joint)[pose] = pivot + along * new Point<T>(own[3], own[4]);
            Places(step.Third)[pose] = pivot + along * new Point<T>(own[5], own[6]);
            cosine[pose] = own[1] / T.Sqrt(squared);
        }
    }
}
