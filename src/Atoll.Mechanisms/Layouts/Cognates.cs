using System.Numerics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>
/// By Roberts's theorem, two other four-bars trace the same path as a given one. Their links are parallel to the first
/// one's but play other parts, so either can be driven by either of its grounded links that turns one way throughout.
/// </summary>
internal static class Cognates
{
    /// <summary>
    /// None unless the layout is a four-bar and the targets prescribe only its point. Some may break a limit.
    /// </summary>
    public static IEnumerable<LayoutCandidate> Of(LayoutProblem problem, LayoutCandidate found)
    {
        var (task, steps) = (problem.Task, problem.Program.Steps);
        if (steps is not [{ Kind: StepKind.Crank } crank, { Kind: StepKind.Pin } dyad, { Kind: StepKind.Carry } carry]
            || carry.First != crank.Joint || carry.Joint != task.Structure.Point
            || task.Targets.Rows.Any(row => row.Coupler is not null || row.Output is not null || row.Dwell))
        {
            yield break;
        }

        var (o, b, c, p) = (crank.First, crank.Joint, dyad.Joint, carry.Joint);
        var q = dyad.First == b ? dyad.Second : dyad.First;
        var (at, poses) = (found.Joints, found.Poses(problem, found.Inputs));
        var third = at[o] + (at[p] - at[b]) / (at[c] - at[b]) * (at[q] - at[o]);
        Complex besideO = at[o] + at[p] - at[b], besideQ = at[q] + at[p] - at[c];
        var pin = besideO + (at[p] - at[b]) / (at[c] - at[b]) * (at[b] - at[o]);
        var otherPin = at[p] + third - pin;

        // Each: the driven pivot and its pin, the other pin and its pivot, and the link that the driven one parallels.
        (Complex, Complex, Complex, Complex, int From, int To)[] drives =
        [
            (third, otherPin, besideQ, at[q], o, b), (at[q], besideQ, otherPin, third, b, c),
            (at[o], besideO, pin, third, b, c), (third, pin, besideO, at[o], q, c),
        ];
        foreach (var (pivot, tip, knee, rocker, from, to) in drives)
        {
            var inputs = from == o
                ? found.Inputs
                : Turns(at[to] - at[from], Array.ConvertAll(poses, pose => pose[to] - pose[from]));
            var direction = Math.Sign(inputs[^1] - inputs[0]);
            if ((from != o && task.Targets.Timing.TimedSpan > 0)
                || inputs.Zip(inputs[1..]).Any(step => direction * (step.Second - step.First) <= 0))
                continue;
            var joints = (Complex[])at.Clone();
            (joints[o], joints[b], joints[c], joints[q]) = (pivot, tip, knee, rocker);
            yield return new(joints, inputs, 1);
        }
    }

    /// <summary>
    /// How far a link has turned from its drawn direction at each pose, without jumps of a whole turn.
    /// </summary>
    private static double[] Turns(Complex drawn, Complex[] links)
    {
        var turns = new double[links.Length];
        for (var pose = 0; pose < links.Length; pose++)
        {
            var step = links[pose] * Complex.Conjugate(pose == 0 ? drawn : links[pose - 1]);
            turns[pose] = (pose == 0 ? 0 : turns[pose - 1]) + Real.Atan2(step.Imaginary, step.Real).Value;
        }

        return turns;
    }
}
