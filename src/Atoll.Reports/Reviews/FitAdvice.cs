using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Jobs.Results;

namespace Atoll.Reports.Reviews;

/// <summary>
/// What to change in a job whose fit is poor. Each change is first tried in a short search with the job's own seed, so
/// none is advised on a guess.
/// </summary>
/// <param name="Trial">The worst miss that the short search had with all the changes.</param>
/// <param name="Links">Of the design that it found, if that is a planar linkage.</param>
internal sealed record FitAdvice(IReadOnlyList<JobChange> Changes, FitLooseness Trial, int? Links)
{
    /// <summary>A change must divide the miss by this to be worth its mention.</summary>
    private const double LeastGain = 2;

    /// <summary>For one layout, about a fifth of a second on the one thread that a trial takes.</summary>
    private const long TrialEvaluations = 200_000;

    private const int MostTargets = 1000;

    public string Text =>
        $"The likely cause is that {MessageText.JoinWithAnd([.. Changes.Select(change => change.Cause)])}. "
        + $"Without that, a short trial found {(Links > 4 ? $"a linkage of {Links} links" : "a design")} "
        + $"that misses by {(Trial.Share < 1e-5 ? "next to nothing" : $"at most {Trial.Amount}")}.";

    /// <summary>Null if the fit is good, if a budget may be to blame, or if no change helped.</summary>
    public static FitAdvice? Of(RunResult result)
    {
        var job = result.Job;
        var share = LoosestOf(result)?.Share ?? double.PositiveInfinity;
        if (result.Stop is not (StopReason.Settled or StopReason.Time) || !job.Search.Polish
            || job.Targets.Count is 0 or > MostTargets)
            return null;

        (FitAdvice? advice, List<JobChange> kept) = (null, []);
        foreach (var change in JobChange.For(result))
        {
            if (share <= change.Poor || Changed(job, [.. kept, change]) is not { } changed)
                continue;
            var found = RunResult.Create(changed, "trial", PlainLoop.Run(changed.Plan), 0);
            var trial = LoosestOf(found);
            var helps = trial?.Share < share / LeastGain;
            if (helps || change.OpensOthers)
                kept.Add(change);
            if (helps)
                (advice, share) = (new([.. kept], trial!, found.Assessment!.Drawing?.BodyCount), trial!.Share);
        }

        return advice;
    }

    /// <summary>Null if no design is feasible.</summary>
    private static FitLooseness? LoosestOf(RunResult result) =>
        result.Feasible ? DesignReview.Of(result.Job, result.Winner!).Looseness.MaxBy(each => each.Share) : null;

    /// <summary>Null if the job's other keys do not go with the changes.</summary>
    private static Job? Changed(Job job, List<JobChange> changes)
    {
        var settings = new Dictionary<string, object?> { [StoppingRule.SecondsSetting.Key] = null };
        foreach (var (key, value) in changes.SelectMany(change => change.Settings))
            settings[key] = value;
        settings[StoppingRule.EvaluationsSetting.Key] = TrialEvaluations * (settings.ContainsValue("auto") ? 6 : 1);
        try
        {
            var changed = job.With(settings);
            return changed.Mechanism.SearchRefusal is null ? changed : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
