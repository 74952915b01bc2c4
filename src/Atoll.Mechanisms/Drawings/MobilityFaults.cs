namespace Atoll.Mechanisms.Drawings;

/// <summary>Says in words why a drawing does not have exactly the one freedom that its input drives.</summary>
internal static class MobilityFaults
{
    public static void Refuse(Drawing drawing)
    {
        RefuseLooseLinks(drawing);
        var mobility = new Mobility(drawing);
        var (redundant, loose) = (mobility.Redundant, drawing.NamesOf(mobility.LooseJoints));
        var holdsInput = redundant.Any(constraint => constraint.Kind == ConstraintKind.Input);
        var parts = DrawingNames.Series(redundant.Select(constraint => NameOf(drawing, constraint)).Distinct());
        var fault = (redundant.Count, mobility.LooseJoints.Count) switch
        {
            (0, 0) => null,
            (0, _) =>
                $"the linkage has {mobility.Freedoms} degrees of freedom, but must have 1: with "
                + $"{drawing.NameOfInput()} held, {loose} can still move. Add a link or a slot that holds them.",
            _ when mobility.Freedoms == 0 =>
                $"the linkage has no degree of freedom, but must have 1: {parts} hold each other fast. "
                + "Remove a link or a slot, even if equal lengths would let it move.",
            _ when holdsInput =>
                $"the input cannot move, because {parts} hold each other fast, while nothing drives {loose}.",
            _ => $"{parts} hold each other more than once over, so exact lengths would be needed to assemble them. "
                + "Remove a link or a slot among them.",
        };
        if (fault is not null)
            throw DrawingFaults.Fault("links", fault);
    }

    /// <summary>A link needs three freedoms taken from it, and the crank two.</summary>
    private static void RefuseLooseLinks(Drawing drawing)
    {
        for (var body = 1; body < drawing.BodyCount; body++)
        {
            var pins = Array.FindAll(drawing.BodyAt(body).Joints, drawing.IsPin);
            var isCrank = drawing.HasCrank && drawing.BodyOf(drawing.Input.Joints) == body;
            if (pins.Length > 1 || isCrank || drawing.Slots.Any(slot => drawing.BodyOf(slot.Along) == body))
                continue;
            var hold = pins.Length == 0 ? "is joined to nothing" : $"is held only at {drawing.NamesOf(pins)}";
            throw DrawingFaults.Fault("links",
                $"{drawing.NameOfBody(body)} is loose: it {hold}. Pin it to another link or to the ground, or put "
                + "one of its joints in a slot. A point that only rides on a link belongs in that link's list.");
        }
    }

    private static string NameOf(Drawing drawing, Constraint constraint) => constraint switch
    {
        { Kind: ConstraintKind.Slot } => drawing.NameOf(drawing.Slots[constraint.Index]),
        { Body: 0 } => drawing.NameOfInput(),
        _ => drawing.NameOfBody(constraint.Body),
    };
}
