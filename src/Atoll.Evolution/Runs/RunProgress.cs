using Atoll.Evolution.Plans;

namespace Atoll.Evolution.Runs;

/// <summary>What a progress line shows, the same for a local run and a remote one.</summary>
/// <param name="Objective">The best so far in the stage's own sense; null before there is one.</param>
/// <param name="Share">How much of the run is done, from 0 to 1; see <see cref="RunOutcome.Share"/>.</param>
internal sealed record RunProgress(
    string Stage, int Epochs, long Evaluations, double Seconds, double? Objective, bool Feasible, double Share)
{
    public static RunProgress Of(RunOutcome outcome, StoppingRule rule, double seconds) => new(
        outcome.Stages[^1].Name,
        outcome.Epochs,
        outcome.Evaluations,
        seconds,
        outcome.Best?.Objective,
        outcome.Best?.Feasible ?? false,
        Math.Min(1, Math.Max(outcome.Share, seconds / rule.Seconds ?? 0)));
}
