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
    /// <summary>The poses in one vector.</summary>
    public const int Width = 4;

    private readonly Scratch scratch = new();
    private LayoutProblem? problem;

    public int Vectors { get; private set; }

    /// <summary>It keeps what it has worked out until the next <see cref="Reserve"/>.</summary>
    public LayoutKinematics<HalfLanes> Linkage
    {
        [MethodImpl(Hot.Loop)]
        get
        {
            scratch.Used = 0;
            return new(problem!.Program, scratch, Vectors);
        }
    }

    /// <summary>To be filled before <see cref="Move"/>: radians or lengths from the drawn pose.</summary>
    public Span<double> Inputs => MemoryMarshal.Cast<HalfLanes, double>(Linkage.Inputs);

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
    public JointPath PathOf(int joint) => new(MemoryMarshal.Cast<Point<HalfLanes>, double>(Linkage.Places(joint)));

    /// <summary>See <see cref="LayoutKinematics{T}.Cosines"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<double> CosinesOf(int step) => MemoryMarshal.Cast<HalfLanes, double>(Linkage.Cosines(step));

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
