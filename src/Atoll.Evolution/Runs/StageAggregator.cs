using Atoll.Evolution.Fronts;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Runs;

/// <summary>Adds the islands' reports up into the outcome of one stage.</summary>
internal sealed class StageAggregator
{
    private readonly StageSearch search;
    private readonly IArchive archive;
    private readonly AlgorithmStanding[] standings;
    private readonly int[] standingOf;
    private readonly int[] destinations;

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
        standingOf = new int[settings.Islands];
        destinations = new int[settings.Islands];
        for (var island = 0; island < settings.Islands; island++)
        {
            standingOf[island] = names.IndexOf(algorithms[island]);
            destinations[island] = settings.Topology.Destinations(island).Count;
        }

        archive = search.Stage.Front is { } front
            ? new FrontArchive(front.Space, settings.FrontSize)
            : new EliteArchive(search.Stage.Problem.Box, (int)settings.Values.Whole(SearchSettings.ArchiveSetting));
        archive.Restore(Outcome.Archive);
    }

    public StageOutcome Outcome { get; private set; }

    public Rank Best => archive.Members.Count > 0 ? archive.Members[0].Rank : Rank.Worst;

    /// <param name="reports">One from each island, in the islands' order.</param>
    public void Fold(IReadOnlyList<IslandReport> reports)
    {
        long evaluations = Outcome.Evaluations, restarts = Outcome.Restarts;
        int? improver = null;
        foreach (var report in reports)
        {
            evaluations += report.Evaluations;
            restarts += report.Restarts;
            var best = Best;
            foreach (var elite in report.Elites)
                archive.Offer(elite);
            improver = Best.Beats(best) ? report.Island : improver;
            Change(report.Island, standing => standing with
            {
                Evaluations = standing.Evaluations + report.Evaluations,
                MigrantsSent = standing.MigrantsSent + (long)report.Sent * destinations[report.Island],
            });
            foreach (var source in report.AcceptedFrom)
                Change(source, standing => standing with { MigrantsAccepted = standing.MigrantsAccepted + 1 });
        }

        if (improver is { } island)
            Change(island, standing => standing with { Improvements = standing.Improvements + 1 });
        Outcome = Outcome with
        {
            History = ExtendHistories(reports, evaluations),
            Evaluations = evaluations,
            Epochs = Outcome.Epochs + 1,
            Restarts = restarts,
            Archive = [.. archive.Members],
            Standings = [.. standings],
            Front = archive is FrontArchive front ? Extend(front, reports, evaluations) : null,
        };
    }

    private FrontStanding Extend(FrontArchive front, IReadOnlyList<IslandReport> reports, long evaluations) =>
        FrontStanding.Extend(
            Outcome.Front,
            new(search.Start.Evaluations + evaluations, front.IsFeasible ? front.Members.Count : 0, front.Volume),
            reports.SelectMany(report => report.Effort));

    private IReadOnlyList<HistoryPoint> ExtendHistories(IReadOnlyList<IslandReport> reports, long evaluations)
    {
        var history = Outcome.History;
        var improvements = reports.SelectMany(
            report => report.Improvements.Select(improvement => new IslandImprovement(report.Island, improvement)));
        foreach (var (island, improvement) in improvements.OrderBy(each => each.Improvement.Evaluations))
        {
            var made = Math.Clamp(improvement.Evaluations * reports.Count, Outcome.Evaluations, evaluations);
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

    private void Change(int island, Func<AlgorithmStanding, AlgorithmStanding> change) =>
        standings[standingOf[island]] = change(standings[standingOf[island]]);

    private sealed record IslandImprovement(int Island, Improvement Improvement);
}
