using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Migration;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Runs;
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

    /// <summary>Cheap: nothing is scored before the first epoch.</summary>
    public Island(Search search, int index)
    {
        this.search = search;
        Index = index;
        var settings = search.Settings;
        habitat = new(search.Stage.Problem, search.Stage.Box, settings.Population, search.SeedOf(index), search.QuotaOf(index));
        algorithm = AlgorithmCatalog.Named(settings.AlgorithmOf(index)).Create(habitat, settings.Values);
        migration = new(settings.Values);
    }

    public int Index { get; }

    /// <summary>The epoch that will run next, which is also the number that are done.</summary>
    public int Epoch { get; private set; }

    public static Island Load(Search search, int index, byte[] state) => BinaryFormat.Decode(state, reader =>
    {
        var island = new Island(search, index) { Epoch = reader.ReadInt32() };
        island.habitat.Load(reader);
        island.algorithm.Load(reader);
        return island;
    });

    public byte[] Save() => BinaryFormat.Encode(writer =>
    {
        writer.Write(Epoch);
        habitat.Save(writer);
        algorithm.Save(writer);
    });

    /// <summary>Runs one epoch.</summary>
    /// <param name="immigrants">One batch from each island that <see cref="Search.Awaited"/> lists, in that order.</param>
    public (MigrantBatch Emigrants, IslandReport Report) Advance(IReadOnlyList<MigrantBatch> immigrants)
    {
        var before = habitat.Evaluations;
        var best = habitat.BestRank;
        if (Epoch == 0)
        {
            for (var first = 0; first < habitat.Population.Size; first += Lanes.Count)
            {
                habitat.Problem.Draw(habitat.Trial, habitat.Box, habitat.Random);
                habitat.Compete(first);
            }

            algorithm.Begin();
        }

        List<int> accepted = [];
        foreach (var batch in immigrants)
        {
            foreach (var migrant in batch.Migrants)
            {
                if (migration.Admit(habitat, migrant) is not { } member)
                    continue;
                algorithm.Replaced(member);
                accepted.Add(batch.Source);
            }
        }

        while (habitat.EvaluationsLeft > 0 && habitat.Evaluations < (Epoch + 1) * search.Settings.Interval)
            algorithm.Generation();

        var improved = habitat.BestRank.Beats(best);
        var emigrants = new MigrantBatch(Index, Epoch, migration.Select(habitat));
        return (emigrants, new(
            Index, Epoch++, habitat.Evaluations - before, improved ? [new(habitat.Evaluations, habitat.BestRank)] : [],
            improved ? [habitat.Best] : [], [], 0, emigrants.Migrants.Count, accepted,
            Census.Diversity(habitat.Population, habitat.Box), Census.FeasibleShare(habitat.Population)));
    }
}
