using System.Globalization;
using Atoll.Jobs.Studies.Statistics;

namespace Atoll.Jobs.Studies.Analysis;

/// <summary>The contestants on one problem, and the tests between them.</summary>
internal sealed class Contest
{
    private const int Rungs = 21;

    private readonly double sign;

    /// <param name="runs">For each contestant, in the order of <paramref name="names"/>.</param>
    /// <param name="target">Null sets it near the best that any run found.</param>
    public Contest(
        string name, bool maximises, double? target, IReadOnlyList<string> names,
        IReadOnlyList<IReadOnlyList<StudyRun>> runs, Judging judging)
    {
        (Name, Maximises, TargetWasGiven, sign) = (name, maximises, target is not null, maximises ? -1 : 1);
        Entrants = [.. names.Zip(runs, (contestant, own) => new Entrant(contestant, own, sign))];
        var least = Entrants.Min(entrant => entrant.Losses.Min());
        Target = target ?? (double.IsFinite(least) ? sign * (least + Margin(least)) : null);

        IReadOnlyList<double>[] samples = [.. Entrants.Select(entrant => entrant.Losses.Select(judging.Round).ToList())];
        Medians = [.. samples.Select(sample => judging.Round(Quantile.Of([.. sample.Order()], 0.5)))];
        KruskalWallis = OmnibusTest.KruskalWallis(samples);
        var tests = (from a in Enumerable.Range(0, names.Count)
                     from b in Enumerable.Range(a + 1, names.Count - a - 1)
                     select (A: Entrants[a], B: Entrants[b], Test: MannWhitney.Test(samples[a], samples[b]))).ToList();
        Pairs = [.. tests.Zip(
            Holm.Adjust([.. tests.Select(pair => pair.Test.P)]),
            (pair, adjusted) => new Pair(pair.A, pair.B, pair.Test, adjusted, adjusted <= judging.Level))];
    }

    public string Name { get; }

    public bool Maximises { get; }

    /// <summary>Null only if none was given and no run is feasible.</summary>
    public double? Target { get; }

    public bool TargetWasGiven { get; }

    public IReadOnlyList<Entrant> Entrants { get; }

    public IEnumerable<StudyRun> Runs => Entrants.SelectMany(entrant => entrant.Runs);

    /// <summary>Each contestant's median loss, by which it is ranked across problems.</summary>
    public IReadOnlyList<double> Medians { get; }

    public OmnibusTest KruskalWallis { get; }

    public IReadOnlyList<Pair> Pairs { get; }

    /// <summary>
    /// Targets from <see cref="Target"/> up to the median of the runs' first feasible objectives, evenly spaced in
    /// the logarithm of their distance from just beyond the target.
    /// </summary>
    public IReadOnlyList<double> Ladder()
    {
        if (Target is not { } target)
            return [];
        var firsts = Runs.SelectMany(run => run.History.Take(1))
            .Select(point => sign * point.Objective).Order().ToList();
        var height = firsts.Count > 0 ? Quantile.Of(firsts, 0.5) - sign * target : 0;
        var margin = Margin(target);
        return height <= 0 ? [target] : [.. Enumerable.Range(0, Rungs).Select(
            rung => target + sign * margin * (Math.Pow(1 + height / margin, rung / (Rungs - 1.0)) - 1))];
    }

    /// <summary>One per cent, or near zero the 1e-8 that the CEC competitions count as solved.</summary>
    private static double Margin(double objective) => Math.Max(0.01 * Math.Abs(objective), 1e-8);
}

/// <param name="PHolm">Adjusted over all pairs on this problem.</param>
/// <param name="Differs">The adjusted value is within the study's level.</param>
internal sealed record Pair(Entrant A, Entrant B, MannWhitney Test, double PHolm, bool Differs)
{
    public Entrant? Winner => !Differs ? null : Test.A12 > 0.5 ? A : B;

    public Entrant? Loser => !Differs ? null : Test.A12 > 0.5 ? B : A;

    /// <summary>By Vargha and Delaney's thresholds.</summary>
    public string Effect => Math.Max(Test.A12, 1 - Test.A12) switch
    {
        >= 0.71 => "large",
        >= 0.64 => "medium",
        >= 0.56 => "small",
        _ => "negligible",
    };
}

/// <summary>What counts as a difference.</summary>
/// <param name="Level">The accepted chance of finding any difference on a problem where there is none.</param>
/// <param name="Digits">Objectives are ranked at this many significant digits; null ranks them as they are.</param>
internal sealed record Judging(double Level = 0.05, int? Digits = null)
{
    public double Round(double loss) => Digits is { } digits && double.IsFinite(loss)
        ? double.Parse(loss.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        : loss;
}
