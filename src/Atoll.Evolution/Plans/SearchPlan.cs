using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Plans;

/// <summary>
/// The searches that make up a run, one after another. Most runs have one; others narrow the box, fit one part of a
/// mechanism before the rest, or finish on all targets what began on a few.
/// </summary>
/// <param name="next">
/// Given the archive of each stage so far, best first, returns the next stage or null. Any node may call it at any
/// time, so it must be a pure function and use only the arithmetic of Atoll.Numerics. An archive may be empty.
/// </param>
internal sealed class SearchPlan(SearchSettings settings, Func<IReadOnlyList<IReadOnlyList<Candidate>>, Stage?> next)
{
    public SearchSettings Settings { get; } = settings;

    public SearchSize Size { get; init; } = new(0);

    /// <summary>Of the job's time, what is kept back to read it and to check and write its result.</summary>
    public double SecondsReserved { get; init; }

    /// <summary>The job's rule, with the time that is left to search: at least 30% of the whole.</summary>
    public StoppingRule Stop => Settings.Stop is { Seconds: { } whole } rule
        ? rule with { Seconds = Math.Max(0.3 * whole, whole - SecondsReserved) }
        : Settings.Stop;

    public SearchFootprint Footprint => field ??= SearchFootprint.Of(Settings, Size);

    public static SearchPlan Of(Problem problem, SearchSettings settings) =>
        new(settings, earlier => earlier.Count == 0 ? new Stage("search", problem) : null);

    /// <summary>The stage that begins at <paramref name="start"/>, or null if the run is over.</summary>
    public StageSearch? Open(StageStart start) => next(start.Earlier) is { } stage ? new(stage, Settings, start) : null;
}
