using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Fronts;

/// <summary>
/// The feasible candidates that no other beats on every axis, best fit first; until there is one, the least infeasible.
/// One that is good enough is never pushed out by one that is not. Of two equals, the earlier stays.
/// </summary>
internal sealed class FrontArchive(FrontSpace space, int capacity) : IArchive
{
    private readonly List<Candidate> members = [];
    private readonly List<double[]> places = [];
    private double? volume;

    public IReadOnlyList<Candidate> Members => members;

    public bool IsFeasible => members is [{ Rank.Feasible: true }, ..];

    /// <summary>From 0 to 1, on the axes of the space.</summary>
    public double Volume => volume ??= IsFeasible ? Hypervolume.Of(places) : 0;

    /// <summary>Of those that are good enough, the best by the first figure, and then by any second.</summary>
    public Candidate? Choice => members.Where(each => each is { Rank.Feasible: true, Traits.GoodEnough: true })
        .MinBy(each => (each.Traits!.Figures[0], each.Traits.Figures[^1]));

    public bool Offer(Candidate candidate)
    {
        var place = PlaceOf(candidate);
        if (!candidate.Rank.Feasible || !IsFeasible)
        {
            if (!candidate.Rank.Beats(members is [var best, ..] ? best.Rank : Rank.Worst))
                return false;
            members.Clear();
            places.Clear();
        }

        for (var index = 0; index < members.Count; index++)
        {
            if (Covers(members[index], places[index], candidate, place))
                return false;
        }

        for (var index = members.Count - 1; index >= 0; index--)
        {
            if (Covers(candidate, place, members[index], places[index]))
                RemoveAt(index);
        }

        var at = members.FindLastIndex(member => !candidate.Rank.Beats(member.Rank)) + 1;
        members.Insert(at, candidate);
        places.Insert(at, place);
        volume = null;
        if (members.Count <= capacity)
            return true;
        var dropped = LeastMissed();
        RemoveAt(dropped);
        return dropped != at;
    }

    /// <summary>By how much of an axis a candidate is ahead of the member that comes nearest to beating it.</summary>
    public double LeadOf(Candidate candidate) => IsFeasible && PlaceOf(candidate) is var place
        ? places.Min(own => FrontSpace.Lag(own, place))
        : double.PositiveInfinity;

    public void Restore(IEnumerable<Candidate> saved)
    {
        members.AddRange(saved);
        places.AddRange(members.Select(PlaceOf));
    }

    /// <summary>
    /// Any figure can be had by giving up the fit, so beyond the end of its axis a fit loses to every better one. Only
    /// a simpler structure is worth showing even there.
    /// </summary>
    private bool Covers(Candidate one, double[] place, Candidate other, double[] otherPlace)
    {
        var (own, rival) = (one.Traits!, other.Traits!);
        if (rival.GoodEnough && !own.GoodEnough)
            return false;
        if (otherPlace[0] > 1 && place[0] != otherPlace[0] && !rival.GoodEnough
            && (space.ComplexityFigure < 0 || own.Complexity <= rival.Complexity))
        {
            return place[0] < otherPlace[0];
        }

        return FrontSpace.Lag(place, otherPlace) <= 0
            && (FrontSpace.Lag(otherPlace, place) > 0 || own.GoodEnough != rival.GoodEnough
                || own.TieBreak <= rival.TieBreak);
    }

    private double[] PlaceOf(Candidate candidate) => space.PlaceOf(candidate.Rank.Objective, candidate.Traits!.Figures);

    private void RemoveAt(int index)
    {
        members.RemoveAt(index);
        places.RemoveAt(index);
    }

    /// <summary>
    /// The member that alone beats the least. The best on each axis and the choice stay, as far as there is room.
    /// </summary>
    private int LeastMissed()
    {
        var (least, smallest, choice) = (members.Count - 1, double.MaxValue, Choice);
        for (var index = 0; index < members.Count; index++)
        {
            if (ExclusiveBox(index) is var box && box < smallest && !ReferenceEquals(members[index], choice))
                (least, smallest) = (index, box);
        }

        return least;
    }

    /// <summary>
    /// With one figure this is the area that only this member beats. With two, the lead on its nearest rival stands in.
    /// </summary>
    private double ExclusiveBox(int index)
    {
        var own = places[index];
        if (own.Length == 2)
        {
            return index == 0 || index == places.Count - 1
                ? double.MaxValue
                : (places[index + 1][0] - own[0]) * (places[index - 1][1] - own[1]);
        }

        var (lead, outdone) = (double.MaxValue, 0);
        for (var other = 0; other < places.Count; other++)
        {
            lead = other == index ? lead : Math.Min(lead, FrontSpace.Lag(places[other], own));
            for (var axis = 0; axis < own.Length; axis++)
                outdone |= places[other][axis] < own[axis] || (places[other][axis] == own[axis] && other < index)
                    ? 1 << axis
                    : 0;
        }

        return outdone == (1 << own.Length) - 1 ? lead : double.MaxValue;
    }
}
