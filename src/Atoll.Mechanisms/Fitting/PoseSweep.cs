using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Fitting;

/// <summary>One linkage in many poses. Here a lane is a pose and not a candidate, which suits a descent.</summary>
internal sealed class PoseSweep
{
    private readonly Scratch scratch = new();
    private LayoutProblem? problem;

    /// <summary>The poses in one vector. No result may depend on it.</summary>
    public static int Width
    {
        [MethodImpl(Hot.Inline)]
        get => NativeLanes.Count;
    }

    public int Vectors { get; private set; }

    /// <summary>It keeps what it has worked out until the next <see cref="Reserve"/>.</summary>
    public LayoutKinematics<NativeLanes> Linkage
    {
        [MethodImpl(Hot.Loop)]
        get
        {
            scratch.Used = 0;
            return new(problem!.Program, scratch, Vectors);
        }
    }

    /// <summary>To be filled before <see cref="Move"/>: radians or lengths from the drawn pose.</summary>
    public Span<double> Inputs => MemoryMarshal.Cast<NativeLanes, double>(Linkage.Inputs);

    public void Reserve(LayoutProblem layout, int poses)
    {
        (problem, Vectors) = (layout, (poses + Width - 1) / Width);
        Inputs.Clear();
    }

    /// <param name="side">See <see cref="LayoutCandidate.Side"/>.</param>
    [MethodImpl(Hot.Loop)]
    public void Move(ReadOnlySpan<Point<Real>> drawn, double side)
    {
        var linkage = Linkage;
        for (var joint = 0; joint < linkage.Drawn.Length; joint++)
            linkage.Drawn[joint] = new(drawn[joint].X.Value, drawn[joint].Y.Value);
        foreach (var pivot in problem!.Pivots)
            linkage.Fix(pivot);
        linkage.Prepare(0, problem.Program.Steps.Length, side);
        linkage.Run(0, problem.Program.Steps.Length, Vectors);
    }

    [MethodImpl(Hot.Inline)]
    public JointPath PathOf(int joint) => new(MemoryMarshal.Cast<Point<NativeLanes>, double>(Linkage.Places(joint)));

    /// <summary>See <see cref="LayoutKinematics{T}.Cosines"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<double> CosinesOf(int step) => MemoryMarshal.Cast<NativeLanes, double>(Linkage.Cosines(step));

    /// <summary>A joint's place in each pose.</summary>
    internal readonly ref struct JointPath(ReadOnlySpan<double> numbers)
    {
        private readonly ReadOnlySpan<double> numbers = numbers;

        public Complex this[int pose]
        {
            [MethodImpl(Hot.Inline)]
            get
            {
                var at = 2 * pose - (pose & (Width - 1));
                return new(numbers[at], numbers[at + Width]);
            }
        }
    }
}
