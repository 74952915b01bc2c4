using System.Collections.Concurrent;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Layouts;
using Atoll.Mechanisms.Timing;

namespace Atoll.Mechanisms.Linkages;

/// <summary>
/// The course of a search: each layout in turn until one fits; then, if the fit is exact and so perhaps one of endless
/// many, a search for small designs; and last, one round that polishes the best, and their cognates, on every target.
/// </summary>
/// <param name="staysNear">The job keeps the search near its start, which the later stages would leave.</param>
internal sealed class LayoutStages(IReadOnlyList<LayoutTask> tasks, bool staysNear)
{
    /// <summary>
    /// Up to this many targets are searched as they are; of more, a few stand in until the last stage.
    /// </summary>
    private const int MostTargets = 64, KeyTargets = 32;

    /// <summary>What size counts while small designs are sought, and at the end, where it only breaks ties.</summary>
    private const double Thrift = 2e-4, FinalThrift = 1.5e-6;

    /// <summary>
    /// Beside a perfect fit, the objective at which no further layout is tried: misses of 1e-4 of the size.
    /// </summary>
    private const double CloseEnough = 1e4;

    /// <summary>For layouts that take turns, and for the search for small designs.</summary>
    private const double ShortPatience = 0.25;

    private readonly ConcurrentDictionary<(int Task, double Thrift, bool Keys), LayoutProblem> problems = [];

    private bool IsThinned => tasks[0].Targets.Rows.Count > MostTargets;

    /// <summary>The first stage's very problem, since only that one is given the job's start.</summary>
    public LayoutProblem First(bool polish) => ProblemOf(0, 0, keys: polish && !staysNear);

    public Stage? Next(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> earlier) =>
        Stages(settings, earlier).ElementAtOrDefault(earlier.Count);

    /// <summary>What every stage that scores the job, or nearly so, has kept.</summary>
    public IEnumerable<(LayoutProblem Problem, Candidate Candidate)> Found(
        SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives)
    {
        foreach (var (stage, archive) in Stages(settings, archives).Take(archives.Count).Zip(archives))
        {
            var own = (LayoutProblem)stage.Problem;
            var exact = ProblemOf(
                tasks.Index().First(each => ReferenceEquals(each.Item, own.Task)).Index, 0, keys: false);
            foreach (var candidate in archive)
                yield return (exact,
                    candidate with { Genes = LayoutCandidate.Decode(own, candidate.Genes).Encode(exact) });
        }
    }

    /// <summary>Each stage is made only once those before it have their archives.</summary>
    private IEnumerable<Stage> Stages(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives)
    {
        var (best, tried, finishes) = (0, 0, settings.Polish && !staysNear);
        for (var fits = false; tried < tasks.Count && !fits; tried++)
        {
            var problem = ProblemOf(tried, 0, keys: finishes);
            yield return new(tasks[tried].Layout.Name, problem)
            {
                StagesAfter = tasks.Count - tried - (finishes ? 0 : 1),
                ScoresTheJob = !IsThinned || !finishes,
                Patience = tasks.Count > 1 ? ShortPatience : 1,
            };
            if (archives[tried] is [var found, ..]
                && (archives[best] is not [var held, ..] || found.Rank.GainsOn(held.Rank, 1e-3)))
                best = tried;
            fits = finishes && Fits(archives[tried], problem, CloseEnough);
        }

        if (!finishes)
            yield break;
        var (searched, last) = (ProblemOf(best, 0, keys: true), ProblemOf(best, FinalThrift, keys: false));
        var starts = archives[best].ToList();
        if (Fits(starts, searched, 1))
        {
            yield return new("smaller designs", ProblemOf(best, Thrift, keys: true))
            {
                Starts = [.. starts.Select(each => each.Genes)],
                StagesAfter = 1,
                ScoresTheJob = false,
                Patience = ShortPatience,
            };
            starts.InsertRange(0, archives[tried]);
        }

        var candidates = starts.ConvertAll(each => LayoutCandidate.Decode(searched, each.Genes));
        candidates.AddRange([.. candidates.Take(2).SelectMany(each => Cognates.Of(searched, each))]);
        yield return new("finish", last) { Starts = candidates.ConvertAll(each => each.Encode(last)), Patience = 0 };
    }

    /// <summary>The best is within so many perfect fits, or as good as the targets' rounding.</summary>
    private static bool Fits(IReadOnlyList<Candidate> archive, LayoutProblem problem, double perfectFits) =>
        archive is [{ Rank.Feasible: true } best, ..]
        && best.Rank.Objective <= Math.Max(
            perfectFits * problem.Negligible,
            TargetRounding.Objective(problem.Task) * problem.Targets.Length / problem.Task.Targets.Rows.Count);

    private LayoutProblem ProblemOf(int task, double thrift, bool keys) =>
        problems.GetOrAdd((task, thrift, keys && IsThinned), key =>
            new(tasks[key.Task], RowsOf(tasks[key.Task], key.Keys), key.Thrift));

    /// <summary>
    /// Half by distance and half by count, so that neither a dense stretch nor a sparse one goes unseen.
    /// </summary>
    private static int[] RowsOf(LayoutTask task, bool keys)
    {
        var (rows, shares) = (task.Targets.Rows, TimingGuess.Shares(task.Targets.Rows));
        var firstTimed = task.Targets.Timing.Progress.ToList().FindIndex(progress => progress is not null);
        int Stretch(int row) => (int)((shares[row] + (double)row / (rows.Count - 1)) / 2 * (KeyTargets - 1));
        return [.. Enumerable.Range(0, rows.Count).Where(row =>
            !keys || row == 0 || row == firstTimed || row == rows.Count - 1 || Stretch(row) > Stretch(row - 1))];
    }
}
