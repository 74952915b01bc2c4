using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Checking;

/// <summary>
/// The plain checker: judges any planar drawing over its travel. Each family takes from it the checks that it reports.
/// Not thread-safe.
/// </summary>
internal sealed class LinkageChecker
{
    private const string AtDeadPoint = "It is drawn at a dead point, from which no one motion follows.";

    private readonly string obstacle;
    private readonly TravelChecks? travel;

    /// <param name="drawing">Null for a design that cannot be assembled in any pose.</param>
    /// <param name="obstacle">Why it cannot, if there is more to say than that.</param>
    /// <param name="beyondTravel">
    /// Also look for dead points outside the travel, as <see cref="DeadPoints"/> needs.
    /// </param>
    public LinkageChecker(Drawing? drawing, InputScale scale, string? obstacle = null, bool beyondTravel = false)
    {
        Scale = scale;
        this.obstacle = obstacle ?? (drawing is null ? "It cannot be assembled at any crank angle." : AtDeadPoint);
        Movement = drawing is null ? null : LinkageMovement.Follow(drawing, beyondTravel);
        travel = Movement is null ? null : new(Movement, scale);
        Angles = Movement is null ? [] : TransmissionAngle.OfGroups(Movement);
    }

    public InputScale Scale { get; }

    /// <summary>Null if the design cannot move from its drawn pose; then every check fails.</summary>
    public LinkageMovement? Movement { get; }

    /// <summary>Where the transmission angle is judged. A family may add places before it asks for any check.</summary>
    public List<TransmissionAngle> Angles { get; }

    /// <summary>It gets through all its travel on one branch.</summary>
    public bool MovesFreely => travel?.IsFreeOfDeadPoints ?? false;

    /// <summary>One for each of <see cref="Angles"/>.</summary>
    public IReadOnlyList<TransmissionCheck> Transmissions => field ??= Angles.ConvertAll(Least);

    /// <summary>In degrees; 90 for a crank alone, and 0 for a design that cannot move.</summary>
    public double LeastTransmission => Worst?.Degrees ?? (Movement is null ? 0 : 90);

    private TransmissionCheck? Worst => Transmissions.Count == 0
        ? null
        : Transmissions.Aggregate((worst, each) => each.Degrees < worst.Degrees ? each : worst);

    /// <param name="direction">+1 or -1: the way in which a lock is looked for first.</param>
    public Check Assembly(int direction = 1) => travel?.Assembly(direction) ?? new("assembly", false, obstacle);

    public Check Branch() => travel?.Branch() ?? new("branch", false, obstacle);

    /// <summary>For a family that reports both under the name of the first.</summary>
    public Check AssemblyOnOneBranch(int direction = 1) =>
        Assembly(direction) is var assembly && assembly.Passed && !MovesFreely
            ? Branch() with { Name = assembly.Name }
            : assembly;

    public Check DeadPoints() => travel?.DeadPoints() ?? new("deadPoints", false, obstacle);

    /// <param name="limit">In degrees; 0 for none.</param>
    public Check Transmission(double limit)
    {
        if (Movement is { Drawing: var drawing } && Worst is { } worst)
        {
            return worst.Against(limit) is { Passed: true } passed
                ? passed
                : worst.Against(limit, 10 * drawing.Rounding() / drawing.LinkLengths().Append(drawing.Size()).Min());
        }

        var detail = Movement is null ? "It has no transmission angle." : "Nothing is driven but the crank.";
        return new("minTransmission", LeastTransmission >= limit, detail) { Value = LeastTransmission, Limit = limit };
    }

    /// <summary>In degrees, the best that the least of the transmission angles gets on the way.</summary>
    public double GreatestTransmission() => Movement?.Greatest(LeastIn).Value ?? 0;

    /// <summary>Of the worst transmission angle. None for a linkage that locks, whose failed checks say more.</summary>
    public IEnumerable<string> Warnings() => MovesFreely ? Worst?.Warnings() ?? [] : [];

    /// <summary>Its size, material and links, and where it locks.</summary>
    public IEnumerable<Figure> Figures() => Movement is null ? [] : SweptFigures.Of(Movement).Concat(travel!.Locks());

    public TargetFit Fit(TargetSchedule schedule) =>
        new(schedule, reading => Movement?.At(reading - Scale.Drawn)?.Read(Movement.Drawing));

    /// <summary>The drawing as a result gives it, with the input's value at each target.</summary>
    public Drawing? DrawingWith(IEnumerable<double> readings)
    {
        if (Movement is null)
            return null;
        double[] stops = [.. readings];
        for (var row = 0; row < stops.Length; row++)
            stops[row] -= Scale.Drawn;
        return Movement.Drawing.WithJointsMerged() with { Stops = stops };
    }

    private double LeastIn(LinkageState state)
    {
        var least = 90.0;
        foreach (var angle in Angles)
            least = Math.Min(least, angle.Degrees(state));
        return least;
    }

    private TransmissionCheck Least(TransmissionAngle angle)
    {
        var movement = Movement!;
        var (input, negated) = movement.Greatest(state => -angle.Degrees(state));

        // The approach to a dead point ends a hair's breadth from it, where the angle is not yet quite zero.
        if (!MovesFreely && travel!.DeadPointOf(angle.Group) is { } dead)
            (input, negated) = (dead, 0);
        if (movement.Period is { } period)
            input -= period * Math.Floor((Scale.Drawn + input + 0.005) / period);
        return new(angle.Joint, 0 - negated, $"with the {Scale.Subject} at {travel!.Reading(input)}");
    }
}
