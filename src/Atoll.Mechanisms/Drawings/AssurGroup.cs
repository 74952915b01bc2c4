namespace Atoll.Mechanisms.Drawings;

/// <summary>
/// The fewest links that can be placed once the groups before them have been. The driven link is one, a dyad is two
/// links and their pin, and a Stephenson II has a group of four.
/// </summary>
/// <param name="Bodies">Its links; none for a pin that only slots or the actuator place.</param>
/// <param name="Joints">The joints at which its parts meet each other.</param>
/// <param name="Slots">The slots that it needs, by index.</param>
/// <param name="HasInput">It is the crank, or holds the actuator.</param>
internal sealed record AssurGroup(int[] Bodies, int[] Joints, int[] Slots, bool HasInput)
{
    /// <summary>
    /// In the order in which they can be solved. Each equation is matched to a freedom that it takes; parts that then
    /// depend on each other form a group (the Dulmage-Mendelsohn decomposition).
    /// </summary>
    /// <param name="drawing">With exactly one freedom, which its input drives; see <see cref="Mobility"/>.</param>
    public static List<AssurGroup> Decompose(Drawing drawing)
    {
        var (constraints, freedoms) = (Constraint.AllOf(drawing), Constraint.FreedomsOf(drawing));
        var taken = Array.ConvertAll(freedoms, _ => new List<Constraint>());
        foreach (var constraint in constraints)
        {
            for (var equation = 0; equation < constraint.Equations; equation++)
                Match(constraint, taken, freedoms, new bool[freedoms.Length]);
        }

        var needs = new bool[freedoms.Length][];
        for (var part = 0; part < freedoms.Length; part++)
            MarkNeeds(part, taken, needs[part] = new bool[freedoms.Length]);

        List<AssurGroup> groups = [];
        var placed = Array.ConvertAll(freedoms, count => count == 0);
        for (var part = 0; part < freedoms.Length; part++)
            Place(part);
        return groups;

        void Place(int part)
        {
            if (placed[part])
                return;
            List<int> members = [];
            for (var other = 0; other < freedoms.Length; other++)
            {
                if (needs[part][other] && needs[other][part])
                    members.Add(other);
                else if (needs[part][other])
                    Place(other);
            }

            members.ForEach(member => placed[member] = true);
            var group = Of(members, taken, drawing.Joints.Count);

            // What is left out is a joint that only rides on a link.
            if (group.Bodies.Length + group.Slots.Length > 0 || group.HasInput)
                groups.Add(group);
        }
    }

    private static AssurGroup Of(List<int> members, List<Constraint>[] taken, int jointCount)
    {
        List<int> bodies = [], joints = [], slots = [];
        var hasInput = false;
        foreach (var member in members)
        {
            (member < jointCount ? joints : bodies).Add(member < jointCount ? member : member - jointCount);
            foreach (var constraint in taken[member])
            {
                hasInput |= constraint.Kind == ConstraintKind.Input;
                if (constraint.Kind == ConstraintKind.Slot)
                    slots.Add(constraint.Index);
            }
        }

        return new([.. bodies], [.. joints], [.. slots], hasInput);
    }

    /// <summary>Finds a freedom for one equation, moving others aside along an augmenting path.</summary>
    private static bool Match(Constraint equation, List<Constraint>[] taken, int[] freedoms, bool[] tried)
    {
        foreach (var part in equation.Parts)
        {
            if (tried[part])
                continue;
            tried[part] = true;
            if (taken[part].Count < freedoms[part])
            {
                taken[part].Add(equation);
                return true;
            }

            for (var index = 0; index < taken[part].Count; index++)
            {
                if (!Match(taken[part][index], taken, freedoms, tried))
                    continue;
                taken[part][index] = equation;
                return true;
            }
        }

        return false;
    }

    private static void MarkNeeds(int part, List<Constraint>[] taken, bool[] needs)
    {
        if (needs[part])
            return;
        needs[part] = true;
        foreach (var equation in taken[part])
        {
            foreach (var other in equation.Parts)
                MarkNeeds(other, taken, needs);
        }
    }
}
