namespace Atoll.Mechanisms.Drawings;

/// <summary>How messages refer to the parts of a drawing.</summary>
internal static class DrawingNames
{
    /// <summary>As in "B-C-P".</summary>
    public static string Chain(this Drawing drawing, params IEnumerable<int> joints) =>
        string.Join('-', joints.Select(joint => drawing.Joints[joint].Name));

    public static string Chain(this Drawing drawing, JointPair pair) => drawing.Chain(pair.From, pair.To);

    /// <summary>As in "coupler", "link B-C-P" or "the ground".</summary>
    public static string NameOfBody(this Drawing drawing, int body) =>
        body == 0 ? "the ground" : drawing.BodyAt(body).Name ?? $"link {drawing.Chain(drawing.BodyAt(body).Joints)}";

    public static string NameOf(this Drawing drawing, Slot slot) =>
        $"the slot of {drawing.Joints[slot.Joint].Name} along {drawing.Chain(slot.Along)}";

    public static string NameOfInput(this Drawing drawing) =>
        $"the {(drawing.HasCrank ? "crank" : "actuator")} {drawing.Chain(drawing.Input.Joints)}";

    /// <summary>As in "B, C and P".</summary>
    public static string NamesOf(this Drawing drawing, IEnumerable<int> joints) =>
        Series(joints.Select(joint => drawing.Joints[joint].Name));

    /// <summary>As in "where coupler and rocker fall in line at C".</summary>
    public static string DescribeDeadPoint(this Drawing drawing, AssurGroup group)
    {
        var links = group.Bodies.Select(drawing.NameOfBody).ToList();
        if (group.HasInput)
            links.Add("the actuator");
        var (parts, slots) = (Series(links), Array.ConvertAll(group.Slots, slot => drawing.Slots[slot]));
        return (links.Count, slots) switch
        {
            (2, []) => $"where {parts} fall in line at {drawing.NamesOf(group.Joints)}",
            (1, [var slot]) when group.Joints.Length == 1 => $"where {parts} stands square to {drawing.NameOf(slot)}",
            (1, [var slot]) => $"where {drawing.Chain(slot.Joint)} can come no nearer to the pivot of {parts}",
            (0, _) => $"where the slots of {drawing.NamesOf(group.Joints)} run parallel",
            _ => $"where {parts} reach a dead point together",
        };
    }

    /// <summary>As in "a, b and c".</summary>
    public static string Series(IEnumerable<string> items)
    {
        var all = items.ToList();
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }
}
