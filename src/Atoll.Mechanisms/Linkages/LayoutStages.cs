using System.Collections.Concurrent;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Layouts;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Linkages;

/// <summary>
/// The course of a search of one layout for the best fit: the search itself; then, if the fit is exact and so perhaps
/// one of endless many, a search for small designs; and last, one round that polishes the best, and their cognates, on
/// every target.
/// </summary>
/// <param name="staysNear">The job keeps the search near its start, which the later stages would leave.</param>
/// <param name="thins">No population is to see every target; see <see cref="Thinning"/>.</param>
internal sealed class LayoutStages(LayoutTask task, bool staysNear, bool thins)
{
    /// <summary>
    /// Up to this many targets are searched as they are; of more, a few stand in until the last stage.
    /// </summary>
    private const int MostTargets = 64, KeyTargets = 32;

    /// <summary>What size counts while small designs are sought, and at the end, where it only breaks ties.</summary>
    private const double Thrift = 2e-4, FinalThrift = 1.5e-6;

    /// <summary>
    /// Beside a perfect fit, an objective that leaves nothing to wish for: misses of 1e-4 of the size.
    /// </summary>
    private const double CloseEnough = 1e4;

    private const double PatienceForSmallDesigns = 0.25;

    private readonly ConcurrentDictionary<(double Thrift, bool Rough, bool Keyed), LayoutProblem> problems = [];
    private readonly Lazy<double> rounding = new(() => TargetRounding.Objective(task));

    public bool Thins => thins;

    private int MostDesigns => thins ? Thinning.MostDesigns(task.Targets.Rows.Count) : int.MaxValue;

    private bool HasKeyRows => task.Targets.Rows.Count > MostTargets;

    /// <summary>Until the last stage, some targets stand in for all, or some poses for the travel.</summary>
    private bool IsRough => HasKeyRows || task.HasPoseLimits;

    /// <summary>The first stage's very problem, since only that one is given the job's start.</summary>
    public LayoutProblem First(bool polish) => ProblemOf(0, rough: polish && !staysNear, keyed: thins);

    /// <summary>Each stage is made only once those before it have their archives.</summary>
    public IEnumerable<Stage> Stages(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives)
    {
        var (searched, finishes) = (First(settings.Polish), settings.Polish && !staysNear);
        yield return new(task.Layout.Name, searched)
        {
            StagesAfter = finishes ? 1 : 0,
            ScoresTheJob = !thins && (!IsRough || !finishes),
        };
        if (!finishes)
            yield break;

        var (starts, last) = (archives[0].ToList(), ProblemOf(FinalThrift, rough: false));
        if (Fits(starts, searched, 1))
        {
            yield return new("smaller designs", ProblemOf(Thrift, rough: true))
            {
                Starts = [.. starts.Select(each => each.Genes)],
                StagesAfter = 1,
                ScoresTheJob = false,
                Patience = PatienceForSmallDesigns,
            };
            starts.InsertRange(0, archives[1]);
        }

        var candidates = starts.Take(MostDesigns).Select(each => LayoutCandidate.Decode(searched, each.Genes)).ToList();
        var cognates = candidates.Take(2).SelectMany(each => Cognates.Of(searched, each));
        yield return new("finish", last)
        {
            Starts = [.. candidates.Concat(cognates).Take(MostDesigns).Select(each => each.Encode(last))],
            Patience = 0,
            OnlyPolishes = thins,
        };
    }

    /// <summary>Whether the first stage found a fit that more links could not usefully better.</summary>
    public bool FitsClosely(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives) =>
        Fits(archives[0], First(settings.Polish), CloseEnough);

    /// <summary>What every stage has kept, as candidates of the job's own problem.</summary>
    public IEnumerable<(LayoutProblem Problem, Candidate Candidate)> Found(
        SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives)
    {
        var exact = ProblemOf(0, rough: false);
        return Stages(settings, archives).Take(archives.Count).Zip(archives)
            .SelectMany(pair => pair.Second.Take(MostDesigns).Select(each => (exact, each with
            {
                Genes = LayoutCandidate.Decode((LayoutProblem)pair.First.Problem, each.Genes).Encode(exact),
            })));
    }

    /// <summary>The best is within so many perfect fits, or as good as the targets' rounding.</summary>
    private bool Fits(IReadOnlyList<Candidate> archive, LayoutProblem problem, double perfectFits) =>
        archive is [{ Rank.Feasible: true } best, ..]
        && best.Rank.Objective <= Math.Max(
            perfectFits * problem.Negligible,
            rounding.Value * problem.Targets.Length / problem.Task.Targets.Rows.Count);

    /// <param name="keyed">Key rows stand in even if the problem is not otherwise rough.</param>
    private LayoutProblem ProblemOf(double thrift, bool rough, bool keyed = false) =>
        problems.GetOrAdd((thrift, rough && IsRough, (rough || keyed) && HasKeyRows), key => new(
            task, key.Keyed ? task.KeyRows(KeyTargets) : [.. Enumerable.Range(0, task.Targets.Rows.Count)], key.Thrift,
            key.Rough));
}
