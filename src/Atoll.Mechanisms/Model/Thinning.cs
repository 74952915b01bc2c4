using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;

namespace Atoll.Mechanisms.Model;

/// <summary>
/// How a long table of targets is searched: populations see only its <see cref="KeyRow"/>s, and the best designs are
/// then polished on all rows.
/// </summary>
/// <param name="Whole">The problem of all rows. Its genes differ only in the ordered ones.</param>
/// <param name="Expand">From the genes of the mechanism's own problem to those of the whole.</param>
/// <param name="Decode">From the genes of the whole.</param>
internal sealed record Thinning(
    Lazy<SmoothProblem> Whole, Func<double[], double[]> Expand, Func<double[], Design> Decode)
{
    /// <summary>A longer table is thinned unless the job says otherwise.</summary>
    public const int LongestWhole = 200;

    /// <summary>With more targets, a result takes so long to write that an interrupt should not wait for all.</summary>
    public const int QuickToWrite = 10_000;

    /// <summary>How many rows a search sees.</summary>
    public const int KeyRows = 64;

    public static readonly Setting Setting = new(
        "method.thinning", SettingKind.Flag, null,
        $"Search on {KeyRows} rows that stand in for all, and only polish on all. "
        + $"The default is true for over {LongestWhole} targets.");

    /// <summary>Every design of a result is polished, checked and written at every target.</summary>
    private const int MostTargetsOfResult = 50_000;

    public static bool Applies(Specification specification) =>
        specification.Values[Setting] is true && specification.Targets.Count > KeyRows;

    /// <summary>The winner and its alternatives, for a thinned table of so many rows.</summary>
    public static int MostDesigns(int targets) => Math.Max(1, MostTargetsOfResult / targets);

    /// <summary>Works through every target for each of some designs, two at a time if that takes long.</summary>
    public static List<TResult> ForEach<T, TResult>(Specification job, List<T> designs, Func<T, TResult> work) =>
        job.Targets.Count > QuickToWrite
            ? [.. designs.AsParallel().AsOrdered().WithDegreeOfParallelism(2).Select(work)]
            : designs.ConvertAll(design => work(design));
}
