using System.Text.Json.Serialization;
using Atoll.Evolution.Plans;

namespace Atoll.Evolution.Runs;

/// <summary>What a progress line shows, the same for a local run and a remote one.</summary>
/// <param name="Objective">The best so far in the stage's own sense; null before there is one.</param>
/// <param name="Share">How much of the run is done, from 0 to 1; see <see cref="RunOutcome.Share"/>.</param>
internal sealed record RunProgress(
    string Stage, int Epochs, long Evaluations, double Seconds, double? Objective, bool Feasible, double Share)
{
    /// <summary>Null unless the stage searches for a front.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FrontProgress? Front { get; init; }

    public static RunProgress Of(RunOutcome outcome, StoppingRule rule, double seconds) => new(
        outcome.Stages[^1].Name,
        outcome.Epochs,
        outcome.Evaluations,
        seconds,
        outcome.Best?.Objective,
        outcome.Best?.Feasible ?? false,
        Math.Min(1, Math.Max(outcome.Share, seconds / rule.Seconds ?? 0)))
    {
        Front = outcome.Stages[^1].Front is { Now: var now, Effort: var effort }
            ? new(now.Designs, now.Hypervolume,
                [.. effort.Select(part => new LinksEffort(part.Complexity, part.Evaluations))])
            : null,
    };
}

/// <param name="Hypervolume">From 0 to 1.</param>
internal sealed record FrontProgress(int Designs, double Hypervolume, IReadOnlyList<LinksEffort> Effort)
{
    public bool Equals(FrontProgress? other) =>
        other is not null && (Designs, Hypervolume) == (other.Designs, other.Hypervolume)
            && Effort.SequenceEqual(other.Effort);

    public override int GetHashCode() => HashCode.Combine(Designs, Hypervolume);
}

/// <summary>The evaluations spent on linkages of so many links.</summary>
internal sealed record LinksEffort(int Links, long Evaluations);
