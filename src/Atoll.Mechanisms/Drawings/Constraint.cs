namespace Atoll.Mechanisms.Drawings;

internal enum ConstraintKind
{
    /// <summary>A joint moves with a link that carries it. It takes two freedoms, and the others one.</summary>
    Pin,
    Slot,
    Input,
}

/// <summary>
/// One thing that a drawing holds together. What it binds are parts: part j is joint j, with two freedoms, and the
/// links follow the joints, with three each. The ground and its joints have none.
/// </summary>
/// <param name="Body">The body that carries the pin or the slot, or the crank; 0 for an actuator.</param>
/// <param name="Index">Of the joint or of the slot.</param>
internal sealed record Constraint(ConstraintKind Kind, int Body, int Index, int[] Parts)
{
    public static List<Constraint> AllOf(Drawing drawing)
    {
        int PartOf(int body) => drawing.Joints.Count + body;

        List<Constraint> all = [];
        for (var body = 1; body < drawing.BodyCount; body++)
        {
            foreach (var joint in drawing.BodyAt(body).Joints)
                all.Add(new(ConstraintKind.Pin, body, joint, [joint, PartOf(body)]));
        }

        for (var index = 0; index < drawing.Slots.Count; index++)
        {
            var carrier = drawing.BodyOf(drawing.Slots[index].Along);
            all.Add(new(ConstraintKind.Slot, carrier, index, [drawing.Slots[index].Joint, PartOf(carrier)]));
        }

        var (ends, crank) = (drawing.Input.Joints, drawing.HasCrank ? drawing.BodyOf(drawing.Input.Joints) : 0);
        all.Add(new(ConstraintKind.Input, crank, 0, drawing.HasCrank ? [PartOf(crank)] : [ends.From, ends.To]));
        return all;
    }

    public int Equations => Kind == ConstraintKind.Pin ? 2 : 1;

    /// <summary>How many freedoms each part has.</summary>
    public static int[] FreedomsOf(Drawing drawing)
    {
        var freedoms = new int[drawing.Joints.Count + drawing.BodyCount];
        for (var joint = 0; joint < drawing.Joints.Count; joint++)
            freedoms[joint] = drawing.Ground.Carries(joint) ? 0 : 2;
        for (var body = 1; body < drawing.BodyCount; body++)
            freedoms[drawing.Joints.Count + body] = 3;
        return freedoms;
    }
}
