using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Jobs.Curves;

/// <summary>A loop through some stops, which small changes make shorter and smoother until none does.</summary>
/// <param name="distances">Between the stops. One that is at no distance from any other opens the loop there.</param>
/// <param name="stiffness">The length that a turn through a right angle counts as.</param>
internal sealed class RouteSearch(double[][] distances, IEnumerable<int> stops, double stiffness)
{
    private const int MostPasses = 12;

    public List<int> Loop { get; } = [.. stops];

    public double Cost =>
        Enumerable.Range(0, Loop.Count).Sum(place => Step(place, place + 1) + Turn(place - 1, place, place + 1));

    [MethodImpl(Hot.Loop)]
    public RouteSearch Improved()
    {
        // A gain within rounding could be won back and forth for ever.
        var (least, improved) = (1e-12 * Cost, true);
        for (var pass = 0; pass < MostPasses && improved; pass++)
        {
            improved = false;
            for (var first = 0; first < Loop.Count; first++)
            {
                for (var second = 0; second < Loop.Count; second++)
                    improved |= TryReversing(first, second, least) || TryMoving(first, second, least);
            }
        }

        return this;
    }

    /// <summary>The move that is known as 2-opt: the stops from one place to another are passed backwards.</summary>
    [MethodImpl(Hot.Loop)]
    private bool TryReversing(int first, int last, double least)
    {
        if (last <= first || last - first > Loop.Count - 4 || AreFar(first - 1, last))
            return false;
        var gain = Link(first - 2, first - 1, first, first + 1) + Link(last - 1, last, last + 1, last + 2)
            - Link(first - 2, first - 1, last, last - 1) - Link(first + 1, first, last + 1, last + 2);
        if (gain > least)
            Loop.Reverse(first, last - first + 1);
        return gain > least;
    }

    /// <summary>Takes one stop out, and puts it in after another that is not its neighbour.</summary>
    [MethodImpl(Hot.Loop)]
    private bool TryMoving(int from, int behind, double least)
    {
        var ahead = (behind - from + Loop.Count) % Loop.Count;
        if (ahead < 2 || ahead > Loop.Count - 3 || (AreFar(from, behind) && AreFar(from - 1, behind))
            || Detour(from - 1, from, from + 1) - Detour(behind, from, behind + 1) <= least)
            return false;
        var stop = Loop[from];
        Loop.RemoveAt(from);
        Loop.Insert(behind < from ? behind + 1 : behind, stop);
        return true;
    }

    /// <summary>Spares most moves their turns: a step this long costs more than the two that it replaces.</summary>
    [MethodImpl(Hot.Inline)]
    private bool AreFar(int one, int other) =>
        Step(one, other) > Step(one, one + 1) + Step(other, other + 1) + 3 * stiffness;

    /// <summary>What it adds to pass through a stop on the way between two others.</summary>
    private double Detour(int start, int through, int end) =>
        Link(start - 1, start, through, end) + Link(start, through, end, end + 1) - Turn(start, through, end)
            - Link(start - 1, start, end, end + 1);

    /// <summary>The cost of a step, with the turns into it and out of it.</summary>
    [MethodImpl(Hot.Loop)]
    private double Link(int before, int start, int end, int after) =>
        Step(start, end) + Turn(before, start, end) + Turn(start, end, after);

    /// <summary>As <see cref="Vector3D.Bend"/> measures it, by the law of cosines.</summary>
    [MethodImpl(Hot.Loop)]
    private double Turn(int before, int place, int after)
    {
        var (into, onward, across) = (Step(before, place), Step(place, after), Step(before, after));
        return into * onward > 0
            ? stiffness * (1 + (into * into + onward * onward - across * across) / (2 * into * onward))
            : 0;
    }

    /// <summary>Between two places of the loop, which are counted round it.</summary>
    [MethodImpl(Hot.Inline)]
    private double Step(int from, int to) =>
        distances[Loop[(from + Loop.Count) % Loop.Count]][Loop[(to + Loop.Count) % Loop.Count]];
}
