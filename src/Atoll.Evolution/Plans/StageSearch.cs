using Atoll.Evolution.Polishing;
using Atoll.Numerics;

namespace Atoll.Evolution.Plans;

/// <summary>A stage that is ready to run. Its epochs are counted from 0.</summary>
internal sealed record StageSearch(Stage Stage, SearchSettings Settings, StageStart Start)
{
    private const int FrontIntervals = 2;

    /// <summary>Null unless its islands polish their populations.</summary>
    public DescentPool? Descents { get; } =
        Settings.Polish && Stage.Front is null ? DescentPool.For(Stage.Problem, Stage.Box) : null;

    /// <summary>The stage's share of the run's evaluations.</summary>
    public long? Budget => Settings.Stop.Evaluations - Start.Evaluations is { } left
        ? Math.Clamp(left / (Stage.StagesAfter + 1), 1, Stage.MostEvaluations ?? long.MaxValue)
        : Stage.MostEvaluations;

    /// <summary>
    /// The evaluations on each island in one epoch. One descent towards a front may take a usual epoch, and islands
    /// would wait for each other at every turn.
    /// </summary>
    public long Interval => Stage.Front is null ? Settings.Interval : FrontIntervals * Settings.Interval;

    /// <summary>The stage's own patience times the job's.</summary>
    public double Patience => Stage.Patience * Settings.Values.Number(SearchSettings.PatienceSetting);

    /// <summary>The islands' quotas add up to the budget exactly.</summary>
    public long QuotaOf(int island) => Budget is { } budget
        ? budget / Settings.Islands + (island < budget % Settings.Islands ? 1 : 0)
        : long.MaxValue;

    public ulong SeedOf(int island) =>
        RandomStream.Derive(RandomStream.Derive((ulong)Settings.Seed, Start.Index), island);

    /// <summary>
    /// The islands whose emigrants of epoch <paramref name="epoch"/> - lag must have arrived before
    /// <paramref name="island"/> can run <paramref name="epoch"/>.
    /// </summary>
    public IReadOnlyList<int> Awaited(int island, int epoch) =>
        epoch < Settings.Lag ? [] : Settings.Topology.Sources(island);
}
