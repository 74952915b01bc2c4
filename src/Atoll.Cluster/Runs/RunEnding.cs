using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Runs;

/// <param name="Failure">Why, if the stop reason is <see cref="StopReason.Failed"/>.</param>
/// <param name="Outcome">Null if the run failed before its search began.</param>
internal sealed record RunEnding(RunOutcome? Outcome, double Seconds, Exception? Failure = null);
