using Atoll.Evolution.Fronts;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Runs;

/// <summary>Adds the islands' reports up into the outcome of one stage.</summary>
internal sealed class StageAggregator
{
    private readonly StageSearch search;
    private readonly IArchive archive;
    private readonly AlgorithmStanding[] standings;

    /// <summary>By an island's turn in the dealing of algorithms; -1 for a turn that no island has.</summary>
    private readonly int[] standingOf;

    public StageAggregator(StageSearch search, StageOutcome? saved = null)
    {
        this.search = search;
        var settings = search.Settings;
        var algorithms = Enumerable.Range(0, settings.Islands).Select(settings.AlgorithmOf).ToList();
        var names = algorithms.Distinct().ToList();
        var fresh = names.ConvertAll(
            name => new AlgorithmStanding(name, algorithms.Count(each => each == name), 0, 0, 0, 0, []));
        Outcome = saved ?? new(search.Stage.Name, 0, 0, 0, [], [], fresh) { ScoresTheJob = search.Stage.ScoresTheJob };
        standings = [.. Outcome.Standings];
        standingOf = [.. settings.Algorithms.Select(name => names.IndexOf(name))];
        archive = search.Stage.Front is { } front ? new FrontArchive(front.Space, settings.FrontSize)
            : search.Stage.Objectives > 1 ? new ParetoArchive(search.Stage.Objectives, settings.FrontSize)
            : new EliteArchive(search.Stage.Problem.Box, (int)settings.Values.Whole(SearchSettings.ArchiveSetting));
        archive.Restore(Outcome.Archive);
    }

    public StageOutcome Outcome { get; private set; }

    public Rank Best => archive.Members.Count > 0 ? archive.Members[0].Rank : Rank.Worst;

    /// <param name="epoch">Of all the islands.</param>
    public void Fold(EpochSummary epoch)
    {
        var evaluations = Outcome.Evaluations;
        for (var turn = 0; turn < Math.Min(epoch.Tallies.Length, epoch.Islands); turn++)
        {
            var tally = epoch.Tallies[turn];
            evaluations += tally.Evaluations;
            Change(turn, standing => standing with
            {
                Evaluations = standing.Evaluations + tally.Evaluations,
                MigrantsSent = standing.MigrantsSent + tally.MigrantsSent,
                MigrantsAccepted = standing.MigrantsAccepted + tally.MigrantsAccepted,
            });
        }

        int? improver = null;
        epoch.Finds.Sort((one, other) => one.Island - other.Island);
        foreach (var finds in epoch.Finds)
        {
            var best = Best;
            foreach (var elite in finds.Elites)
                archive.Offer(elite);
            improver = Best.Beats(best) ? finds.Island : improver;
        }

        if (improver is { } island)
            Change(island, standing => standing with { Improvements = standing.Improvements + 1 });
        Outcome = Outcome with
        {
            History = ExtendHistories(epoch, evaluations),
            Evaluations = evaluations,
            Epochs = Outcome.Epochs + 1,
            Restarts = Outcome.Restarts + epoch.Restarts,
            Archive = [.. archive.Members],
            Standings = [.. standings],
            FailedPoints = Outcome.FailedPoints + epoch.FailedPoints,
            Front = archive switch
            {
                FrontArchive front => Extend(front, epoch, evaluations),
                ParetoArchive front => Extend(front, evaluations),
                _ => null,
            },
        };
    }

    private FrontStanding Extend(FrontArchive front, EpochSummary epoch, long evaluations) =>
        FrontStanding.Extend(
            Outcome.Front,
            new(search.Start.Evaluations + evaluations, front.IsFeasible ? front.Members.Count : 0, front.Volume),
            epoch.Effort);

    /// <summary>
    /// Only the front itself gives its objectives a scale. When that changes, the last front is measured again on the
    /// new one, and the earlier growth follows in proportion.
    /// </summary>
    private FrontStanding Extend(ParetoArchive front, long evaluations)
    {
        var (earlier, made) = (Outcome.Front, search.Start.Evaluations + evaluations);
        if (!front.IsFeasible)
            return FrontStanding.Extend(earlier, new(made, 0, 0), []);
        var box = FrontBox.Of([.. front.Members.Select(member => member.Outputs!)], search.Stage.Objectives);
        if (earlier is { Now.Hypervolume: > 0 })
            earlier = earlier.Scaled(VolumeOf(Outcome.Archive) / earlier.Now.Hypervolume);
        return FrontStanding.Extend(earlier, new(made, front.Members.Count, VolumeOf(front.Members)), []);

        double VolumeOf(IEnumerable<Candidate> members) =>
            Hypervolume.Of(members.Select(member => box.PlaceOf(member.Outputs!)));
    }

    private IReadOnlyList<HistoryPoint> ExtendHistories(EpochSummary epoch, long evaluations)
    {
        var history = Outcome.History;
        var improvements = epoch.Finds.SelectMany(
            finds => finds.Improvements.Select(improvement => new IslandImprovement(finds.Island, improvement)));
        foreach (var (island, improvement) in improvements.OrderBy(each => each.Improvement.Evaluations))
        {
            var made = Math.Clamp(improvement.Evaluations * epoch.Islands, Outcome.Evaluations, evaluations);
            history = Extend(history, search.Start.Evaluations + made, improvement.Rank);
            Change(island, standing => standing with
            {
                History = Extend(standing.History, search.Start.Evaluations + made, improvement.Rank),
            });
        }

        return history;
    }

    /// <summary>
    /// Points closer than 2% in evaluations are merged, so a history stays short however long the run.
    /// </summary>
    private IReadOnlyList<HistoryPoint> Extend(IReadOnlyList<HistoryPoint> history, long evaluations, Rank rank)
    {
        var problem = search.Stage.Problem;
        if (history is [.., var last] && !rank.Beats(new(problem.InOwnSense(last.Objective), last.Violation)))
            return history;
        var crowded = history is [.., var earlier, _] && evaluations <= 1.02 * earlier.Evaluations;
        var point = new HistoryPoint(evaluations, problem.InOwnSense(rank.Objective), rank.Violation);
        return [.. history.SkipLast(crowded ? 1 : 0), point];
    }

    private void Change(int island, Func<AlgorithmStanding, AlgorithmStanding> change)
    {
        ref var standing = ref standings[standingOf[island % standingOf.Length]];
        standing = change(standing);
    }

    private sealed record IslandImprovement(int Island, Improvement Improvement);
}
