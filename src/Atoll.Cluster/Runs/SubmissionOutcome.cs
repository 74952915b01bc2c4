namespace Atoll.Cluster.Runs;

internal enum SubmissionOutcome
{
    Accepted,

    /// <summary>A run of that id and job exists already; nothing was started.</summary>
    Repeated,

    /// <summary>A run of that id exists with another job.</summary>
    Conflict,
    QueueFull,
}
