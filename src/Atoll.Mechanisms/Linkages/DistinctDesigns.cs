using System.Numerics;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Linkages;

/// <summary>
/// Ranks what a search found, and keeps only designs that truly differ. Of those that fit equally well, the one with
/// fewer links comes first, and then the smaller.
/// </summary>
internal static class DistinctDesigns
{
    /// <summary>Objectives count as equal within this share, or within this many perfect fits.</summary>
    private const double EqualShare = 1e-3, EqualFits = 10;

    /// <summary>Two designs are one unless some joint differs by this share of the smaller's size.</summary>
    private const double Different = 0.1;

    /// <summary>In radians.</summary>
    private const double Step = 0.01;

    public static List<Drawing> Of(
        IEnumerable<(LayoutProblem Problem, Candidate Candidate)> found, SearchSettings settings)
    {
        var left = found.Select(each => Measure(each.Problem, each.Candidate)).ToList();
        List<RankedDesign> kept = [];
        while (left.Count > 0 && kept.Count < settings.Values.Whole(SearchSettings.ArchiveSetting))
        {
            var best = left.Aggregate((one, other) => other.Rank.Beats(one.Rank) ? other : one);
            var bar = (1 + EqualShare) * best.Rank.Objective + EqualFits * best.Problem.Negligible;

            // To fit the targets' rounding better is no merit, unless it is met exactly.
            if (best.Rank.Objective > best.Problem.Negligible)
                bar = Math.Max(bar, TargetRounding.Objective(best.Problem.Task));
            var next = !best.Rank.Feasible ? best : left
                .Where(each => each.Rank.Feasible && each.Rank.Objective <= bar)
                .MinBy(each =>
                    (each.Problem.Task.Layout.Links, Math.Round(each.Size / best.Size, 3), each.Rank.Objective))!;
            left.Remove(next);
            if (!kept.Exists(each => AreAlike(each, next)) && IsSound(next.Drawing))
                kept.Add(next);
        }

        return kept.ConvertAll(each => each.Drawing);
    }

    private static RankedDesign Measure(LayoutProblem problem, Candidate found)
    {
        var genes = Array.ConvertAll(found.Genes, gene => (Lanes)gene);
        int[] starts = [problem.Genes.CouplerStart, problem.Genes.OutputStart];
        foreach (var start in starts.Where(gene => problem.Box[gene].Width > 0))
        {
            // The checker takes the best start for a column of angles, in which the objective is a parabola.
            genes[start] += Step * (Lanes.Indices - 1);
            var around = problem.Score(genes).Objective;
            var bend = around[0] + around[2] - 2 * around[1];
            genes[start] = found.Genes[start] + (bend > 0 ? Step * (around[0] - around[2]) / (2 * bend) : 0);
        }

        var candidate = LayoutCandidate.Decode(problem, found.Genes);
        var scores = problem.Score(genes);

        // A stage with a rough grid may have missed a breach of the space.
        var breach = problem.Task.HasPoseLimits && scores.Violation[0] > 1e-9 ? scores.Violation[0] : 0;
        var rank = new Rank(scores.Objective[0], Math.Max(found.Rank.Violation, breach));
        return new(problem, candidate, rank, candidate.Size(problem));
    }

    private static bool AreAlike(RankedDesign one, RankedDesign other)
    {
        var least = Different * Math.Min(one.Size, other.Size);
        bool Near(Complex gap) => gap.SquaredLength() < least * least;
        return one.Problem == other.Problem && one.Candidate.Side == other.Candidate.Side
            && one.Problem.Genes.Placed.All(joint => Near(one.Candidate.Joints[joint] - other.Candidate.Joints[joint]));
    }

    /// <summary>
    /// A result must be readable again, which a drawing with two joints in one place, say, would not be.
    /// </summary>
    public static bool IsSound(Drawing drawing)
    {
        try
        {
            DrawingFaults.Refuse(drawing);
            DrawnDeadPoint.Refuse(drawing);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private sealed record RankedDesign(LayoutProblem Problem, LayoutCandidate Candidate, Rank Rank, double Size)
    {
        public Drawing Drawing => field ??= CandidateDrawing.Of(Problem, Candidate);
    }
}
