using Atoll.Evolution.Algorithms;

namespace Atoll.Evolution.Islands;

/// <summary>What an island notes after each step on a slow problem.</summary>
internal static class SlowSteps
{
    /// <summary>Enough for a population that has converged to be drawn afresh.</summary>
    private const int MostIdleSteps = 200;

    /// <summary>
    /// Once a small grid of steps has been tried in full, no point is new. Idle steps then count as evaluations, or the
    /// epoch would never end.
    /// </summary>
    /// <param name="before">The island's evaluations before the step.</param>
    public static void Note(AlgorithmContext context, long before, EpochLog log)
    {
        if (context.Journal is not { } journal)
            return;
        (log.FailedPoints, journal.Failures) = (log.FailedPoints + journal.Failures, 0);
        log.IdleSteps = context.Evaluations > before ? 0 : log.IdleSteps + 1;
        context.Charge(log.IdleSteps > MostIdleSteps ? 1 : 0);
    }
}
