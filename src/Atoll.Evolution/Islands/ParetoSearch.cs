using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Fronts;
using Atoll.Evolution.Migration;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Polishing;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Islands;

/// <summary>
/// An island's search for the front of two or three objectives. In each cycle it takes an <see cref="ObjectiveAim"/>,
/// evolves a population for it with the island's algorithm, and polishes the best. Every point that is scored on the
/// way is offered to its front. Most populations are drawn from that front, and the others afresh.
/// </summary>
internal sealed class ParetoSearch : IIslandSearch
{
    private const double ChanceOfFreshStart = 0.06;

    private const int SmallestFront = 64;

    private readonly StageSearch search;
    private readonly AlgorithmContext context;
    private readonly OutputScorer scorer;
    private readonly Algorithm algorithm;
    private readonly Polisher? polisher;
    private readonly ParetoArchive front;
    private readonly int index;

    /// <summary>Optima of one aim say nothing of the next, so this stays empty.</summary>
    private readonly EliteArchive noOptima;

    /// <summary>In this cycle; -1 between cycles.</summary>
    private int generationsLeft = -1;

    public ParetoSearch(StageSearch search, int index)
    {
        var (settings, stage) = (search.Settings, search.Stage);
        (this.search, this.index) = (search, index);
        context = new(stage.Problem, stage.Box, settings.Population, search.SeedOf(index), search.QuotaOf(index));
        algorithm = AlgorithmCatalog.Named(settings.AlgorithmOf(index)).Create(context, settings.Values);
        polisher = search.Descents is { } descents ? new(context, descents) : null;

        // Each point is set against all members, so an island keeps less than the run does, which merges all of theirs.
        var size = Math.Min(settings.FrontSize, Math.Max(SmallestFront, 2 * settings.FrontSize / settings.Islands));
        (scorer, front, noOptima) = (context.Scorer!, new(stage.Objectives, size), new(stage.Box, 1));
        (scorer.Front, scorer.Aim) = (front, ParetoAims.First(stage.Objectives, index % stage.Objectives));
    }

    public long Evaluations => context.Evaluations;

    public long EvaluationsLeft => context.EvaluationsLeft;

    /// <summary>By the first objective.</summary>
    public Rank BestRank { get; private set; } = Rank.Worst;

    public double Diversity => PopulationStatistics.Diversity(context.Population, context.Box);

    public double FeasibleShare => front.IsFeasible ? 1 : 0;

    public bool Admit(Candidate migrant) => front.Offer(migrant);

    public void Step(EpochLog log)
    {
        var before = context.Evaluations;
        if (generationsLeft < 0)
        {
            BeginCycle(log);
        }
        else if (generationsLeft > 0)
        {
            algorithm.Generation();
            generationsLeft--;
        }
        else if ((polisher is null ? context.Evaluate(Leader().Genes) : polisher.Polish(Leader(), noOptima, log.End))
            is not null)
        {
            generationsLeft = -1;
        }

        SlowSteps.Note(context, before, log);
        foreach (var found in scorer.Finds)
            BestRank = found.Rank.Beats(BestRank) ? found.Rank : BestRank;
        log.Elites.AddRange(scorer.Finds);
        scorer.Finds.Clear();
        if (log.Elites.Count > 4 * search.Settings.FrontSize)
            DropOutdone(log);
    }

    /// <summary>The best to send are this epoch's own finds.</summary>
    public Candidate[] EndEpoch(EpochLog log, bool improved)
    {
        DropOutdone(log);
        var values = search.Settings.Values;
        List<Candidate> choice = [.. values.Word(MigrationPolicy.Selection) == "best" ? log.Elites : front.Members];
        while (choice.Count > values.Whole(MigrationPolicy.Count))
            choice.RemoveAt(context.Random.Below(choice.Count));
        log.Elites.AddRange(scorer.Overflow.TakeLast(search.Settings.FrontSize - log.Elites.Count));
        scorer.Overflow.Clear();
        return [.. choice];
    }

    public void Save(BinaryWriter writer)
    {
        context.Save(writer);
        algorithm.Save(writer);
        scorer.Aim!.Write(writer);
        writer.Write(generationsLeft);
        Rank.Write(writer, BestRank);
        writer.WriteList(front.Members, Candidate.Write);
    }

    public void Load(BinaryReader reader)
    {
        context.Load(reader);
        algorithm.Load(reader);
        (scorer.Aim, generationsLeft, BestRank) = (ObjectiveAim.Read(reader), reader.ReadInt32(), Rank.Read(reader));
        front.Restore(reader.ReadList(Candidate.Read));
    }

    private void DropOutdone(EpochLog log)
    {
        var kept = new HashSet<Candidate>(front.Members, ReferenceEqualityComparer.Instance);
        log.Elites.RemoveAll(found => !kept.Contains(found));
    }

    private Candidate Leader() =>
        context.Population.CandidateAt(context.Population.Best(), context.Problem.EqualityTolerance);

    private void BeginCycle(EpochLog log)
    {
        var (random, population, isSlow) = (context.Random, context.Population, context.Journal is not null);
        var isFirst = context.Evaluations == 0;
        for (var start = index; isFirst && start < search.Stage.Starts.Count; start += search.Settings.Islands)
            context.Evaluate(search.Stage.Starts[start]);
        if (!isFirst)
            scorer.Aim = ParetoAims.Draw(front, search.Stage.Objectives, random);
        var isFresh = isFirst || !front.IsFeasible || random.Uniform() < ChanceOfFreshStart;
        log.Restarts += isFresh && !isFirst ? 1 : 0;

        // Half of the cycles are of the shortest kind, a quarter twice as long, and so on. With polishing, the
        // shortest from the front is only a descent.
        var length = 1 << Math.Min(isSlow ? 2 : 5, int.TrailingZeroCount(random.Below(1 << 20)));
        generationsLeft = (isFresh, polisher is not null) switch
        {
            (true, true) => (isSlow ? 2 : 16) * length,
            (true, false) => (isSlow ? 8 : 64) * length,
            (false, true) => isSlow ? length / 4 : length - 1,
            _ => (isSlow ? 2 : 8) * length,
        };

        // A front that is too small to fill the population is joined by fresh points, which keep it varied.
        var isFilled = !isFresh && (front.Members.Count >= population.Size || generationsLeft == 0);
        if (!isFilled)
            context.Populate(context.Box, guess: false);
        if (!isFresh)
            TakeFromFront(isFilled ? population.Size : Math.Min(front.Members.Count, population.Size * 3 / 4));
        algorithm.Begin();
    }

    /// <summary>The member that suits the aim best, and others at random. None need be scored again.</summary>
    private void TakeFromFront(int count)
    {
        var (aim, left) = (scorer.Aim!, front.Members.ToList());
        var next = Enumerable.Range(0, left.Count).MinBy(member => aim.RankOf(left[member]));
        for (var member = 0; member < count; member++)
        {
            context.Population.Replace(member, new(left[next].Genes, aim.RankOf(left[next])));
            if (left.Count > 1)
                left.RemoveAt(next);
            next = context.Random.Below(left.Count);
        }
    }
}
