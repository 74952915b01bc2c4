using System.Numerics;

namespace Atoll.Mechanisms.Drawings;

/// <summary>
/// What can move in a drawing, and what is held twice over. Grübler's count cannot tell, since a rigid corner and a
/// loose one cancel in it. This takes the rank of the velocity equations, with the joints in arbitrary places and in
/// whole numbers modulo a prime, so that no rounding and no special dimension plays a part.
/// </summary>
internal sealed class Mobility
{
    private const long Prime = int.MaxValue;

    private readonly Drawing drawing;
    private readonly List<Constraint> constraints;
    private readonly int[] firstColumn;
    private readonly int columns;
    private readonly long[] x, y;

    /// <summary>
    /// By its leading column, each independent equation, reduced; after the columns, the equations that it sums.
    /// </summary>
    private readonly Dictionary<int, long[]> pivots = [];
    private readonly List<Constraint> equations = [];

    public Mobility(Drawing drawing)
    {
        (this.drawing, constraints) = (drawing, Constraint.AllOf(drawing));
        var freedoms = Constraint.FreedomsOf(drawing);
        firstColumn = new int[freedoms.Length];
        for (var part = 0; part < freedoms.Length; columns += freedoms[part++])
            firstColumn[part] = freedoms[part] == 0 ? -1 : columns;
        var random = new Random(1);
        x = [.. drawing.Joints.Select(_ => random.NextInt64(Prime))];
        y = [.. drawing.Joints.Select(_ => random.NextInt64(Prime))];

        foreach (var constraint in constraints)
        {
            Freedoms = constraint.Kind == ConstraintKind.Input ? columns - pivots.Count : Freedoms;
            for (var axis = 0; axis < constraint.Equations; axis++)
                Add(constraint, axis);
        }

        LooseJoints = [.. Enumerable.Range(0, drawing.Joints.Count).Where(IsLoose)];
    }

    /// <summary>With the input left free.</summary>
    public int Freedoms { get; }

    /// <summary>The first constraints found of which one follows from the others; none if there are none.</summary>
    public IReadOnlyList<Constraint> Redundant { get; private set; } = [];

    /// <summary>The joints that can move while the input is held.</summary>
    public IReadOnlyList<int> LooseJoints { get; }

    private void Add(Constraint constraint, int axis)
    {
        var row = new long[columns + 2 * constraints.Count];
        Fill(row, constraint, axis);
        row[columns + equations.Count] = 1;
        equations.Add(constraint);
        foreach (var (column, pivot) in pivots)
            Subtract(row, row[column], pivot);

        var lead = Array.FindIndex(row, value => value != 0);
        if (lead >= columns)
        {
            if (Redundant.Count == 0)
                Redundant = [.. equations.Where((_, index) => row[columns + index] != 0).Distinct()];
            return;
        }

        var inverse = (long)BigInteger.ModPow(row[lead], Prime - 2, Prime);
        for (var column = 0; column < row.Length; column++)
            row[column] = row[column] * inverse % Prime;
        foreach (var pivot in pivots.Values)
            Subtract(pivot, pivot[lead], row);
        pivots[lead] = row;
    }

    /// <summary>A link's unknowns are the velocity of its point at the origin, and its rate of turn.</summary>
    private void Fill(long[] row, Constraint constraint, int axis)
    {
        void Put(int part, int offset, long value)
        {
            if (firstColumn[part] >= 0)
                row[firstColumn[part] + offset] = (value % Prime + Prime) % Prime;
        }

        // The joint's velocity along a direction equals that of the body's point beneath it.
        void Follow(int joint, int part, long alongX, long alongY)
        {
            Put(joint, 0, alongX);
            Put(joint, 1, alongY);
            Put(part, 0, -alongX);
            Put(part, 1, -alongY);
            if (part >= drawing.Joints.Count)
                Put(part, 2, alongX * y[joint] % Prime - alongY * x[joint] % Prime);
        }

        switch (constraint)
        {
            case { Kind: ConstraintKind.Pin, Parts: [var joint, var body] }:
                Follow(joint, body, 1 - axis, axis);
                break;
            case { Kind: ConstraintKind.Slot, Parts: [var joint, var body] }:
                var (from, to) = drawing.Slots[constraint.Index].Along;
                Follow(joint, body, y[from] - y[to], x[to] - x[from]);
                break;
            case { Parts: [var one, var other] }:
                Follow(one, other, x[one] - x[other], y[one] - y[other]);
                break;
            default:
                Put(constraint.Parts[0], 2, 1);
                break;
        }
    }

    private static void Subtract(long[] row, long factor, long[] other)
    {
        for (var column = 0; factor != 0 && column < row.Length; column++)
            row[column] = (row[column] + (Prime - factor) * other[column]) % Prime;
    }

    /// <summary>A velocity must be zero only if some reduced equation holds it and nothing else.</summary>
    private bool IsLoose(int joint) => firstColumn[joint] is >= 0 and var first
        && Enumerable.Range(first, 2).Any(column =>
            !pivots.TryGetValue(column, out var row) || row.Take(columns).Count(value => value != 0) > 1);
}
