using Atoll.Evolution.Problems;
using Atoll.Evolution.Runs;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Outlines;

namespace Atoll.Mechanisms.Balancing;

/// <summary>
/// Chaudhary's two stages: balance with point masses, then shape each link to match. Many sets of point masses
/// balance equally well, so if the one found cannot be cut, a last stage looks for another that can.
/// </summary>
internal sealed class MatchRoute(BalanceProblem balance, IReadOnlyList<Outline> outlines, PlateProblem together)
{
    /// <summary>An objective within this share of the best is an equally good balance.</summary>
    private const double AsGood = 1e-3;

    public Stage? Next(IReadOnlyList<IReadOnlyList<Candidate>> earlier)
    {
        if (earlier.Count == 0)
            return new("balance", balance) { StagesAfter = 3, ScoresTheJob = false };
        if (earlier[0] is not [var best, ..] || earlier.Count > 3)
            return null;
        if (earlier.Count < 3)
            return Shape(earlier.Count - 1, best);
        return earlier.Skip(1).All(archive => archive is [{ Rank.Feasible: true }, ..])
            ? null
            : new("balance and shape together", together) { IsGoodEnough = candidate => Rivals(candidate, best) };
    }

    /// <summary>If no equally good design can be cut, the balanced one with the closest outlines, which fails its checks.</summary>
    public IReadOnlyList<Design> Designs(IReadOnlyList<IReadOnlyList<Candidate>> archives)
    {
        if (archives[0] is not [var best, ..])
            return [];
        List<Candidate> rivals = [.. archives.Skip(3).SelectMany(archive => archive).Where(candidate => Rivals(candidate, best))];
        if (rivals.Count > 0)
            return [.. rivals.Select(candidate => new Design(together.Decode(candidate.Genes), []))];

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
        return new(link == 0 ? "shape the crank" : "shape the rod", new FairingProblem(outline, wanted, outline.Plate.InertiaTolerance))
        {
            StagesAfter = 2 - link,
            ScoresTheJob = false,
            Patience = 0.3,
        };
    }

    private bool Rivals(Candidate candidate, Candidate balanced) =>
        candidate.Rank.Feasible && candidate.Rank.Objective <= (1 + AsGood) * balanced.Rank.Objective + balance.Negligible;
}
