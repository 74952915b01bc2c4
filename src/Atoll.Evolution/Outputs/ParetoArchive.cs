using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution.Outputs;

/// <summary>
/// The feasible candidates that no other beats on all of two or three objectives, in order of the first; until there is
/// one, the least infeasible. Objectives are measured by the front's own extent, and what it does next follows from its
/// members alone, so it needs no other state to be stored.
/// </summary>
internal sealed class ParetoArchive(int objectives, int capacity) : IArchive
{
    /// <summary>
    /// A gain on one axis of less than this share of the loss on the others is none. Otherwise a poor design that is
    /// ahead by a rounding error would stay for good, and stretch the axes.
    /// </summary>
    private const double LeastTrade = 1e-6;

    private readonly List<Candidate> members = [];
    private readonly List<Position> places = [];

    /// <summary>With three objectives, by how much each member is ahead of the one nearest to beating it.</summary>
    private readonly List<double> leads = [];

    /// <summary>One over each axis's extent, coarsely, so that it seldom changes.</summary>
    private Position scale;
    private double leastTrade;
    private int lastCover;

    public IReadOnlyList<Candidate> Members => members;

    public bool IsFeasible => members is [{ Rank.Feasible: true }, ..];

    /// <summary>Whether a member is as good as a feasible point. To ask is far quicker than to offer.</summary>
    [MethodImpl(Hot.Loop)]
    public bool Covers(ReadOnlySpan<double> outputs)
    {
        var all = CollectionsMarshal.AsSpan(places);
        var place = PlaceOf(outputs);
        for (var tried = 0; tried < all.Length; tried++, lastCover++)
        {
            lastCover = lastCover < all.Length ? lastCover : 0;
            if (Covers(all[lastCover], place))
                return IsFeasible;
        }

        return false;
    }

    [MethodImpl(Hot.Loop)]
    public bool Offer(Candidate candidate)
    {
        var isRefused = candidate.Rank.Feasible && IsFeasible
            ? Covers(candidate.Outputs)
            : !candidate.Rank.Beats(members is [var best, ..] ? best.Rank : Rank.Worst);
        if (isRefused)
            return false;

        var (place, replacesAll) = (PlaceOf(candidate.Outputs), !IsFeasible);
        for (var index = members.Count - 1; index >= 0; index--)
        {
            if (replacesAll || Covers(place, places[index]))
                RemoveAt(index);
        }

        var at = places.Count;
        while (at > 0 && places[at - 1].First > place.First)
            at--;
        Insert(at, candidate);
        Rescale();
        if (members.Count <= capacity)
            return true;
        var dropped = LeastMissed();
        RemoveAt(dropped);
        Rescale();
        return dropped != at;
    }

    public void Restore(IEnumerable<Candidate> saved)
    {
        foreach (var member in saved)
            Insert(members.Count, member);
        Rescale();
    }

    /// <summary>Five bits of one over the extent; 1 if there is none.</summary>
    private static double ScaleOf(double extent) => extent is > 1e-300 and < 1e300
        ? BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(1 / extent) >> 48 << 48)
        : 1;

    [MethodImpl(Hot.Inline)]
    private static double Larger(double one, double other) => Real.Max(one, other).Value;

    [MethodImpl(Hot.Inline)]
    private Position PlaceOf(ReadOnlySpan<double> outputs) =>
        new(outputs[0], outputs[1], objectives > 2 ? outputs[2] : 0);

    [MethodImpl(Hot.Inline)]
    private Position Gap(in Position one, in Position other) => new(
        (one.First - other.First) * scale.First, (one.Second - other.Second) * scale.Second,
        (one.Third - other.Third) * scale.Third);

    /// <summary>How far the first is behind the second on its worst axis.</summary>
    [MethodImpl(Hot.Inline)]
    private double Lag(in Position one, in Position other) => Gap(one, other).Largest;

    [MethodImpl(Hot.Inline)]
    private bool Covers(in Position one, in Position other)
    {
        var gap = Gap(one, other);
        return gap.Largest + leastTrade * (gap.First + gap.Second + gap.Third) <= 0;
    }

    [MethodImpl(Hot.Loop)]
    private void Insert(int at, Candidate candidate)
    {
        var place = PlaceOf(candidate.Outputs);
        for (var index = 0; index < leads.Count; index++)
            leads[index] = Real.Min(leads[index], Lag(place, places[index])).Value;
        members.Insert(at, candidate);
        places.Insert(at, place);
        if (objectives > 2)
            leads.Insert(at, LeadOf(at));
    }

    [MethodImpl(Hot.Loop)]
    private void RemoveAt(int at)
    {
        var place = places[at];
        members.RemoveAt(at);
        places.RemoveAt(at);
        if (objectives > 2)
            leads.RemoveAt(at);
        for (var index = 0; index < leads.Count; index++)
        {
            if (leads[index] == Lag(place, places[index]))
                leads[index] = LeadOf(index);
        }
    }

    [MethodImpl(Hot.Loop)]
    private double LeadOf(int index)
    {
        var all = CollectionsMarshal.AsSpan(places);
        var lead = double.MaxValue;
        for (var other = 0; other < all.Length; other++)
            lead = other == index ? lead : Real.Min(lead, Lag(all[other], all[index])).Value;
        return lead;
    }

    [MethodImpl(Hot.Loop)]
    private void Rescale()
    {
        Position negatedLeast = new(double.MinValue, double.MinValue, double.MinValue), most = negatedLeast;
        foreach (ref readonly var place in CollectionsMarshal.AsSpan(places))
        {
            negatedLeast = negatedLeast.Beyond(new(-place.First, -place.Second, -place.Third));
            most = most.Beyond(place);
        }

        Position extent = new(
            most.First + negatedLeast.First, most.Second + negatedLeast.Second, most.Third + negatedLeast.Third);
        Position fitting = new(ScaleOf(extent.First), ScaleOf(extent.Second), ScaleOf(extent.Third));
        leastTrade = extent is { First: > 0, Second: > 0 } && (objectives == 2 || extent.Third > 0) ? LeastTrade : 0;
        if (fitting == scale)
            return;
        scale = fitting;
        for (var index = 0; index < leads.Count; index++)
            leads[index] = LeadOf(index);
    }

    /// <summary>
    /// With two objectives, the member that alone beats the least area; with three, that with the least lead. The best
    /// on each axis stays.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private int LeastMissed()
    {
        var all = CollectionsMarshal.AsSpan(places);
        int second = 0, third = 0, least = 1;
        for (var index = 1; index < all.Length; index++)
        {
            second = all[index].Second < all[second].Second ? index : second;
            third = all[index].Third < all[third].Third ? index : third;
        }

        var smallest = double.PositiveInfinity;
        for (var index = 1; index < all.Length - (objectives == 2 ? 1 : 0); index++)
        {
            var worth = objectives == 2
                ? Gap(all[index + 1], all[index]).First * Gap(all[index - 1], all[index]).Second
                : leads[index];
            if (worth < smallest && index != second && index != third)
                (least, smallest) = (index, worth);
        }

        return least;
    }

    /// <param name="Third">0 if there are two objectives.</param>
    private readonly record struct Position(double First, double Second, double Third)
    {
        public double Largest
        {
            [MethodImpl(Hot.Inline)]
            get => Larger(Larger(First, Second), Third);
        }

        [MethodImpl(Hot.Inline)]
        public Position Beyond(in Position other) =>
            new(Larger(First, other.First), Larger(Second, other.Second), Larger(Third, other.Third));
    }
}
