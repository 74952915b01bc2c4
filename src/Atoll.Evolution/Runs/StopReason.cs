namespace Atoll.Evolution.Runs;

/// <summary>Why a stage or a run ended. The numbers are stored.</summary>
internal enum StopReason
{
    Evaluations = 1,
    Epochs = 2,
    Time = 3,
    Target = 4,

    /// <summary>More search is unlikely to help.</summary>
    Settled = 5,
    Interrupted = 6,
    Cancelled = 7,
    Failed = 8,
}
