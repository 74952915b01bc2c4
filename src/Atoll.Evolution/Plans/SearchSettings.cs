using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Migration;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;

namespace Atoll.Evolution.Plans;

/// <summary>
/// The <c>search</c> part of a job, checked and with every default filled in. None depends on the machine.
/// </summary>
internal sealed class SearchSettings
{
    /// <summary>Above 2^53 a seed would not survive every JSON reader.</summary>
    public static readonly Setting SeedSetting = new(
        "search.seed", SettingKind.Whole, null, "Fixes the answer, on any machine. Random unless given.")
    {
        Minimum = 0,
        Maximum = (1L << 53) - 1,
    };

    public static readonly Setting IslandsSetting = new("search.islands", SettingKind.Whole, 12L, "How many islands.")
    {
        Minimum = 1,
        Maximum = 4096,
    };

    public static readonly Setting PopulationSetting = new(
        "search.population", SettingKind.Whole, 64L,
        "How many candidates each island has; a multiple of 8 wastes no lanes.")
    {
        Minimum = 1,
        Maximum = 10_000,
    };

    public static readonly Setting AlgorithmsSetting = new(
        "search.algorithms", SettingKind.Words, new[] { "de", "mabc", "tlbo", "shade" },
        "Dealt to the islands in turn.")
    {
        Choices = [.. AlgorithmCatalog.All.Select(kind => kind.Name)],
    };

    public static readonly Setting TopologySetting = new(
        "search.topology", SettingKind.Word, "ring", "Which islands send migrants to which; a torus for a front.")
    {
        Choices = Topology.Names,
    };

    public static readonly Setting IntervalSetting = new(
        "search.migration.interval", SettingKind.Whole, null,
        "The length of an epoch, in evaluations on each island. The default is shorter for a costly problem.")
    {
        Minimum = 1,
        Maximum = 100_000_000,
    };

    public static readonly Setting LagSetting = new(
        "search.migration.lag", SettingKind.Whole, 2L,
        "How many epochs later migrants arrive. A longer lag hides a slower network.")
    {
        Minimum = 1,
        Maximum = 16,
    };

    public static readonly Setting PolishSetting = new(
        "search.polish", SettingKind.Flag, true, "Start from informed guesses and finish elites with a local method.");

    public static readonly Setting RestartsSetting = new(
        "search.restarts", SettingKind.Flag, null,
        "Start an island afresh once its basin is known. The default follows polish.");

    public static readonly Setting PatienceSetting = new(
        "search.patience", SettingKind.Number, 1.0,
        "Scales how long a run without a budget goes on after its last gain.")
    {
        Positive = true,
        Maximum = 1e6,
    };

    public static readonly Setting ArchiveSetting = new(
        "search.archive", SettingKind.Whole, 8L, "How many distinct good designs are kept.")
    {
        Minimum = 1,
        Maximum = 100,
    };

    public static readonly Setting FrontSizeSetting = new(
        "search.front", SettingKind.Whole, null,
        "The most designs on a front. The default is 60 linkages (4 to 8 for over 1,000 targets), or 600 others.")
    {
        Minimum = 4,
        Maximum = 1000,
    };

    /// <summary>Islands × population × variables; each is eight bytes in memory and in a checkpoint.</summary>
    private const long MostNumbers = 250_000_000;

    private SearchSettings(SettingValues values)
    {
        Values = values;
        Seed = values.Whole(SeedSetting);
        Islands = (int)values.Whole(IslandsSetting);
        Population = (int)values.Whole(PopulationSetting);
        Algorithms = values.Words(AlgorithmsSetting);
        Topology = new(values.Word(TopologySetting), Islands);
        Interval = values.Whole(IntervalSetting);
        Lag = (int)values.Whole(LagSetting);
        Polish = values.Flag(PolishSetting);
        Restarts = values.Flag(RestartsSetting);
        Stop = StoppingRule.From(values);
    }

    /// <summary>Every key under <c>search</c>, in the order in which a job lists them.</summary>
    public static IReadOnlyList<Setting> Definitions { get; } =
    [
        SeedSetting, IslandsSetting, PopulationSetting, AlgorithmsSetting, TopologySetting, PolishSetting,
        RestartsSetting, ArchiveSetting, FrontSizeSetting, StoppingRule.EvaluationsSetting, StoppingRule.EpochsSetting,
        StoppingRule.SecondsSetting, StoppingRule.TargetSetting, PatienceSetting, IntervalSetting, LagSetting,
        MigrationPolicy.Count, MigrationPolicy.Selection, MigrationPolicy.Replacement,
        .. AlgorithmCatalog.All.SelectMany(kind => kind.Settings),
    ];

