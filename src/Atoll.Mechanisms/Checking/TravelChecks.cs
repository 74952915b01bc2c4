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
    private ChangePoint? Crossing => movement.ChangePoints
        .Where(point => point.Input >= Math.Min(0, movement.Covered.Lower) - 1e-6)
        .FirstOrDefault(point => point.Input <= Math.Max(0, movement.Covered.Upper) + 1e-6);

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
        var back = other is null ? "" : $", and the other way at {Reading(other.Input)}, {Where(other)}";
        return new("assembly", false,
            $"The {subject} cannot {task}: it locks at {Reading(first.Input)}{scale.Zero}, {Where(first)}{back}. "
            + $"It can travel {Stretch(reach)}{(other is null ? " at least" : "")}.")
        {
            Value = offset + first.Input,
        };
    }

    public Check Branch()
    {
        if (Crossing is { } point)
        {
            return new("branch", false,
                $"It passes a change point at {Reading(point.Input)}{scale.Zero}, {Where(point.Group)}. "
                + "It can go on from there on either branch.")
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
                + $"{Where(group)}."
            : $"The {scale.Subject} cannot drive it through the dead point at {Reading(nearest)}.";
        return new(Name, IsFreeOfDeadPoints, detail) { Value = IsFreeOfDeadPoints ? Beyond(nearest) : 0 };
    }

    /// <summary>The readings at which it locks, on each side where it does.</summary>
    public IEnumerable<Figure> Locks()
    {
        if (movement.LockBehind is { } behind)
            yield return new("possibleFrom", "Travel is possible from", offset + behind.Input, scale.Quantity);
        if (movement.LockAhead is { } ahead)
            yield return new("possibleTo", "Travel is possible to", offset + ahead.Input, scale.Quantity);
    }

    private string Reading(double input) => scale.Show(offset + input);

    private string Stretch(Travel travel) => $"from {Reading(travel.From)} to {Reading(travel.To)}";

    private string Where(LinkageState dead) => Where(dead.WeakestGroup);

    private string Where(int group) => drawing.DescribeDeadPoint(movement.Groups[group].Group);
}
