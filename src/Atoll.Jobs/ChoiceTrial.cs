using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Tables;

namespace Atoll.Jobs;

/// <summary>
/// Tries a refusal's guesses on the job itself, so that no hint is given that would be refused in turn.
/// </summary>
internal static class ChoiceTrial
{
    public static Job Resolve(JobDraft draft, Func<JobDraft, Job> resolve)
    {
        try
        {
            return resolve(draft);
        }
        catch (InputException refusal) when (refusal.Choices.Any(choice => choice.IsGuess))
        {
            var trials = refusal.Choices
                .Select(choice => (Choice: choice, Fault: choice.IsGuess ? FaultOf(choice, draft, resolve) : null))
                .ToList();

            // Columns that were misread make a jumble, so those that raise the order of the rows are a last resort.
            var kept = trials.FindAll(trial => trial.Fault is null
                || (NextKey(trial.Choice, trial.Fault) is not (null or TableOptions.OrderKey)));
            if (kept.Count == 0)
                kept = trials.FindAll(trial => NextKey(trial.Choice, trial.Fault!) is not null);
            if (kept.Count > 0)
                throw ChoiceText.Refusal(refusal.Question!, kept.ConvertAll(trial => trial.Choice));
            var (first, fault) = trials[0];
            throw new InputException(
                $"{refusal.Question} Read as {first.Value}, it has another fault: {fault!.Question ?? fault.Message}");
        }
    }

    /// <summary>The key of a further question that a choice leads to; null if it leads nowhere.</summary>
    private static string? NextKey(InputChoice choice, InputException fault) =>
        fault.Choices is [{ Key: var key }, ..] && key != choice.Key ? key : null;

    private static InputException? FaultOf(InputChoice choice, JobDraft draft, Func<JobDraft, Job> resolve)
    {
        try
        {
            resolve(draft.With([new(choice.Key, choice.Value)]));
            return null;
        }
        catch (InputException fault)
        {
            return fault;
        }
    }
}
