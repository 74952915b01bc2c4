using System.Numerics;
using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Checking;

/// <summary>The equations of one Assur group, in the coordinates of the joints that it places.</summary>
internal sealed class GroupEquations
{
    /// <param name="shapes">For each body, by joint, where that joint is on it, in any frame of its own.</param>
    /// <param name="known">Which joints earlier groups have placed. This group's are added.</param>
    public GroupEquations(Drawing drawing, AssurGroup group, Complex[][] shapes, bool[] known)
    {
        Group = group;
        var isCrank = group.HasInput && drawing.HasCrank;
        var needed = (bool[])known.Clone();
        foreach (var joint in group.Joints)
            needed[joint] = true;
        needed[drawing.Input.Joints.To] |= isCrank;
        foreach (var slot in group.Slots)
            needed[drawing.Slots[slot].Along.From] = needed[drawing.Slots[slot].Along.To] = true;

        Columns = new int[known.Length];
        for (var joint = 0; joint < known.Length; joint++)
        {
            Columns[joint] = needed[joint] && !known[joint] && !isCrank ? 2 * Unknowns.Count : -1;
            if (Columns[joint] >= 0)
                Unknowns.Add(joint);
            known[joint] = needed[joint];
        }

        foreach (var body in group.Bodies)
            AddLink(drawing, body, shapes[body], known, isCrank);
        foreach (var slot in group.Slots)
            AddSlot(drawing, drawing.Slots[slot], shapes);
        if (group.HasInput && !isCrank)
        {
            var (from, to) = drawing.Input.Joints;
            ActuatorRow = Equations.Count;
            ForceRows.Add(ActuatorRow);
            Equations.Add(LoopEquation.Keeping(from, to, to, false, joint => shapes[0][joint]));
        }
    }

    public AssurGroup Group { get; }

    /// <summary>The joints that are solved for. The crank has none, since its input places it.</summary>
    public List<int> Unknowns { get; } = [];

    /// <summary>By joint, the column of its x, which its y follows; -1 if it is not solved for here.</summary>
    public int[] Columns { get; }

    /// <summary>Two for each unknown joint.</summary>
    public List<LoopEquation> Equations { get; } = [];

    /// <summary>The joints that only ride on the group's links.</summary>
    public List<CarriedJoint> Carried { get; } = [];

    /// <summary>
    /// The equations that stand for a force in a known direction: a bar's, a slot's or the actuator's.
    /// </summary>
    public List<int> ForceRows { get; } = [];

    /// <summary>The equation whose value follows the input, or -1.</summary>
    public int ActuatorRow { get; } = -1;

    private void AddLink(Drawing drawing, int body, Complex[] shape, bool[] known, bool isCrank)
    {
        var joints = drawing.BodyAt(body).Joints;
        var needed = Array.FindAll(joints, joint => known[joint]);
        var (from, to) = drawing.LongestSpan(needed)!;
        if (!isCrank)
        {
            var hasSlot = Array.Exists(Group.Slots, slot => drawing.BodyOf(drawing.Slots[slot].Along) == body);
            if (needed.Length == 2 && !hasSlot)
                ForceRows.Add(Equations.Count);
            Equations.Add(LoopEquation.Keeping(from, to, to, false, joint => shape[joint]));
        }

        foreach (var joint in joints)
        {
            if (!known[joint])
            {
                Carried.Add(new(joint, from, to, (shape[joint] - shape[from]) / (shape[to] - shape[from])));
                known[joint] = true;
            }
            else if (joint != from && joint != to)
            {
                Equations.Add(LoopEquation.Keeping(from, to, joint, false, each => shape[each]));
                Equations.Add(LoopEquation.Keeping(from, to, joint, true, each => shape[each]));
            }
        }
    }

    private void AddSlot(Drawing drawing, Slot slot, Complex[][] shapes)
    {
        if (!Array.Exists(Group.Slots, other => SlideTogether(drawing, slot, drawing.Slots[other])))
            ForceRows.Add(Equations.Count);

        // A joint that rounding has put a little off its line keeps that distance from it.
        var (from, to) = slot.Along;
        var carrier = shapes[drawing.BodyOf(slot.Along)];
        var drawn = LoopEquation.Keeping(from, to, slot.Joint, true, joint => shapes[0][joint]);
        Equations.Add(drawn with { Weight = 1 / (carrier[to] - carrier[from]).Magnitude });
    }

    /// <summary>Two joints of one link in parallel slots are a slide, which guides and does not transmit.</summary>
    private static bool SlideTogether(Drawing drawing, Slot one, Slot other) =>
        one.Joint != other.Joint
        && drawing.BodyOf(new(one.Joint, other.Joint)) >= 0
        && drawing.BodyOf(one.Along) == drawing.BodyOf(other.Along)
        && Math.Abs(Math.Sin((drawing.Span(one.Along) / drawing.Span(other.Along)).Phase)) < 1e-3;
}

/// <summary>A joint at From + Factor × (To - From), as complex numbers. Its rates follow in the same way.</summary>
internal sealed record CarriedJoint(int Joint, int From, int To, Complex Factor)
{
    public void Place(Complex[] points) => points[Joint] = points[From] + Factor * (points[To] - points[From]);
}
