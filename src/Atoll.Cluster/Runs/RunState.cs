namespace Atoll.Cluster.Runs;

internal enum RunState
{
    Queued,
    Running,
    Finished,
    Cancelled,
    Failed,
}
