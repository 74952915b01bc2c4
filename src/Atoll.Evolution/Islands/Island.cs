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
    private readonly Search search;
    private readonly Habitat habitat;
    private readonly Algorithm algorithm;
    private readonly MigrationPolicy migration;
    private readonly Life life;

    /// <summary>Cheap: nothing is scored before the first epoch.</summary>
    public Island(Search search, int index)
    {
        this.search = search;
        Index = index;
        var settings = search.Settings;
        habitat = new(search.Stage.Problem, search.Stage.Box, settings.Population, search.SeedOf(index), search.QuotaOf(index));
        algorithm = AlgorithmCatalog.Named(settings.AlgorithmOf(index)).Create(habitat, settings.Values);
        migration = new(settings.Values);
        life = new(search, index, habitat, algorithm);
    }

    public int Index { get; }

    /// <summary>The epoch that will run next, which is also the number that are done.</summary>
    public int Epoch { get; private set; }

    public static Island Load(Search search, int index, byte[] state) => BinaryFormat.Decode(state, reader =>
    {
        var island = new Island(search, index) { Epoch = reader.ReadInt32() };
        island.habitat.Load(reader);
        island.algorithm.Load(reader);
        island.life.Load(reader);
        return island;
    });

    public byte[] Save() => BinaryFormat.Encode(writer =>
    {
        writer.Write(Epoch);
        habitat.Save(writer);
        algorithm.Save(writer);
        life.Save(writer);
    });

    /// <summary>Runs one epoch.</summary>
    /// <param name="immigrants">One batch from each island that <see cref="Search.Awaited"/> lists, in that order.</param>
    public (MigrantBatch Emigrants, IslandReport Report) Advance(IReadOnlyList<MigrantBatch> immigrants)
    {
        var (evaluations, best) = (habitat.Evaluations, habitat.BestRank);
        var log = new Logbook();
        foreach (var batch in immigrants)
        {
            foreach (var migrant in batch.Migrants)
            {
                if (Admit(migrant))
                    log.AcceptedFrom.Add(batch.Source);
            }
        }

        Work(log);
        if (habitat.BestRank.Beats(best))
            log.Finds.Add(habitat.Best);
        var emigrants = new MigrantBatch(Index, Epoch, migration.Select(habitat, life.Known.Members));
        return (emigrants, new(
            Index, Epoch++, habitat.Evaluations - evaluations, log.Milestones, log.Finds, log.Descents, log.Restarts,
            emigrants.Migrants.Count, log.AcceptedFrom, Census.Diversity(habitat.Population, habitat.Box),
            Census.FeasibleShare(habitat.Population)));
    }

    /// <summary>An explorer only notes where a migrant lies, since its own task is to look elsewhere.</summary>
    private bool Admit(Candidate migrant)
    {
        if (life.Explores)
            return life.Known.Offer(migrant);
        if (migration.Admit(habitat, migrant) is not { } member)
            return false;
        algorithm.Replaced(member);
        return true;
    }

    /// <summary>A generation or a descent that runs past the end of the epoch is taken off the next one.</summary>
    [MethodImpl(Hot.Loop)]
    private void Work(Logbook log)
    {
        var end = (Epoch + 1) * search.Settings.Interval;
        var (noted, notedAt) = (habitat.BestRank, habitat.Evaluations);
        for (var working = habitat.EvaluationsLeft > 0 && habitat.Evaluations < end; working;)
        {
            life.Step(log);
            working = habitat.EvaluationsLeft > 0 && habitat.Evaluations < end;
            if (habitat.BestRank.Beats(noted) && (!working || habitat.Evaluations >= 1.02 * notedAt))
            {
                (noted, notedAt) = (habitat.BestRank, habitat.Evaluations);
                log.Milestones.Add(new(notedAt, noted));
            }
        }
    }
}
