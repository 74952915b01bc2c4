using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Outlines;

namespace Atoll.Mechanisms.Balancing;

/// <summary>Balances the outlines themselves and then, if the run is polished, smooths them.</summary>
internal sealed class DirectRoute(PlateProblem plates, IReadOnlyList<Outline> outlines)
{
    public Stage? Next(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> earlier) => earlier switch
    {
        [] => new("balance the outlines", plates),
        [[{ Rank.Feasible: true } best, ..]] when settings.Polish =>
            new("smooth the outlines", new SmoothingProblem(outlines, best.Genes))
            {
                Starts = [best.Genes],
                ScoresTheJob = false,
                Patience = 0.05,
            },
        _ => null,
    };

    public IReadOnlyList<Design> Designs(IReadOnlyList<IReadOnlyList<Candidate>> archives)
    {
        var chosen = archives is [_, [{ Rank.Feasible: true } smoothest, ..]] ? [smoothest] : archives[0];
        return [.. chosen.Select(candidate => new Design(plates.Decode(candidate.Genes), []))];
    }
}