    /// <summary>The values that were passed in, with the seed and the derived defaults added.</summary>
    public SettingValues Values { get; }

    public long Seed { get; }

    public int Islands { get; }

    public int Population { get; }

    public IReadOnlyList<string> Algorithms { get; }

    public Topology Topology { get; }

    /// <summary>Evaluations on each island in one epoch.</summary>
    public long Interval { get; }

    /// <summary>Emigrants of epoch e enter their destinations at the start of epoch e + lag.</summary>
    public int Lag { get; }

    public int FrontSize => (int)(Values.OptionalWhole(FrontSizeSetting) ?? 60);

    public bool Polish { get; }

    public bool Restarts { get; }

    public StoppingRule Stop { get; }

    /// <exception cref="InputException">The settings contradict one another.</exception>
    public static SearchSettings Resolve(SettingValues values, Problem problem)
    {
        var polish = values.Flag(PolishSetting);
        if (problem is SlowProblem)
            values = ForSlowProblem(values);
        if (problem is OutputProblem { Objectives: > 1 })
            values = ForFront(values).WithFallback(FrontSizeSetting, 600);
        var settings = new SearchSettings(values
            .WithFallback(SeedSetting, Random.Shared.NextInt64(1, 1_000_000_000))
            .WithFallback(RestartsSetting, polish)
            .WithFallback(IntervalSetting, DefaultInterval(problem, polish)));
        settings.Check(problem);
        return settings;
    }

    /// <summary>
    /// Fills in the migration that suits a search for a front, where the job is silent. Islands there find different
    /// designs, and few of them lead by enough to be admitted, so more are sent, to more neighbours.
    /// </summary>
    public static SettingValues ForFront(SettingValues values)
    {
        if (!values.Has(TopologySetting))
            values = values.With(TopologySetting, "torus");
        return values.Has(MigrationPolicy.Count)
            ? values
            : values.With(MigrationPolicy.Count, Math.Min(3, values.Whole(PopulationSetting)));
    }

    public string AlgorithmOf(int island) => Algorithms[island % Algorithms.Count];

    /// <summary>Few and small islands, whose epochs are one generation long so that a crash loses little.</summary>
    private static SettingValues ForSlowProblem(SettingValues values)
    {
        values = values.Has(IslandsSetting) ? values : values.With(IslandsSetting, 8);
        values = values.Has(PopulationSetting) ? values : values.With(PopulationSetting, 16);
        return values.WithFallback(IntervalSetting, values.Whole(PopulationSetting));
    }

    /// <summary>
    /// A millisecond or two, which is long beside the cost of a message. An evaluation that is charged to polishing
    /// takes several times as long as one in a batch.
    /// </summary>
    private static long DefaultInterval(Problem problem, bool polish) =>
        Math.Clamp(
            (long)(1e6 / problem.Cost) / 1024 * 1024, 1024,
            polish && problem is SmoothProblem or OutputProblem ? 4096 : 16_384);

    private void Check(Problem problem)
    {
        foreach (var kind in Algorithms.Select(AlgorithmCatalog.Named).Where(kind => Population < kind.LeastPopulation))
        {
            throw new InputException(
                $"{PopulationSetting.Key} is {Population}, but {kind.Name} needs at least {kind.LeastPopulation}.",
                PopulationSetting.Key);
        }

        if (Values.Whole(MigrationPolicy.Count) is var count && count > Population)
        {
            throw new InputException(
                $"{MigrationPolicy.Count.Key} is {count}, but must be at most the population, {Population}.",
                MigrationPolicy.Count.Key);
        }

        if ((long)Islands * Population * problem.Box.Dimension is > MostNumbers and var numbers)
        {
            throw new InputException(
                $"{Islands} islands of {Population} with {problem.Box.Dimension} variables hold {numbers} numbers, "
                + $"but at most {MostNumbers} are allowed. Lower the islands or the population.",
                PopulationSetting.Key);
        }
    }
}
