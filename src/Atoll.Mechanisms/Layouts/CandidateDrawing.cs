using System.Numerics;
using Atoll.Mechanisms.Drawings;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Layouts;

/// <summary>Writes a candidate down as a drawing.</summary>
internal static class CandidateDrawing
{
    /// <summary>How far beyond its stroke a slot is marked, as a share of the stroke.</summary>
    private const double Overrun = 0.02;

    public static Drawing Of(LayoutProblem problem, LayoutCandidate candidate)
    {
        var (task, joints) = (problem.Task, (Complex[])candidate.Joints.Clone());
        var structure = StructureOf(problem, candidate.Side);
        foreach (var slot in problem.Genes.Slots.Where(slot => slot.Gene >= 0))
            MarkStroke(slot.Slot, candidate.Travel(problem), joints);
        for (var body = 0; body < structure.BodyCount; body++)
            CarryAlong(structure, structure.BodyAt(body), problem.Program.IsUsed, joints);

        var stops = Array.ConvertAll(candidate.Inputs, input => structure.HasCrank ? Angles.ToDegrees(input) : input);
        var origin = new Complex(task.Origin.X, task.Origin.Y);
        var drawing = structure.Moved(joint => origin + joints[joint]) with
        {
            Travel = task.TurnsFully ? null : new(stops[0], stops[^1]),
            Stops = stops,
        };
        return drawing.WithJointsMerged();
    }

    /// <summary>With the traced point on the link that a candidate's side says.</summary>
    public static Drawing StructureOf(LayoutProblem problem, int side) =>
        (side < 0 ? problem.Task.Layout.WithPointOnOtherLink() : problem.Task.Layout).Structure;

    /// <summary>The two joints that mark a slot go to its ends, where they add next to nothing to the size.</summary>
    private static void MarkStroke(Slot slot, Complex[][] poses, Complex[] joints)
    {
        var (from, to) = slot.Along;
        var shares = Array.ConvertAll(poses, pose => ((pose[slot.Joint] - pose[from]) / (pose[to] - pose[from])).Real);
        var (start, line) = (joints[from], joints[to] - joints[from]);
        var margin = Overrun * Math.Max(shares.Max() - shares.Min(), 0.01);
        (joints[from], joints[to]) = (start + (shares.Min() - margin) * line, start + (shares.Max() + margin) * line);
    }

    /// <summary>A joint that played no part keeps its place beside the first two of its body that did.</summary>
    private static void CarryAlong(Drawing structure, DrawnLink body, bool[] isUsed, Complex[] joints)
    {
        var used = Array.FindAll(body.Joints, joint => isUsed[joint]);
        foreach (var joint in body.Joints.Except(used))
        {
            var frame = used is [var one, var other, ..]
                ? (joints[other] - joints[one]) / structure.Span(new(one, other))
                : 1;
            joints[joint] = joints[used[0]] + frame * structure.Span(new(used[0], joint));
        }
    }
}
