namespace Atoll.Jobs.Curves;

/// <summary>
/// Puts loose points in the order of the curve that they lie on, taken to be a short and smooth route through them
/// all. The route does not depend on the order in which they are given.
/// </summary>
internal sealed class ShortestRoute
{
    /// <summary>The search is quadratic. Further points are fitted into the route through this many.</summary>
    private const int MostSearched = 300;

    private const int MostPasses = 12;

    /// <summary>A stop at no distance from any other, which makes a loop of an open route.</summary>
    private const int Anywhere = -1;

    private readonly IReadOnlyList<Vector3D> points;
    private readonly List<int> loop;

    /// <summary>
    /// The length that a turn through a right angle counts as. By length alone a route would swerve at a crossing,
    /// where the curve goes straight on.
    /// </summary>
    private readonly double stiffness;

    private ShortestRoute(IReadOnlyList<Vector3D> points, IEnumerable<int> stops, double stiffness) =>
        (this.points, loop, this.stiffness) = (points, [.. stops], stiffness);

    private double Cost => Enumerable.Range(0, loop.Count)
        .Sum(place => Distance(At(place), At(place + 1)) + Turn(place - 1, place, place + 1));

    /// <returns>The indices of the points.</returns>
    public static List<int> Through(IReadOnlyList<Vector3D> points)
    {
        var all = Enumerable.Range(0, points.Count)
            .OrderBy(index => (points[index].X, points[index].Y, points[index].Z)).ToList();
        var searched = SpreadOut(points, all);
        if (searched.Count < 4)
            return all;
        var shortest = new ShortestRoute(points, Greedy(points, searched, 0, 0), 0).Improved();
        var stiffness = shortest.Cost / searched.Count;
        List<int>[] starts =
            [shortest.loop, .. Enumerable.Range(0, 3).Select(first => Greedy(points, searched, first, 3))];
        ShortestRoute Best(params int[] ending) => starts
            .Select(start => new ShortestRoute(points, [.. start, .. ending], stiffness).Improved())
            .MinBy(route => route.Cost)!;
        var (round, open) = (Best().Opened(), Best(Anywhere));

        // An open route saves a little on any thin loop by cutting across it, but much only on an open curve.
        var isOpen = open.Cost < 0.9 * new ShortestRoute(points, [.. round, Anywhere], stiffness).Cost;
        return WithOthers(points, isOpen ? open.Opened() : round, !isOpen, all.Except(searched));
    }

    public static double LengthOf(IEnumerable<Vector3D> route) =>
        route.Zip(route.Skip(1), (start, end) => start.DistanceTo(end)).Sum();

    /// <summary>Each next point is the farthest from those before it. None is there twice.</summary>
    private static List<int> SpreadOut(IReadOnlyList<Vector3D> points, List<int> all)
    {
        var gaps = all.Select(_ => double.PositiveInfinity).ToArray();
        List<int> chosen = [];
        for (var next = 0; chosen.Count < Math.Min(MostSearched, all.Count) && gaps[next] > 0;)
        {
            chosen.Add(all[next]);
            var newest = points[all[next]];
            for (var place = 0; place < gaps.Length; place++)
                gaps[place] = Math.Min(gaps[place], points[all[place]].DistanceTo(newest));
            next = Array.IndexOf(gaps, gaps.Max());
        }

        return chosen;
    }

    /// <summary>Goes on to the nearest stop each time.</summary>
    /// <param name="inertia">How much further a stop counts if it is at a right angle to the last step.</param>
    private static List<int> Greedy(IReadOnlyList<Vector3D> points, List<int> stops, int first, double inertia)
    {
        List<int> route = [stops[first]], left = [.. stops.Where((_, place) => place != first)];
        while (left.Count > 0)
        {
            var (before, last) = (points[route[Math.Max(route.Count - 2, 0)]], points[route[^1]]);
            route.Add(left.MinBy(
                index => points[index].DistanceTo(last) * (1 + inertia * last.Bend(before, points[index]))));
            left.Remove(route[^1]);
        }

        return route;
    }

