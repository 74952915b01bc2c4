using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Migration;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Islands;

/// <summary>An island's search for one objective: a subpopulation and its algorithm.</summary>
internal sealed class PopulationSearch : IIslandSearch
{
    private readonly AlgorithmContext context;
    private readonly Algorithm algorithm;
    private readonly MigrationPolicy migration;
    private readonly RestartCycle cycle;

    public PopulationSearch(StageSearch search, int index)
    {
        var settings = search.Settings;
        context = new(
            search.Stage.Problem, search.Stage.Box, settings.Population, search.SeedOf(index), search.QuotaOf(index));
        algorithm = AlgorithmCatalog.Named(settings.AlgorithmOf(index)).Create(context, settings.Values);
        migration = new(settings.Values);
        cycle = new(search, index, context, algorithm);
    }

    public long Evaluations => context.Evaluations;

    public long EvaluationsLeft => context.EvaluationsLeft;

    public Rank BestRank => context.BestRank;

    public double Diversity => PopulationStatistics.Diversity(context.Population, context.Box);

    public double FeasibleShare => PopulationStatistics.FeasibleShare(context.Population);

    /// <summary>An explorer only notes where a migrant lies, since its own task is to look elsewhere.</summary>
    public bool Admit(Candidate migrant)
    {
        if (cycle.Explores)
            return cycle.Known.Offer(migrant);
        if (migration.Admit(context, migrant) is not { } member)
            return false;
        algorithm.Replaced(member);
        return true;
    }

    public void Step(EpochLog log)
    {
        var (evaluations, best, elites) = (context.Evaluations, context.BestRank, log.Elites.Count);
        cycle.Step(log);
        if (context.Journal is not { } journal)
            return;
        SlowSteps.Note(context, evaluations, log);

        // A result gives a design's constraints, and may be made where the problem cannot be asked. One that the
        // journal lacks is old or a migrant, and was reported when it was new.
        if (context.BestRank.Beats(best))
            log.Elites.Add(context.Best);
        for (var index = elites; index < log.Elites.Count; index++)
            log.Elites[index] = log.Elites[index] with { Outputs = journal.Find(log.Elites[index].Genes) };
        log.Elites.RemoveAll(elite => elite.Outputs is null or []);
    }

    public Candidate[] EndEpoch(EpochLog log, bool improved)
    {
        if (improved && context.Journal is null)
            log.Elites.Add(context.Best);
        return migration.Select(context, cycle.Known.Members);
    }

    public void Save(BinaryWriter writer)
    {
        context.Save(writer);
        algorithm.Save(writer);
        cycle.Save(writer);
    }

    public void Load(BinaryReader reader)
    {
        context.Load(reader);
        algorithm.Load(reader);
        cycle.Load(reader);
    }
}
