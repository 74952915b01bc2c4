using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// Derivatives by virtual work, for a linkage of pins with a crank. Put a force on a joint and pass it back through the
/// steps to the ground: what each bar then carries is how far the joint moves along the force when that bar grows. One
/// pass gives the slopes by all genes, where dual numbers need one for every eight.
/// </summary>
internal sealed class LayoutStatics
{
    private Point<NativeLanes>[] forces = [], slopes = [];
    private NativeLanes[] cosineLoads = [];
    private StepShape[] shapes = [];
    private int[] pivots = [];
    private NativeLanes torque;
    private bool hasCosineLoads;

    /// <summary>
    /// By how much the loaded sum grows with each joint's x and y in the drawn pose, a vector of poses to each.
    /// </summary>
    public ReadOnlySpan<double> Slopes => MemoryMarshal.Cast<Point<NativeLanes>, double>(slopes);

    public static bool CanSolve(LayoutProblem problem) => problem.Task.Structure is { HasCrank: true, Slots: [] };

    /// <summary>By how much it grows with the input.</summary>
    public double Torque(int lane) => torque[lane];

    [MethodImpl(Hot.Loop)]
    public void Prepare(LayoutProblem problem, ReadOnlySpan<Point<Real>> drawn, double side)
    {
        var steps = problem.Program.Steps;
        if (forces.Length != drawn.Length || shapes.Length != steps.Length)
        {
            (forces, slopes) = (new Point<NativeLanes>[drawn.Length], new Point<NativeLanes>[drawn.Length]);
            (shapes, cosineLoads) = (new StepShape[steps.Length], new NativeLanes[steps.Length]);
        }

        pivots = problem.Pivots;
        for (var index = 0; index < steps.Length; index++)
        {
            var step = steps[index];
            var first = step is { Kind: StepKind.Carry, Third: >= 0 } && side < 0 ? step.Third : step.First;
            Complex arm = Between(drawn[first], drawn[step.Joint]), link = Between(drawn[first], drawn[step.Second]);
            var (one, other) = step.Kind switch
            {
                StepKind.Pin => (arm, arm - link),
                StepKind.Carry => (Complex.Conjugate(arm / link), Complex.Conjugate(1 / link)),
                _ => (Complex.Zero, Complex.Conjugate(1 / arm)),
            };
            shapes[index] = new(step.Kind, step.Joint, first, step.Second, one, other);
        }
    }

    /// <summary>Adds a force on a joint in every pose of the next vector.</summary>
    [MethodImpl(Hot.Inline)]
    public void LoadAll(int joint, double x, double y) => forces[joint] += new Point<NativeLanes>(x, y);

    /// <summary>Likewise in one pose.</summary>
    public void Load(int joint, int lane, Complex force)
    {
        var numbers = MemoryMarshal.Cast<Point<NativeLanes>, double>(forces.AsSpan(joint, 1));
        numbers[lane] += force.Real;
        numbers[PoseSweep.Width + lane] += force.Imaginary;
    }

    /// <summary>Adds a multiple of a dyad's cosine to the sum, in one pose.</summary>
    public void LoadCosine(int step, int lane, double factor)
    {
        MemoryMarshal.Cast<NativeLanes, double>(cosineLoads.AsSpan(step, 1))[lane] += factor;
        hasCosineLoads = true;
    }

    /// <summary>Works the slopes out for one vector of poses, and takes all loads off.</summary>
    [MethodImpl(Hot.Loop)]
    public void Solve(in LayoutKinematics<NativeLanes> linkage, int vector)
    {
        Array.Clear(slopes);
        for (var index = shapes.Length - 1; index >= 0; index--)
        {
            ref readonly var shape = ref shapes[index];
            ref readonly var joint = ref linkage.Places(shape.Joint)[vector];
            ref readonly var first = ref linkage.Places(shape.First)[vector];
            ref readonly var second = ref linkage.Places(shape.Second)[vector];
            if (shape.Kind == StepKind.Pin && hasCosineLoads)
                PassCosine(shape, first, second, linkage.Cosines(index)[vector], ref cosineLoads[index]);
            if (shape.Kind == StepKind.Pin)
                PassPin(shape, joint, first, second);
            else if (shape.Kind == StepKind.Carry)
                PassCarry(shape, first, second);
            else
                PassCrank(shape, joint, first);
        }

        foreach (var pivot in pivots)
            slopes[pivot] += forces[pivot];
        Array.Clear(forces);
        hasCosineLoads = false;
    }

