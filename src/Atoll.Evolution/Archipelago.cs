using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;

namespace Atoll.Evolution;

/// <summary>
/// Islands of evolving points that exchange their best. Whatever is left null takes its default. With no
/// <see cref="Evaluations"/> and no <see cref="TimeLimit"/>, a search ends once more is unlikely to help.
/// </summary>
public sealed class Archipelago
{
    /// <summary>
    /// Dealt to the islands in turn: any of <c>de</c>, <c>mabc</c>, <c>tlbo</c>, <c>shade</c> and <c>ga</c>.
    /// </summary>
    public IReadOnlyList<string>? Algorithms { get; init; }

    /// <summary>How many islands.</summary>
    public int? Islands { get; init; }

    /// <summary>
    /// How many points each island has. They are scored eight at a time, so a multiple of 8 wastes none.
    /// </summary>
    public int? Population { get; init; }

    /// <summary>One seed gives one answer on any number of threads. Random unless given.</summary>
    public long? Seed { get; init; }

    /// <summary>Stop after exactly this many evaluations, over all islands.</summary>
    public long? Evaluations { get; init; }

    /// <summary>Stop at the end of the epoch in which this time runs out.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Stop once a feasible point is at least this good.</summary>
    public double? Target { get; init; }

    /// <summary>
    /// By default one for each processor. With 1, the problem is called on the caller's thread alone.
    /// </summary>
    public int? Threads { get; init; }

    /// <summary>
    /// Any other key of a job's <c>search</c> section, such as <c>topology</c>, <c>de.cr</c> or
    /// <c>migration.interval</c>. A value is a number, a string, a bool, or a pair of doubles for a range.
    /// </summary>
    public IDictionary<string, object> Settings { get; } = new Dictionary<string, object>();

    /// <summary>Searches until a limit is met.</summary>
    /// <param name="problem">If one of its functions throws, so does this, with the same exception.</param>
    /// <param name="progress">Called after each epoch, on the caller's thread, with the best so far.</param>
    /// <param name="cancellation">Ends the search after the epoch under way; the best so far is returned.</param>
    /// <exception cref="ArgumentException">A setting is unknown or out of range.</exception>
    public OptimisationResult Solve(
        OptimisationProblem problem, Action<OptimisationResult>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var threads = Threads ?? Environment.ProcessorCount;
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1, nameof(Threads));
        var searched = problem.ToProblem();
        var settings = SearchSettings.Resolve(Values(), searched);
        var outcome = PlainLoop.Run(
            SearchPlan.Of(searched, settings), threads, each => progress?.Invoke(ResultOf(each)), cancellation);
        return ResultOf(outcome);

        OptimisationResult ResultOf(RunOutcome each) => new(each, searched, settings.Seed);
    }

    private static Setting Named(string key)
    {
        var known = SearchSettings.Definitions.Where(setting => setting != SearchSettings.PolishSetting)
            .ToDictionary(setting => setting.Key["search.".Length..]);
        return known.GetValueOrDefault(key)
            ?? throw new InputException(
                $"There is no setting '{key}'. The settings are {string.Join(", ", known.Keys)}.");
    }

    private SettingValues Values()
    {
        // Polishing needs derivatives, which a plain function does not give.
        var values = SettingValues.Empty.With(SearchSettings.PolishSetting, false);
        (Setting Setting, object? Value)[] given =
        [
            .. Settings.Select(pair => (Named(pair.Key), (object?)pair.Value)),
            (SearchSettings.AlgorithmsSetting, Algorithms?.ToArray()),
            (SearchSettings.IslandsSetting, Islands),
            (SearchSettings.PopulationSetting, Population),
            (SearchSettings.SeedSetting, Seed),
            (StoppingRule.EvaluationsSetting, Evaluations),
            (StoppingRule.SecondsSetting, TimeLimit?.TotalSeconds),
            (StoppingRule.TargetSetting, Target),
        ];
        foreach (var (setting, value) in given.Where(pair => pair.Value is not null))
        {
            values = values.With(setting, value switch
            {
                ValueTuple<double, double> range => new Interval(range.Item1, range.Item2),
                int whole when setting.Kind == SettingKind.Range => (double)whole,
                _ => value,
            });
        }

        return values;
    }
}
