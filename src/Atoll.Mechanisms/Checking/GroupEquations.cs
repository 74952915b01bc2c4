using System.Numerics;
using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Checking;

/// <summary>The equations of one Assur group, in the coordinates of the joints that it places.</summary>
internal sealed class GroupEquations
{
    public readonly AssurGroup Group;

    /// <summary>The joints that are solved for. The crank has none, since its input places it.</summary>
    public readonly List<int> Unknowns = [];

    /// <summary>By joint, the column of its x, which its y follows; -1 if it is not solved for here.</summary>
    public readonly int[] Columns;

    /// <summary>Two for each unknown joint.</summary>
    public readonly List<LoopEquation> Equations = [];

    /// <summary>The joints that only ride on the group's links.</summary>
    public readonly List<CarriedJoint> Carried = [];

    /// <summary>
    /// The equations that stand for a force in a known direction: a bar's, a slot's or the actuator's.
    /// </summary>
    public readonly List<int> ForceRows = [];

    /// <summary>The equation whose value follows the input, or -1.</summary>
    public readonly int ActuatorRow = -1;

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
            Equations.Add(LoopEquation.Keeping(from, to, to, false, shapes[0]));
        }
    }

    private void AddLink(Drawing drawing, int body, Complex[] shape, bool[] known, bool isCrank)
    {
        var joints = drawing.BodyAt(body).Joints;
        var needed = Array.FindAll(joints, joint => known[joint]);
        var (from, to) = drawing.LongestSpan(needed)!;
        if (!isCrank)
        {
            var isBar = needed.Length == 2;
            foreach (var slot in Group.Slots)
                isBar &= drawing.BodyOf(drawing.Slots[slot].Along) != body;
            if (isBar)
                ForceRows.Add(Equations.Count);
            Equations.Add(LoopEquation.Keeping(from, to, to, false, shape));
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
                Equations.Add(LoopEquation.Keeping(from, to, joint, false, shape));
                Equations.Add(LoopEquation.Keeping(from, to, joint, true, shape));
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
        var drawn = LoopEquation.Keeping(from, to, slot.Joint, true, shapes[0]);
        Equations.Add(new(from, to, slot.Joint, true, 1 / (carrier[to] - carrier[from]).Magnitude, drawn.Value));
    }

    /// <summary>Two joints of one link in parallel slots are a slide, which guides and does not transmit.</summary>
    private static bool SlideTogether(Drawing drawing, Slot one, Slot other) =>
        one.Joint != other.Joint
        && drawing.BodyOf(new(one.Joint, other.Joint)) >= 0
        && drawing.BodyOf(one.Along) == drawing.BodyOf(other.Along)
        && Math.Abs(Math.Sin((drawing.Span(one.Along) / drawing.Span(other.Along)).Phase)) < 1e-3;
}

/// <summary>A joint at from + factor × (to - from), as complex numbers. Its rates follow in the same way.</summary>
internal sealed class CarriedJoint(int joint, int from, int to, Complex factor)
{
    public void Place(Complex[] points) => points[joint] = points[from] + factor * (points[to] - points[from]);
}
