using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution.Fronts;

/// <summary>
/// The parts of a front among which effort is shared: one for each complexity if that is a figure, and otherwise
/// stretches of the front from its best fit on. It draws an aim and a start within one.
/// </summary>
internal sealed class FrontRegions(FrontProblem problem)
{
    private const int Stretches = 4;

    /// <summary>An aim's slope is drawn evenly in its logarithm, from the least to e^range times that.</summary>
    private const double LeastSlope = 0.1, SlopeRange = 3.5;

    private readonly FrontSpace space = problem.Space;

    public int Count => ByComplexity ? problem.Complexities.Count : Stretches;

    private bool ByComplexity => space.ComplexityFigure >= 0;

    public int MostComplexityOf(int region) => problem.Complexities[ByComplexity ? region : ^1];

    /// <summary>
    /// Where complexity is the only figure, nothing is to be gained beyond a design that fits perfectly.
    /// </summary>
    public bool IsOpen(int region, FrontArchive front) => !ByComplexity || space.Figures.Count > 1 || region == 0
        || front.Members is not [{ Rank.Feasible: true } best, ..] || best.Rank.Objective > space.Floor
        || problem.Complexities[region] <= best.Traits!.Complexity;

    /// <returns>With the member of the front that the aim suits, if there is one.</returns>
    public (FrontAim Aim, Candidate? Start) Draw(int region, FrontArchive front, RandomStream random)
    {
        var most = MostComplexityOf(region);
        var weights = new double[space.Figures.Count];
        var members = front.Members.Where(member => member.Traits!.Complexity <= most).ToList();
        if (members.Count == 0)
            return (new(weights, 0, most), null);

        // The stretches are shortest at the best fit, where a gain counts for the most.
        var along = ByComplexity ? random.Uniform() : (region + random.Uniform()) / Stretches;
        var start = members[space.Figures.Count == 1 && ByComplexity ? 0 : (int)(along * along * members.Count)];
        var objective = Math.Max(start.Rank.Objective, space.Floor);
        if (space.GoodEnough is { } enough && random.Uniform() < 0.5)
        {
            start = front.Choice is { } choice && choice.Traits!.Complexity <= most ? choice : members[0];
            objective = enough * Real.Exp(5 * random.Uniform() - 1).Value;
        }
        else if (random.Uniform() < (objective > space.Floor ? 0.1 : 0.6))
        {
            // Beside an exact fit the front is so steep that no slope found there leads away from it.
            var share = space.Objective.ShareOf(objective);
            objective = space.Objective.ValueAt(share + random.Uniform() * Math.Max(0, 1 - share));
        }

        for (var figure = 0; figure < weights.Length; figure++)
        {
            // The share by which the objective may rise for a share that the figure falls.
            var slope = LeastSlope * Real.Exp(SlopeRange * random.Uniform()).Value;
            weights[figure] = figure == space.ComplexityFigure
                ? 0
                : Math.Sqrt(slope * objective / 2) / Math.Max(start.Traits!.Figures[figure], Elementary.Tiny);
        }

        var tieBreak = Math.Sqrt(space.Floor / 2) / Math.Max(start.Traits!.TieBreak, Elementary.Tiny);
        return (new(weights, tieBreak, most), start);
    }
}
