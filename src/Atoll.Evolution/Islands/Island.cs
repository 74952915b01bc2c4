using System.Runtime.CompilerServices;
using Atoll.Evolution.Migration;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Storage;
using Atoll.Numerics;

namespace Atoll.Evolution.Islands;

/// <summary>
/// One share of a search, with its state. An epoch is a pure function of the state and the immigrants, so the same
/// epoch gives the same output wherever and however often it is run. Only one thread may use an island at a time.
/// </summary>
internal sealed class Island
{
    private readonly StageSearch search;
    private readonly IIslandSearch work;

    /// <summary>Cheap: nothing is scored before the first epoch.</summary>
    public Island(StageSearch search, int index)
    {
        (this.search, Index) = (search, index);
        work = search.Stage.Front is not null ? new FrontSearch(search, index)
            : search.Stage.OnlyPolishes ? new FinishingSearch(search, index)
            : search.Stage.Objectives > 1 ? new ParetoSearch(search, index)
            : new PopulationSearch(search, index);
    }

    public int Index { get; }

    /// <summary>The epoch that will run next, which is also the number that are done.</summary>
    public int Epoch { get; private set; }

    public static Island Load(StageSearch search, int index, byte[] state) => BinaryFormat.Decode(state, reader =>
    {
        var island = new Island(search, index) { Epoch = reader.ReadInt32() };
        island.work.Load(reader);
        return island;
    });

    public byte[] Save() => BinaryFormat.EncodeLarge(writer =>
    {
        writer.Write(Epoch);
        work.Save(writer);
    });

    /// <summary>Runs one epoch.</summary>
    /// <param name="immigrants">
    /// One batch from each island that <see cref="StageSearch.Awaited"/> lists, in that order.
    /// </param>
    public (MigrantBatch Emigrants, IslandReport Report) Advance(IReadOnlyList<MigrantBatch> immigrants)
    {
        var (evaluations, best) = (work.Evaluations, work.BestRank);
        var log = new EpochLog((Epoch + 1) * search.Interval);
        foreach (var batch in immigrants)
        {
            foreach (var migrant in batch.Migrants)
            {
                if (work.Admit(migrant))
                    log.AcceptedFrom.Add(batch.Source);
            }
        }

        Work(log);
        var emigrants = new MigrantBatch(Index, Epoch, work.EndEpoch(log, work.BestRank.Beats(best)));
        var report = new IslandReport(
            Index, Epoch++, work.Evaluations - evaluations, log.Improvements, log.Elites, log.Descents, log.Restarts,
            emigrants.Migrants.Count, log.AcceptedFrom, work.Diversity, work.FeasibleShare);
        return (emigrants, report with { Effort = log.Effort, FailedPoints = log.FailedPoints });
    }

    /// <summary>A generation or a descent that runs past the end of the epoch is taken off the next one.</summary>
    [MethodImpl(Hot.Loop)]
    private void Work(EpochLog log)
    {
        var end = log.End;
        var (noted, notedAt) = (work.BestRank, work.Evaluations);
        for (var working = work.EvaluationsLeft > 0 && work.Evaluations < end; working;)
        {
            work.Step(log);
            working = work.EvaluationsLeft > 0 && work.Evaluations < end;
            if (work.BestRank.Beats(noted) && (!working || work.Evaluations >= 1.02 * notedAt))
            {
                (noted, notedAt) = (work.BestRank, work.Evaluations);
                log.Improvements.Add(new(notedAt, noted));
            }
        }
    }
}