    /// <summary>Puts each other point into the step of the route that passes nearest.</summary>
    private static List<int> WithOthers(
        IReadOnlyList<Vector3D> points, List<int> route, bool closed, IEnumerable<int> others)
    {
        var corners = route.Append(route[closed ? 0 : ^1]).Select(index => points[index]).ToArray();
        var places = route.Select((index, step) => (Index: index, Step: step, Along: 0.0)).ToList();
        foreach (var index in others)
        {
            var point = points[index];
            var step = Enumerable.Range(0, route.Count)
                .MinBy(each => point.DistanceTo(corners[each], corners[each + 1]));
            places.Add((index, step, (point - corners[step]).Dot(corners[step + 1] - corners[step])));
        }

        return [.. places.OrderBy(place => (place.Step, place.Along)).Select(place => place.Index)];
    }

    /// <summary>The loop, cut where it is open or else at its longest step.</summary>
    private List<int> Opened()
    {
        var cut = loop.Contains(Anywhere)
            ? loop.IndexOf(Anywhere)
            : Enumerable.Range(0, loop.Count).MaxBy(place => Distance(At(place - 1), At(place)));
        return [.. loop[cut..].Concat(loop[..cut]).Where(stop => stop != Anywhere)];
    }

    private ShortestRoute Improved()
    {
        var improved = true;
        for (var pass = 0; pass < MostPasses && improved; pass++)
        {
            improved = false;
            for (var first = 0; first < loop.Count; first++)
            {
                for (var second = 0; second < loop.Count; second++)
                    improved |= TryReversing(first, second) || TryMoving(first, second);
            }
        }

        return this;
    }

    /// <summary>The move that is known as 2-opt: the stops from one place to another are passed backwards.</summary>
    private bool TryReversing(int first, int last)
    {
        if (last <= first || last - first > loop.Count - 4 || AreFar(first - 1, last))
            return false;
        var gain = Link(first - 2, first - 1, first, first + 1) + Link(last - 1, last, last + 1, last + 2)
            - Link(first - 2, first - 1, last, last - 1) - Link(first + 1, first, last + 1, last + 2);
        if (!IsWorthwhile(gain, first))
            return false;
        loop.Reverse(first, last - first + 1);
        return true;
    }

    /// <summary>Takes one stop out, and puts it in after another that is not its neighbour.</summary>
    private bool TryMoving(int from, int behind)
    {
        var ahead = (behind - from + loop.Count) % loop.Count;
        if (ahead < 2 || ahead > loop.Count - 3 || (AreFar(from, behind) && AreFar(from - 1, behind)))
            return false;
        var gain = Detour(from - 1, from, from + 1) - Detour(behind, from, behind + 1);
        if (!IsWorthwhile(gain, from))
            return false;
        var stop = loop[from];
        loop.RemoveAt(from);
        loop.Insert(behind < from ? behind + 1 : behind, stop);
        return true;
    }

    /// <summary>Spares most moves their turns: a step this long costs more than the two that it replaces.</summary>
    private bool AreFar(int one, int other) => Distance(At(one), At(other))
        > Distance(At(one), At(one + 1)) + Distance(At(other), At(other + 1)) + 3 * stiffness;

    /// <summary>A gain within rounding could be won back and forth for ever.</summary>
    private bool IsWorthwhile(double gain, int place) => gain > 0 && gain > 1e-9 * Distance(At(place), At(place + 1));

    /// <summary>
    /// What it adds to pass through a stop on the way between two others. All are places in the loop.
    /// </summary>
    private double Detour(int start, int through, int end) =>
        Link(start - 1, start, through, end) + Link(start, through, end, end + 1) - Turn(start, through, end)
            - Link(start - 1, start, end, end + 1);

    /// <summary>The cost of a step, with the turns into it and out of it.</summary>
    private double Link(int before, int start, int end, int after) =>
        Distance(At(start), At(end)) + Turn(before, start, end) + Turn(start, end, after);

    private double Turn(int before, int place, int after) =>
        stiffness > 0 && (At(before), At(place), At(after)) is ( >= 0 and var from, >= 0 and var stop, >= 0 and var to)
            ? stiffness * points[stop].Bend(points[from], points[to])
            : 0;

    private double Distance(int start, int end) =>
        start == Anywhere || end == Anywhere ? 0 : points[start].DistanceTo(points[end]);

    private int At(int place) => loop[(place + loop.Count) % loop.Count];
}
