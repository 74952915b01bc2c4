namespace Atoll.Jobs.Curves;

/// <summary>
/// Puts loose points in the order of the curve that they lie on, taken to be a short and smooth route through them
/// all. The route does not depend on the order in which they are given.
/// </summary>
internal static class ShortestRoute
{
    /// <summary>The search is quadratic. Further points are fitted into the route through this many.</summary>
    private const int MostSearched = 300;

    /// <returns>The indices of the points.</returns>
    public static List<int> Through(IReadOnlyList<Vector3D> points)
    {
        var all = Enumerable.Range(0, points.Count)
            .OrderBy(index => (points[index].X, points[index].Y, points[index].Z)).ToList();
        var searched = SpreadOut(points, all);
        if (searched.Count < 4)
            return all;
        var (route, isOpen) = Search(searched.ConvertAll(index => points[index]));
        return WithOthers(points, route.ConvertAll(stop => searched[stop]), !isOpen, all.Except(searched));
    }

    public static double LengthOf(IEnumerable<Vector3D> route) =>
        route.Zip(route.Skip(1), (start, end) => start.DistanceTo(end)).Sum();

    /// <returns>A route that is closed is cut at its longest step.</returns>
    private static (List<int> Route, bool IsOpen) Search(List<Vector3D> stops)
    {
        // One more stop, at no distance from any other, makes a loop of an open route.
        var anywhere = stops.Count;
        double[][] distances =
            [.. stops.Select(stop => stops.Select(stop.DistanceTo).Append(0).ToArray()), new double[anywhere + 1]];
        var shortest = new RouteSearch(distances, Greedy(stops, 0, 0), 0).Improved();

        // By length alone a route would swerve at a crossing, where the curve goes straight on.
        var stiffness = shortest.Cost / stops.Count;
        List<int>[] starts = [shortest.Loop, .. Enumerable.Range(0, 3).Select(first => Greedy(stops, first, 3))];
        RouteSearch Best(params int[] ending) => starts
            .Select(start => new RouteSearch(distances, [.. start, .. ending], stiffness).Improved())
            .MinBy(search => search.Cost)!;
        var (loop, open) = (Best().Loop, Best(anywhere));
        var longest = Enumerable.Range(0, loop.Count)
            .MaxBy(place => distances[loop[place]][loop[place > 0 ? place - 1 : ^1]]);
        List<int> round = [.. loop[longest..], .. loop[..longest]];

        // An open route saves a little on any thin loop by cutting across it, but much only on an open curve.
        var gap = open.Loop.IndexOf(anywhere);
        return open.Cost < 0.9 * new RouteSearch(distances, [.. round, anywhere], stiffness).Cost
            ? ([.. open.Loop[(gap + 1)..], .. open.Loop[..gap]], true)
            : (round, false);
    }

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
    private static List<int> Greedy(List<Vector3D> points, int first, double inertia)
    {
        List<int> route = [first], left = [.. Enumerable.Range(0, points.Count).Where(index => index != first)];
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
}
