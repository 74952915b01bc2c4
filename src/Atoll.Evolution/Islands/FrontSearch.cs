using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Fronts;
using Atoll.Evolution.Migration;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Islands;

/// <summary>
/// An island's search for a front. It keeps a front of its own, and works on one design at a time, in a
/// <see cref="FrontWalk"/> that starts from a member or afresh. What is new on its front emigrates, structure and all.
/// </summary>
internal sealed class FrontSearch : IIslandSearch
{
    /// <summary>The changes without a gain after which a walk ends, for each unit of complexity.</summary>
    private const double Patience = 1.6;

    /// <summary>The same for a walk that the front outdoes by more than a share of its merit.</summary>
    private const double PatienceBehind = 0.6, FarBehind = 0.3;

    /// <summary>
    /// The chance that a walk from the front begins by taking parts away. A member has been changed in every small way
    /// already, and what grows back is seldom what was there.
    /// </summary>
    private const double ChanceToSimplify = 0.8;

    private const int MostCuts = 2;

    /// <summary>
    /// The share of an axis by which a migrant must lead the island's front. If every slight gain spread, all islands
    /// would soon hold one family of designs, and do no better than islands that never meet.
    /// </summary>
    private const double LeastLead = 0.025;

    /// <summary>How much of its share a fresh start gets in a region that only growth can reach.</summary>
    private const double FreshShareOfGrown = 0.1;

    private readonly StageSearch search;
    private readonly FrontProblem problem;
    private readonly FrontArchive front;
    private readonly FrontRegions regions;
    private readonly FrontTrial trial;
    private readonly int index;

    /// <summary>Each region is two options: to start from the front, and to start afresh.</summary>
    private readonly EffortShares shares;

    /// <summary>The members that have not yet emigrated: its own finds, the newest first, and then migrants.</summary>
    private readonly List<Candidate> unsent = [];
    private FrontWalk? walk;

    public FrontSearch(StageSearch search, int index)
    {
        var settings = search.Settings;
        (this.search, this.index, problem) = (search, index, search.Stage.Front!);
        (front, regions) = (new(problem.Space, settings.FrontSize), new(problem));
        shares = new(2 * regions.Count);
        trial = new(
            new(search.SeedOf(index)), AlgorithmCatalog.Named(settings.AlgorithmOf(index)), settings.Values,
            settings.Population, search.QuotaOf(index))
        {
            Aim = new(new double[problem.Space.Figures.Count], 0, problem.Complexities[^1]),
            Polishes = settings.Polish,
        };
    }

    public long Evaluations => trial.Evaluations;

    public long EvaluationsLeft => trial.EvaluationsLeft;

    public Rank BestRank { get; private set; } = Rank.Worst;

    /// <summary>The share of its front's members that differ in structure.</summary>
    public double Diversity =>
        (double)front.Members.DistinctBy(member => member.Traits!.Structure).Count() / Math.Max(1, front.Members.Count);

    public double FeasibleShare => front.IsFeasible ? 1 : 0;

    public bool Admit(Candidate migrant) =>
        (front.LeadOf(migrant) >= LeastLead || (migrant.Traits!.GoodEnough && front.Choice is null))
        && Keep(migrant, isOwn: false);

    public void Step(EpochLog log)
    {
        var before = trial.Evaluations;
        if (before == 0)
            ScoreStarts(log);
        if (walk is null)
            BeginWalk(log);
        else if (walk.Failures < PatienceOf(walk) * walk.Best!.Traits!.Complexity)
            ContinueWalk(walk, log);
        else
            EndWalk(walk, log);
        if (trial.Evaluations == before)
            trial.Charge(problem.Complexities[0], 1);
    }

    public Candidate[] EndEpoch(EpochLog log, bool improved)
    {
        bool IsGone(Candidate candidate) => !front.Members.Contains(candidate, ReferenceEqualityComparer.Instance);
        log.Elites.RemoveAll(IsGone);
        log.Effort.AddRange(trial.Effort.Select(part => new Effort(part.Key, part.Value)));
        trial.Effort.Clear();

        unsent.RemoveAll(IsGone);
        var values = search.Settings.Values;
        var count = (int)Math.Min(values.Whole(MigrationPolicy.Count), front.Members.Count);
        if (values.Word(MigrationPolicy.Selection) != "best")
            return [.. Enumerable.Range(0, count).Select(_ => front.Members[trial.Random.Below(front.Members.Count)])];

        Candidate[] leaving = [.. unsent.Take(count)];
        unsent.RemoveRange(0, leaving.Length);
        return leaving;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(trial.Evaluations);
        trial.Random.Save(writer);
        Rank.Write(writer, BestRank);
        writer.WriteList(front.Members, Candidate.Write);
        var members = front.Members.ToList();
        writer.WriteList(unsent, (each, member) => each.Write(members.FindIndex(one => ReferenceEquals(one, member))));
        shares.Save(writer);
        writer.Write(walk is not null);
        walk?.Write(writer);
    }