    [MethodImpl(Hot.Inline)]
    private static Complex Between(in Point<Real> from, in Point<Real> to) =>
        new(to.X.Value - from.X.Value, to.Y.Value - from.Y.Value);

    [MethodImpl(Hot.Inline)]
    private static Point<NativeLanes> Spread(Complex vector) => new(vector.Real, vector.Imaginary);

    /// <summary>The force splits into one along each bar.</summary>
    [MethodImpl(Hot.Loop)]
    private void PassPin(
        in StepShape shape, in Point<NativeLanes> joint, in Point<NativeLanes> from, in Point<NativeLanes> to)
    {
        Point<NativeLanes> one = joint - from, other = joint - to, force = forces[shape.Joint];
        var area = one.Cross(other);
        var inverse = area / NativeLanes.MultiplyAdd(area, area, Elementary.Tiny);
        NativeLanes first = force.Cross(other) * inverse, second = one.Cross(force) * inverse;
        forces[shape.First] += first * one;
        forces[shape.Second] += second * other;
        Stretch(shape, first, second);
    }

    /// <summary>The cosine follows from the bars and their span alone, even where they cannot meet.</summary>
    [MethodImpl(Hot.Loop)]
    private void PassCosine(
        in StepShape shape, in Point<NativeLanes> from, in Point<NativeLanes> to, in NativeLanes cosine,
        ref NativeLanes load)
    {
        double first = shape.One.SquaredLength() + Elementary.Tiny,
            second = shape.Other.SquaredLength() + Elementary.Tiny;
        var both = 1 / Math.Sqrt(first * second) * load;
        forces[shape.First] += both * (to - from);
        forces[shape.Second] -= both * (to - from);
        Stretch(shape, both - 1 / first * (load * cosine), both - 1 / second * (load * cosine));
        load = 0;
    }

    /// <summary>From the slopes by half the square of each bar's length to those by the drawn joints.</summary>
    [MethodImpl(Hot.Inline)]
    private void Stretch(in StepShape shape, NativeLanes first, NativeLanes second)
    {
        Point<NativeLanes> one = first * Spread(shape.One), other = second * Spread(shape.Other);
        slopes[shape.Joint] += one + other;
        slopes[shape.First] -= one;
        slopes[shape.Second] -= other;
    }

    [MethodImpl(Hot.Loop)]
    private void PassCarry(in StepShape shape, in Point<NativeLanes> from, in Point<NativeLanes> to)
    {
        Point<NativeLanes> force = forces[shape.Joint], lever = Spread(shape.One);
        var drawn = (to - from).Conjugate() * Spread(shape.Other) * force;
        Point<NativeLanes> share = lever * force, drawnShare = lever * drawn;
        forces[shape.First] += force - share;
        forces[shape.Second] += share;
        slopes[shape.Joint] += drawn;
        slopes[shape.First] += drawnShare - drawn;
        slopes[shape.Second] -= drawnShare;
    }

    [MethodImpl(Hot.Loop)]
    private void PassCrank(in StepShape shape, in Point<NativeLanes> tip, in Point<NativeLanes> pivot)
    {
        Point<NativeLanes> force = forces[shape.Joint], crank = tip - pivot;
        var drawn = crank.Conjugate() * Spread(shape.Other) * force;
        slopes[shape.Joint] += drawn;
        slopes[shape.First] += force - drawn;
        torque = crank.Cross(force);
    }

    /// <param name="One">
    /// In the drawn pose: a pin's first bar, or the conjugate of a carried joint's arm over its link.
    /// </param>
    /// <param name="Other">A pin's second bar, or the conjugate of one over the link or the crank.</param>
    private readonly record struct StepShape(
        StepKind Kind, int Joint, int First, int Second, Complex One, Complex Other);
}
