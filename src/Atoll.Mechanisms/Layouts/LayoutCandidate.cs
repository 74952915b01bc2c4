using System.Numerics;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>
/// One linkage of a layout with its timing, apart from any problem's genes: the way between genes and drawings, and
/// from one problem to another. It feeds searches, so it uses only the arithmetic of Atoll.Numerics.
/// </summary>
/// <param name="Joints">By joint, from the task's origin, in the pose in which the input is 0.</param>
/// <param name="Inputs">At every target, in radians or lengths.</param>
/// <param name="Side">-1 if the traced point is on the other link of the last dyad.</param>
internal sealed record LayoutCandidate(Complex[] Joints, double[] Inputs, int Side)
{
    /// <summary>At how many poses of its travel a candidate's size and strokes are measured.</summary>
    private const int Samples = 72;

    /// <summary>In radians; see <see cref="LayoutGenes.CouplerStart"/>.</summary>
    public (double Coupler, double Output) Starts { get; init; }

    public static LayoutCandidate Decode(LayoutProblem problem, ReadOnlySpan<double> genes)
    {
        var (lanes, layout) = (Spread(genes), problem.Genes);
        var drawn = new Point<Lanes>[problem.Program.IsUsed.Length];
        layout.Draw<Lanes>(lanes, drawn);
        double[] progress =
            [.. problem.Timing.Rows
                .Select((_, index) => problem.Timing.ProgressAt<Lanes>(index, lanes.AsSpan(layout.FirstOrdered))[0])];
        var direction = genes[layout.Direction] < 0 ? -1 : 1;
        return new(
            Array.ConvertAll(drawn, ToComplex),
            Array.ConvertAll(problem.Timing.Everywhere(progress), each => direction * each + 0.0),
            genes[layout.Side] < 0 ? -1 : 1)
        {
            Starts = (genes[layout.CouplerStart], genes[layout.OutputStart]),
        };
    }

    /// <param name="drawing">Of the problem's layout, with a stop for each target.</param>
    public static LayoutCandidate Of(LayoutProblem problem, Drawing drawing)
    {
        // The checker found the stops with the runtime's functions, whose last digits differ between systems.
        var (task, origin) = (problem.Task, new Complex(problem.Task.Origin.X, problem.Task.Origin.Y));
        var (grain, unit) = drawing.HasCrank ? (1.0 / 1024, Math.PI / 180) : (task.Scale / 65536, 1);
        return new(
            [.. drawing.Joints.Select(joint => joint.Position - origin)],
            [.. drawing.Stops.Select(stop => unit * grain * Math.Round(stop / grain))],
            1);
    }

    /// <summary>The genes may lie outside the problem's box.</summary>
    public double[] Encode(LayoutProblem problem)
    {
        var (layout, timing) = (problem.Genes, problem.Timing);
        var start = Inputs[timing.Rows[Array.IndexOf(timing.Ordered, -1)]];
        var lanes = new Lanes[layout.Box.Dimension];
        layout.Measure(
            Array.ConvertAll(Gauged(problem, start == 0 ? Joints : Poses(problem, [start])[0]), ToPoint), lanes);
        var (genes, direction) = (Array.ConvertAll(lanes, gene => gene[0]), Inputs[^1] < Inputs[0] ? -1 : 1);
        (genes[layout.CouplerStart], genes[layout.OutputStart]) = Starts;
        (genes[layout.Side], genes[layout.Direction]) = (0.5 * Side, 0.5 * direction);
        for (var index = 0; index < timing.Rows.Length; index++)
        {
            if (timing.Ordered[index] >= 0)
                genes[layout.FirstOrdered + timing.Ordered[index]] =
                    direction * (Inputs[timing.Rows[index]] - start) - timing.Constants[index];
        }

        genes.AsSpan(layout.FirstOrdered).Sort();
        return genes;
    }

    /// <summary>Every joint that plays a part, at each of some inputs.</summary>
    public Complex[][] Poses(LayoutProblem problem, double[] inputs)
    {
        var (scratch, program) = (Scratch.OfThread, problem.Program);
        var used = scratch.Used;
        var linkage = new LayoutKinematics<Lanes>(program, scratch);
        for (var joint = 0; joint < Joints.Length; joint++)
        {
            linkage.Drawn[joint] = ToPoint(Joints[joint]);
            linkage.Fix(joint);
        }

        linkage.Prepare(0, program.Steps.Length, Side);
        var poses = new Complex[inputs.Length][];
        for (var pose = 0; pose < inputs.Length; pose++)
        {
            linkage.Inputs[0] = inputs[pose];
            linkage.Run(0, program.Steps.Length, 1);
            poses[pose] = new Complex[Joints.Length];
            for (var joint = 0; joint < Joints.Length; joint++)
                poses[pose][joint] = ToComplex(linkage.Places(joint)[0]);
        }

        scratch.Used = used;
        return poses;
    }

    /// <summary>Poses evenly through its travel.</summary>
    public Complex[][] Travel(LayoutProblem problem)
    {
        var (from, to) = problem.Task.TurnsFully ? (0, Math.Tau) : (Inputs[0], Inputs[^1]);
        return Poses(
            problem, [.. Enumerable.Range(0, Samples + 1).Select(step => from + (to - from) * step / Samples)]);
    }

    /// <summary>The diagonal of the box that its joints sweep, without those that only mark a slot.</summary>
    public double Size(LayoutProblem problem)
    {
        var places = Travel(problem).SelectMany(pose => problem.Genes.Placed.Select(joint => pose[joint])).ToList();
        var width = places.Max(place => place.Real) - places.Min(place => place.Real);
        var height = places.Max(place => place.Imaginary) - places.Min(place => place.Imaginary);
        return Math.Sqrt(width * width + height * height);
    }

    /// <summary>
    /// Moved, turned and scaled onto the pivots that the genes fix where the targets leave that free.
    /// </summary>
    private static Complex[] Gauged(LayoutProblem problem, Complex[] joints)
    {
        var (layout, task) = (problem.Genes, problem.Task);
        var held = Array.FindAll(layout.Placed, joint => layout.Box[layout.GeneOf(joint) + 1].Width == 0);
        if (task.Extent is not null || task.Limits.Places.Count > 0 || task.IsDrawn || task.Space is not null)
            return joints;
        var first = Array.Find(held, joint => layout.Box[layout.GeneOf(joint)] is { Lower: 0, Upper: 0 });
        var span = held.Length > 1 ? joints[held[0] == first ? held[1] : held[0]] - joints[first] : 1;
        var length = span.Length();
        var frame = (task.HasScale || held.Length < 2 ? length : task.Scale) / span;
        return Array.ConvertAll(joints, joint => frame * (joint - joints[first]));
    }

    private static Lanes[] Spread(ReadOnlySpan<double> genes) => Array.ConvertAll(genes.ToArray(), gene => (Lanes)gene);

    private static Complex ToComplex(Point<Lanes> point) => new(point.X[0], point.Y[0]);

    private static Point<Lanes> ToPoint(Complex point) => new(point.Real, point.Imaginary);
}