    public void Load(BinaryReader reader)
    {
        trial.Evaluations = reader.ReadInt64();
        trial.Random.Load(reader);
        BestRank = Rank.Read(reader);
        front.Restore(reader.ReadList(Candidate.Read));
        unsent.AddRange(reader.ReadList(each => front.Members.ElementAtOrDefault(each.ReadInt32())
            ?? throw new InvalidDataException("The search state names a design that its front lacks.")));
        shares.Load(reader);
        walk = reader.ReadBoolean() ? FrontWalk.Read(reader) : null;
    }

    private static bool StartsAfresh(int option) => option % 2 == 1;

    private bool IsBehind(FrontWalk going, double share) =>
        front.Members.Any(member => going.IsOutdoneBy(member, share));

    private double PatienceOf(FrontWalk going) => IsBehind(going, FarBehind) ? PatienceBehind : Patience;

    private double WeightOf(int option) => !regions.IsOpen(option / 2, front) ? 0
        : StartsAfresh(option) && regions.MostComplexityOf(option / 2) > problem.MostFreshComplexity ? FreshShareOfGrown
        : 1;

    private void ScoreStarts(EpochLog log)
    {
        for (var start = index; start < search.Stage.Starts.Count; start += search.Settings.Islands)
        {
            if (Note(problem.Score(search.Stage.Starts[start], trial), log) is { } scored)
                Note(problem.Polish(scored, trial), log);
        }
    }

    private void BeginWalk(EpochLog log)
    {
        var option = shares.Choose(trial.Random, WeightOf);
        var (aim, start) = regions.Draw(option / 2, front, trial.Random);
        (walk, trial.Aim, trial.Bar) = (new(option, aim, trial.Evaluations), aim, double.PositiveInfinity);
        if (start is null || StartsAfresh(option))
        {
            log.Restarts++;
            walk.Consider(Note(problem.Draw(trial), log), Rank.Worst);
        }
        else
        {
            var cuts = trial.Random.Uniform() < ChanceToSimplify ? 1 + trial.Random.Below(MostCuts) : 0;
            for (var cut = 0; cut < cuts; cut++)
            {
                if (Note(problem.Simplify(start, trial), log) is { Rank.Feasible: true } simpler)
                    start = simpler;
            }

            walk.Consider(cuts > 0 ? start : Note(problem.Polish(start, trial), log) ?? start, Rank.Worst);
        }

        // An aim takes its scale from the front, so the very first design has none to walk by.
        if (walk.Best is null || start is null)
            Record(walk);
    }

    private void ContinueWalk(FrontWalk going, EpochLog log)
    {
        var bar = going.DrawBar(trial.Random);
        (trial.Aim, trial.Bar) = (going.Aim, bar.Feasible ? bar.Objective : double.PositiveInfinity);
        going.Consider(Note(problem.Vary(going.Current!, trial), log), bar);
    }

    private void EndWalk(FrontWalk ended, EpochLog log)
    {
        (trial.Aim, trial.Bar) = (ended.Aim, double.PositiveInfinity);
        if (!IsBehind(ended, 0.1))
            Note(problem.Polish(ended.Best!, trial), log);
        Record(ended);
    }

    private void Record(FrontWalk ended)
    {
        shares.Record(ended.Option, ended.Gain, trial.Evaluations - ended.StartedAt);
        walk = null;
    }

    private bool Keep(Candidate candidate, bool isOwn)
    {
        if (!front.Offer(candidate))
            return false;

        // In one process a migrant that arrives twice is one object, and must count as it would between nodes.
        unsent.RemoveAll(earlier => ReferenceEquals(earlier, candidate));
        unsent.Insert(isOwn ? 0 : unsent.Count, candidate);
        return true;
    }

    private Candidate? Note(Candidate? found, EpochLog log)
    {
        if (found is null)
            return null;
        BestRank = found.Rank.Beats(BestRank) ? found.Rank : BestRank;
        var before = front.Volume;
        if (Keep(found, isOwn: true))
        {
            log.Elites.Add(found);
            walk?.Gain += front.Volume - before;
        }

        return found;
    }
}
