using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Outlines;

namespace Atoll.Mechanisms.Balancing;

/// <summary>
/// Chaudhary's two stages: balance with point masses, then shape each link to match. Many sets of point masses
/// balance equally well, so if the one found cannot be cut, the direct route looks for another that can.
/// </summary>
internal sealed class MatchRoute(BalanceProblem balance, IReadOnlyList<Outline> outlines, DirectRoute direct)
{
    /// <summary>An objective within this share of the best is an equally good balance.</summary>
    private const double AsGood = 0.01;

    public Stage? Next(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> earlier)
    {
        if (earlier.Count == 0)
            return new("balance", balance) { StagesAfter = 3, ScoresTheJob = false };
        if (earlier[0] is not [var best, ..])
            return null;
        if (earlier.Count < 3)
            return Shape(earlier.Count - 1, best);
        if (earlier.Count > 3)
            return Rivals(earlier[3], best) ? direct.Next(settings, [.. earlier.Skip(3)]) : null;
        return earlier.Skip(1).All(archive => archive is [{ Rank.Feasible: true }, ..])
            ? null
            : direct.Next(settings, [])! with
            {
                IsGoodEnough = candidate => Rivals([candidate], best, AsGood / 10),
                Patience = 0.5,
            };
    }

    /// <summary>If no design as good can be cut, the balanced one with the closest outlines, which fails.</summary>
    public IReadOnlyList<Design> Designs(IReadOnlyList<IReadOnlyList<Candidate>> archives)
    {
        if (archives[0] is not [var best, ..])
            return [];
        if (archives.Count > 3 && Rivals(archives[3], best))
            return [direct.Designs([.. archives.Skip(3)])[0]];

        // A link whose stage has not begun is shown as a plain bar.
        IEnumerable<double> OutlineOf(int link) => archives.ElementAtOrDefault(link + 1) is [var closest, ..]
            ? closest.Genes
            : outlines[link].Genes.Select(gene => gene.Confine(outlines[link].Plate.MinWidth));

        return [new([.. balance.Decode(best.Genes), .. OutlineOf(0), .. OutlineOf(1)], [])];
    }

    private Stage Shape(int link, Candidate balanced)
    {
        var outline = outlines[link];
        var wanted = PointMasses.Combine([.. balance.Decode(balanced.Genes).Skip(link * PointMasses.Count)]);

        // Masses all in one point have no inertia of their own, and the problem divides by it.
        wanted = wanted with { Inertia = Math.Max(wanted.Inertia, 1e-6 * wanted.JointInertia) };
        var problem = new FairingProblem(outline, wanted, outline.Plate.InertiaTolerance);
        return new(link == 0 ? "shape the crank" : "shape the rod", problem)
        {
            StagesAfter = 2 - link,
            ScoresTheJob = false,
            Patience = 0.1,
        };
    }

    private bool Rivals(IReadOnlyList<Candidate> archive, Candidate balanced, double share = AsGood) =>
        archive is [{ Rank.Feasible: true } best, ..]
        && best.Rank.Objective <= (1 + share) * balanced.Rank.Objective + balance.Negligible;
}
