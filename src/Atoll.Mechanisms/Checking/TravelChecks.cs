using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Checking;

/// <summary>Whether a linkage gets through its travel, and if it does not, where it stops and why.</summary>
internal sealed class TravelChecks(LinkageMovement movement, InputScale scale)
{
    private readonly Drawing drawing = movement.Drawing;

    /// <summary>
    /// What is added to an input for its reading. A crank that should turn fully is read on the turn nearest to zero.
    /// </summary>
    private readonly double offset =
        scale.Drawn - (movement is { Drawing.Travel: null, Period: null, Reached: var reach }
        ? 360 * Math.Round((scale.Drawn + (reach.From + reach.To) / 2) / 360 - 1e-6)
        : 0);

    /// <summary>The first change point that the travel meets or passes on its way from the drawn pose.</summary>
    private ChangePoint? Crossing => movement.ChangePoints.FirstOrDefault(point =>
        point.Input >= Math.Min(0, movement.Covered.Lower) - 1e-6
        && point.Input <= Math.Max(0, movement.Covered.Upper) + 1e-6);

    public bool IsFreeOfDeadPoints => movement.CompletesTravel && Crossing is null;

    /// <summary>Its value is the reading at which the linkage locks.</summary>
    /// <param name="direction">+1 or -1: the way in which a lock is looked for first.</param>
    public Check Assembly(int direction)
    {
        var (subject, reach) = (scale.Subject, movement.Reached);
        if (movement.CompletesTravel)
        {
            return new("assembly", true, (drawing.Travel, movement.Period) switch
            {
                ({ } travel, _) => $"It can be assembled as the {subject} moves {Stretch(travel)}.",
                (_, > 360 and var period) =>
                    $"It can be assembled at every {subject} angle, and comes back to its pose in "
                    + $"{period / 360} turns.",
                _ => $"It can be assembled at every {subject} angle.",
            });
        }

        var (ahead, behind) = (movement.LockAhead, movement.LockBehind);
        var aheadFirst = drawing.Travel is { } wanted
            ? wanted.Upper > reach.Upper && (direction > 0 || wanted.Lower >= reach.Lower)
            : ahead is not null && (direction > 0 || behind is null);
        var (first, other) = aheadFirst ? (ahead!, behind) : (behind!, ahead);
        var task = drawing.Travel is null ? "turn fully" : $"move {Stretch(drawing.Travel)}";
        var back = other is null ? "" : $", and the other way at {Reading(other.Input)}";
        back += other is null || Where(other) == Where(first) ? "" : $", {Where(other)}";
        var advice = drawing.Travel is null && scale.IsFromDrawnPose
            ? " If it is meant to rock, give the drawing a travel: [from, to] within that."
            : "";
        return new("assembly", false,
            $"The {subject} cannot {task}: it locks at {Reading(first.Input)}{scale.Zero}, {Where(first)}{back}. "
            + $"It can travel {Stretch(reach)}{(other is null ? " at least" : "")}.{advice}")
        {
            Value = offset + first.Input,
        };
    }

    public Check Branch()
    {
        if (Crossing is { } point)
        {
            return new("branch", false,
                $"It passes a change point at {Reading(point.Input)}{scale.Zero}, "
                + $"{Where(point.Input, point.Group)}. It can go on from there on either branch.")
            {
                Value = offset + point.Input,
            };
        }

        return movement.CompletesTravel
            ? new("branch", true, "It keeps to the branch on which it is assembled.")
            : new("branch", false, "Two branches meet where it locks, so it can come back on the other.");
    }

    /// <summary>
    /// Its value is how far beyond the travel the nearest dead point lies. The movement must have been followed there.
    /// </summary>
    public Check DeadPoints()
    {
        const string Name = "deadPoints";
        var points = movement.DeadPoints.ToList();
        if (points.Count == 0)
            return new(Name, true, $"The {scale.Subject} can drive it from every pose.");

        double Beyond(double input) => Math.Max(input - movement.Covered.Upper, movement.Covered.Lower - input);
        var (nearest, group) = points.MinBy(point => (Math.Max(0, Beyond(point.Input)), Math.Abs(point.Input)));
        var detail = IsFreeOfDeadPoints
            ? $"The nearest dead point is {scale.Show(Beyond(nearest))} beyond the travel, at {Reading(nearest)}, "
                + $"{Where(nearest, group)}."
            : $"The {scale.Subject} cannot drive it through the dead point at {Reading(nearest)}.";
        return new(Name, IsFreeOfDeadPoints, detail) { Value = IsFreeOfDeadPoints ? Beyond(nearest) : 0 };
    }

    /// <summary>The readings at which it locks, on each side where it does.</summary>
    public IEnumerable<Figure> Locks()
    {
        List<Figure> locks = [];
        if (movement.LockBehind is { } behind)
            locks.Add(new("possibleFrom", "Travel is possible from", offset + behind.Input, scale.Quantity));
        if (movement.LockAhead is { } ahead)
            locks.Add(new("possibleTo", "Travel is possible to", offset + ahead.Input, scale.Quantity));
        return locks;
    }

    /// <summary>The first input within the travel at which this group is at a dead point; null if none is.</summary>
    public double? DeadPointOf(int group)
    {
        foreach (var point in movement.DeadPoints)
        {
            if (point.Group == group && point.Input >= movement.Covered.Lower && point.Input <= movement.Covered.Upper)
                return point.Input;
        }

        return null;
    }

    public string Reading(double input) => scale.Show(offset + input);

    private string Stretch(Travel travel) => $"from {Reading(travel.From)} to {Reading(travel.To)}";

    private string Where(LinkageState dead) => Where(dead.Input, dead.WeakestGroup);

    private string Where(double input, int group) =>
        !drawing.HasCrank && input < -(1 - 1e-4) * drawing.Span(drawing.Input.Joints).Magnitude
            ? $"where the ends of {drawing.NameOfInput()} meet"
            : drawing.DescribeDeadPoint(movement.Groups[group].Group);
}
