using System.Numerics;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// A search's own verdict on one linkage, on the fine grid. The figures are read from the fit, so they must be asked
/// for before it takes up another linkage.
/// </summary>
internal sealed class LayoutMeasures
{
    private readonly LayoutFit fit;
    private readonly double[] genes;

    public LayoutMeasures(LayoutFit fit, LayoutProblem problem, LayoutCandidate candidate)
    {
        (this.fit, genes) = (fit, fit.Prepare(problem, candidate, default, FitResolution.Verdict));
        var values = new double[fit.Terms.Count];
        fit.Evaluate(genes, values);
        double objective = 0, violation = 0;
        for (var term = 0; term < values.Length; term++)
        {
            objective += term < fit.MatchTerms ? values[term] * values[term] : 0;
            violation += fit.Terms[term].Kind switch
            {
                TermKind.AtMostZero => Math.Max(0, values[term]),
                TermKind.Zero => Math.Max(0, Math.Abs(values[term]) - 10 * problem.EqualityTolerance),
                _ => 0,
            };
        }

        Rank = double.IsFinite(objective + violation) ? new(objective, violation) : Rank.Worst;
        Candidate = fit.Motion.Genes.Decode(genes, fit.Motion.DrawnJoints());
    }

    public Rank Rank { get; }

    /// <summary>As it was measured: within the bounds, and drawn at its first target.</summary>
    public LayoutCandidate Candidate { get; }

    public double WorstMiss => fit.Match.WorstMiss;

    public double Material => fit.Material.Measure(genes);

    public double Size => fit.Size.Measure(new double[4]);

    /// <summary>Of the least transmission angle.</summary>
    public double Cosine => fit.Transmission.Greatest;

    /// <summary>
    /// In the worst of some poses, the root of the summed squares by which the point, or else the judged link in
    /// degrees, moves for a unit error in each length and each pivot's place.
    /// </summary>
    public double Sensitivity(PoseSweep sweep)
    {
        const int Poses = 32;
        var (motion, problem) = (fit.Motion, fit.Motion.Problem);
        var (steps, drawing, nudge) = (problem.Program.Steps, problem.Task.Structure, 1e-7 * problem.Task.Scale);
        sweep.Reserve(problem, Poses);
        for (var pose = 0; pose < Poses; pose++)
            sweep.Inputs[pose] = motion.Sweep.Inputs[pose * (motion.GridPoses - 1) / (Poses - 1)];
        var pair = problem.Task.Targets.Rows.Any(row => row.Output is not null) ? drawing.Output : drawing.Body;
        Complex[] Read() => [.. Enumerable.Range(0, Poses).Select(pose => problem.Task.Extent is not null
            ? sweep.PathOf(drawing.Point!.Value)[pose]
            : sweep.PathOf(pair!.To)[pose] - sweep.PathOf(pair.From)[pose])];

        sweep.Move(motion.Drawn, motion.Side);
        var (exact, squares) = (Read(), new double[Poses]);
        void Add(int joint, Complex change, int step)
        {
            var linkage = sweep.Linkage;
            var drawn = linkage.Drawn[joint];
            linkage.Drawn[joint] += new Point<HalfLanes>(nudge * change.Real, nudge * change.Imaginary);
            if (step < 0)
                linkage.Fix(joint);
            else
                linkage.Prepare(step, step + 1, motion.Side);
            linkage.Drawn[joint] = step == 0 && drawing.HasCrank ? linkage.Drawn[joint] : drawn;
            linkage.Run(0, steps.Length, sweep.Vectors);
            foreach (var (pose, moved) in Read().Index())
            {
                var error = problem.Task.Extent is null
                    ? Angles.ToDegrees((moved * Complex.Conjugate(exact[pose])).Angle())
                    : (moved - exact[pose]).Length();
                squares[pose] += error * error;
            }

            sweep.Move(motion.Drawn, motion.Side);
        }

        Complex Along(int from, int to) =>
            motion.DrawnAt(to) - motion.DrawnAt(from) is var bar ? bar / bar.Length() : 0;
        foreach (var pivot in problem.Pivots)
        {
            Add(pivot, 1, -1);
            Add(pivot, Complex.ImaginaryOne, -1);
        }

        foreach (var (index, step) in steps.Index())
        {
            var isPin = step.Kind == StepKind.Pin;
            Add(isPin ? step.First : step.Joint, Along(step.First, step.Joint), index);
            if (isPin || step.Kind == StepKind.Carry)
                Add(
                    isPin ? step.Second : step.Joint,
                    isPin ? Along(step.Second, step.Joint) : Complex.ImaginaryOne * Along(step.First, step.Joint),
                    index);
        }

        return Math.Sqrt(squares.Max()) / nudge;
    }
}
