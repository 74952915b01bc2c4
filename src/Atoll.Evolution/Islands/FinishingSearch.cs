using Atoll.Evolution.Plans;
using Atoll.Evolution.Polishing;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Islands;

/// <summary>
/// An island of a stage that only polishes its starts. It has no population, which for a problem with a gene for each
/// of many targets would not fit in memory. An epoch is a few iterations on each start, so a run that is cut short
/// keeps what they have gained.
/// </summary>
internal sealed class FinishingSearch(StageSearch search, int index) : IIslandSearch
{
    /// <summary>A start is finished once an epoch gains less than this share, or after so many epochs.</summary>
    private const double LeastGain = 1e-4;

    private const int MostEpochs = 12;

    /// <summary>An epoch's iterations times the problem's cost, as far as they stay within these limits.</summary>
    private const double EpochCost = 1e6, FewestIterations = 3, MostIterations = 60;

    private List<Candidate> unfinished =
    [
        .. search.Stage.Starts.Where((_, start) => start % search.Settings.Islands == index)
            .Select(genes => new Candidate(genes, Rank.Worst)),
    ];

    private int epochs;
    private bool hasWorked;

    public long Evaluations { get; private set; }

    public long EvaluationsLeft => hasWorked || unfinished.Count == 0 ? 0 : search.QuotaOf(index) - Evaluations;

    public Rank BestRank { get; private set; } = Rank.Worst;

    public double Diversity => 0;

    public double FeasibleShare => BestRank.Feasible ? 1 : 0;

    public bool Admit(Candidate migrant) => false;

    public void Step(EpochLog log)
    {
        List<Candidate> gaining = [];
        foreach (var start in unfinished)
        {
            if (Descend(start.Genes) is not { } end || !end.Rank.Beats(start.Rank))
                continue;
            log.Elites.Add(end);
            BestRank = end.Rank.Beats(BestRank) ? end.Rank : BestRank;
            if (end.Rank.GainsOn(start.Rank, LeastGain) && epochs + 1 < MostEpochs)
                gaining.Add(end);
        }

        (unfinished, epochs, hasWorked) = (gaining, epochs + 1, true);
    }

    public Candidate[] EndEpoch(EpochLog log, bool improved)
    {
        hasWorked = false;
        return [];
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Evaluations);
        writer.Write(epochs);
        Rank.Write(writer, BestRank);
        writer.WriteList(unfinished, Candidate.Write);
    }

    public void Load(BinaryReader reader)
    {
        (Evaluations, epochs, BestRank) = (reader.ReadInt64(), reader.ReadInt32(), Rank.Read(reader));
        unfinished = [.. reader.ReadList(Candidate.Read)];
    }

    /// <returns>Null if the island's quota has no room for a descent, or the problem has none.</returns>
    private Candidate? Descend(double[] start)
    {
        double[] genes = [.. start.Select((gene, place) => search.Stage.Box[place].Confine(gene))];
        if (search.Descents?.Borrow(genes) is not { } descent)
            return null;
        var allowance = EvaluationsLeft - descent.IterationCost;
        if (allowance < 0)
            return null;

        descent.Begin(genes, firstDamping: 1e-6);
        var (first, iterations) =
            (descent.Rank, Math.Clamp(EpochCost / search.Stage.Problem.Cost, FewestIterations, MostIterations));
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            if (descent.Evaluations > allowance || !descent.Iterate())
                break;
        }

        for (var attempt = 0; attempt < Polisher.MostRestorations && !descent.Rank.Feasible; attempt++)
        {
            if (descent.Evaluations > allowance || !descent.Restore())
                break;
        }

        Evaluations += descent.Evaluations;
        var end = descent.Rank.Beats(first) ? new Candidate([.. descent.Genes], descent.Rank) : new(genes, first);
        search.Descents.Return(descent);
        return end;
    }
}
