using Atoll.Evolution.Outputs;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution.Fronts;

/// <summary>Chooses where an island works next on a front of objectives: at an end, or where it is thin.</summary>
internal static class ParetoAims
{
    private const double ChanceOfEnd = 0.1, ChanceOfLeap = 0.2;

    /// <summary>Of so many members drawn, the loneliest is taken.</summary>
    private const int Tournament = 3;

    /// <summary>Minimises one objective, while nothing is known of their sizes.</summary>
    public static ObjectiveAim First(int objectives, int axis) => new(
        [.. Enumerable.Range(0, objectives).Select(each => each == axis ? 1.0 : 0)],
        [.. Enumerable.Repeat(double.PositiveInfinity, objectives)], [.. Enumerable.Repeat(1.0, objectives)]);

    public static ObjectiveAim Draw(ParetoArchive front, int objectives, RandomStream random)
    {
        var (members, minimised) = (front.Members, random.Below(objectives));
        var aim = First(objectives, minimised);
        if (!front.IsFeasible)
            return aim;

        // The others count a little, or any of their values would do wherever they cost the first nothing.
        var box = FrontBox.Of([.. members.Select(member => member.Outputs!)], objectives);
        var slight = Real.Exp(-6 - 6 * random.Uniform()).Value;
        for (var axis = 0; axis < objectives; axis++)
        {
            aim.Units[axis] = box.UnitOf(axis);
            aim.Weights[axis] = (axis == minimised ? 1 : slight) / aim.Units[axis];
        }

        // A young front is first stretched, and then filled.
        if (random.Uniform() < Math.Max(ChanceOfEnd, 1.0 / members.Count))
            return aim;
        var (near, reach) = Enumerable.Range(0, Tournament).Select(_ => members[random.Below(members.Count)])
            .Select(member => (member, Gap: GapAround(member, members, aim.Units))).MaxBy(each => each.Gap);
        reach = random.Uniform() < ChanceOfLeap ? random.Uniform() : Math.Min(1, 1.5 * reach);
        for (var axis = 0; axis < objectives; axis++)
        {
            var limit = near.Outputs![axis] + reach * aim.Units[axis] * (2 * random.Uniform() - 1);
            if (axis != minimised)
                aim.Limits[axis] = box.Axes[axis].Lower + Math.Abs(limit - box.Axes[axis].Lower);
        }

        return aim;
    }

    /// <summary>
    /// The widest of the gaps to the nearest member that is better on each axis, so that the edge of a hole counts.
    /// </summary>
    private static double GapAround(Candidate member, IReadOnlyList<Candidate> members, double[] units)
    {
        var own = member.Outputs!;
        Span<double> nearest = stackalloc double[units.Length];
        nearest.Fill(double.PositiveInfinity);
        foreach (var other in members)
        {
            var distance = 0.0;
            for (var axis = 0; axis < units.Length; axis++)
                distance = Math.Max(distance, Math.Abs(other.Outputs![axis] - own[axis]) / units[axis]);
            for (var axis = 0; axis < units.Length; axis++)
                nearest[axis] = other.Outputs![axis] < own[axis] ? Math.Min(nearest[axis], distance) : nearest[axis];
        }

        var widest = 0.0;
        foreach (var gap in nearest)
            widest = double.IsFinite(gap) ? Math.Max(widest, gap) : widest;
        return widest;
    }
}
