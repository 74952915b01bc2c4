using System.Runtime.CompilerServices;
using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Migration;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;
using Atoll.Numerics;

namespace Atoll.Evolution.Islands;

/// <summary>
/// One subpopulation and its algorithm. An epoch is a pure function of the state and the immigrants, so the same
/// epoch gives the same output wherever and however often it is run. Only one thread may use an island at a time.
/// </summary>
internal sealed class Island
{
    private readonly StageSearch search;
    private readonly AlgorithmContext context;
    private readonly Algorithm algorithm;
    private readonly MigrationPolicy migration;
    private readonly RestartCycle cycle;

    /// <summary>Cheap: nothing is scored before the first epoch.</summary>
    public Island(StageSearch search, int index)
    {
        this.search = search;
        Index = index;
        var settings = search.Settings;
        context = new(
            search.Stage.Problem, search.Stage.Box, settings.Population, search.SeedOf(index), search.QuotaOf(index));
        algorithm = AlgorithmCatalog.Named(settings.AlgorithmOf(index)).Create(context, settings.Values);
        migration = new(settings.Values);
        cycle = new(search, index, context, algorithm);
    }

    public int Index { get; }

    /// <summary>The epoch that will run next, which is also the number that are done.</summary>
    public int Epoch { get; private set; }

    public static Island Load(StageSearch search, int index, byte[] state) => BinaryFormat.Decode(state, reader =>
    {
        var island = new Island(search, index) { Epoch = reader.ReadInt32() };
        island.context.Load(reader);
        island.algorithm.Load(reader);
        island.cycle.Load(reader);
        return island;
    });

    public byte[] Save() => BinaryFormat.Encode(writer =>
    {
        writer.Write(Epoch);
        context.Save(writer);
        algorithm.Save(writer);
        cycle.Save(writer);
    });

    /// <summary>Runs one epoch.</summary>
    /// <param name="immigrants">
    /// One batch from each island that <see cref="StageSearch.Awaited"/> lists, in that order.
    /// </param>
    public (MigrantBatch Emigrants, IslandReport Report) Advance(IReadOnlyList<MigrantBatch> immigrants)
    {
        var (evaluations, best) = (context.Evaluations, context.BestRank);
        var log = new EpochLog();
        foreach (var batch in immigrants)
        {
            foreach (var migrant in batch.Migrants)
            {
                if (Admit(migrant))
                    log.AcceptedFrom.Add(batch.Source);
            }
        }

        Work(log);
        if (context.BestRank.Beats(best))
            log.Elites.Add(context.Best);
        var emigrants = new MigrantBatch(Index, Epoch, migration.Select(context, cycle.Known.Members));
        return (emigrants, new(
            Index, Epoch++, context.Evaluations - evaluations, log.Improvements, log.Elites, log.Descents, log.Restarts,
            emigrants.Migrants.Count, log.AcceptedFrom, PopulationStatistics.Diversity(context.Population, context.Box),
            PopulationStatistics.FeasibleShare(context.Population)));
    }

    /// <summary>An explorer only notes where a migrant lies, since its own task is to look elsewhere.</summary>
    private bool Admit(Candidate migrant)
    {
        if (cycle.Explores)
            return cycle.Known.Offer(migrant);
        if (migration.Admit(context, migrant) is not { } member)
            return false;
        algorithm.Replaced(member);
        return true;
    }

    /// <summary>A generation or a descent that runs past the end of the epoch is taken off the next one.</summary>
    [MethodImpl(Hot.Loop)]
    private void Work(EpochLog log)
    {
        var end = (Epoch + 1) * search.Settings.Interval;
        var (noted, notedAt) = (context.BestRank, context.Evaluations);
        for (var working = context.EvaluationsLeft > 0 && context.Evaluations < end; working;)
        {
            cycle.Step(log);
            working = context.EvaluationsLeft > 0 && context.Evaluations < end;
            if (context.BestRank.Beats(noted) && (!working || context.Evaluations >= 1.02 * notedAt))
            {
                (noted, notedAt) = (context.BestRank, context.Evaluations);
                log.Improvements.Add(new(notedAt, noted));
            }
        }
    }
}
