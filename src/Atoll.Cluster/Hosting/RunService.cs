using System.Diagnostics;
using Akka.Actor;
using Atoll.Cluster.Capacity;
using Atoll.Cluster.Membership;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Storage;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Jobs;

namespace Atoll.Cluster.Hosting;

/// <summary>Answers from the database, and asks a run's coordinator only for its latest progress.</summary>
internal sealed class RunService(
    Akka.Cluster.Cluster cluster, RunTable table, NodeSettings settings, Func<string?> notReady)
    : IRunService
{
    private static readonly TimeSpan AskLimit = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan CancelLimit = TimeSpan.FromSeconds(20);

    /// <summary>The shard region of the coordinators; nobody until the node is a member.</summary>
    public IActorRef Coordinators { get; set; } = ActorRefs.Nobody;

    public IActorRef Dispatcher { get; set; } = ActorRefs.Nobody;

    public string? NotReady => notReady();

    public IReadOnlyList<MemberStatus> Members
    {
        get
        {
            var state = cluster.State;
            var up = state.Members.Where(member => member.Status == Akka.Cluster.MemberStatus.Up);
            var oldest = up.Min(Akka.Cluster.Member.AgeOrdering);
            return [.. state.Members.Select(member => new MemberStatus(
                member.Name(),
                state.Unreachable.Contains(member) ? "unreachable" : member.Status.ToString().ToLowerInvariant(),
                member.Threads(),
                member.Equals(oldest),
                member.UniqueAddress == cluster.SelfUniqueAddress)
            {
                Programs = member.Programs(),
            })];
        }
    }

    public Task<SubmissionOutcome> SubmitAsync(string runId, string job, CancellationToken cancellation) =>
        GuardAsync(async () =>
    {
        var parsed = Job.FromJson(job);

        // A request that is repeated after a node has gone must get the answer that it got before.
        var footprint = parsed.Plan.Footprint;
        if (RefusalOf(footprint) is { } refusal && await table.FindAsync(runId, cancellation) is null)
            throw refusal;

        var submission = await table.AddAsync(
            runId, parsed.Name, job, footprint, (long)settings.MaxRunning + settings.MaxQueued, cancellation);
        if (submission == SubmissionOutcome.Accepted)
            Dispatcher.Tell(new QueueChanged());
        return submission;
    });

    public Task<IReadOnlyList<RunStatus>> ListAsync(string? after, int limit, CancellationToken cancellation) =>
        GuardAsync<IReadOnlyList<RunStatus>>(async () =>
            await Task.WhenAll(
                (await table.PageAsync(after, limit, cancellation)).Select(row => LatestAsync(row, cancellation))));

    public Task<RunStatus?> StatusAsync(string runId, CancellationToken cancellation) =>
        GuardAsync(async () =>
            await table.FindAsync(runId, cancellation) is { } row ? await LatestAsync(row, cancellation) : null);

    public Task<RunOutcome?> OutcomeAsync(string runId, CancellationToken cancellation) => GuardAsync(async () =>
        await table.FindAsync(runId, cancellation) is { Status.State: RunState.Running } row
        && await AskAsync(new() { Run = row.Serial, WantsOutcome = true }, cancellation) is { HasOutcome: true } answer
            ? RunOutcome.Load(answer.Outcome.ToByteArray())
            : null);

    public Task<string?> JobAsync(string runId, CancellationToken cancellation) =>
        GuardAsync(() => table.JobAsync(runId, cancellation));

    public Task<bool> CopyResultAsync(string runId, Func<string, Task> write, CancellationToken cancellation) =>
        GuardAsync(() => table.CopyResultAsync(runId, write, cancellation));

    public Task<RunStatus?> CancelAsync(string runId, CancellationToken cancellation) => GuardAsync(async () =>
    {
        var row = await table.FindAsync(runId, cancellation);
        if (row is { HasEnded: false })
        {
            await table.AskToCancelAsync(row.Serial, cancellation);
            Coordinators.Tell(new WakeRun { Run = row.Serial, Cancel = true });
        }

        var clock = Stopwatch.StartNew();
        while (row is { HasEnded: false })
        {
            if (clock.Elapsed > CancelLimit)
                throw new ClusterUnavailableException(
                    "The run's node does not answer. The run will be cancelled once it has a node again.");
            await Task.Delay(50, cancellation);
            row = await table.FindAsync(runId, cancellation);
        }

        return row?.Status;
    });

    public Task<RunStatus?> ResumeAsync(string runId, CancellationToken cancellation) => GuardAsync(async () =>
    {
        await table.ReopenAsync(runId, cancellation);
        Dispatcher.Tell(new QueueChanged());
        return await StatusAsync(runId, cancellation);
    });

    public Task<bool> DeleteAsync(string runId, CancellationToken cancellation) => GuardAsync(async () =>
    {
        if (await table.DeleteAsync(runId, cancellation) is not { } serial)
            return false;

        // If this is lost, the coordinator finds out at its next checkpoint.
        Coordinators.Tell(new DropRun { Run = serial });
        Dispatcher.Tell(new QueueChanged());
        return true;
    });

    private Exception? RefusalOf(SearchFootprint run)
    {
        static string? Over(string what, long bytes, long most) => bytes <= most ? null
            : $"{what} of the job takes {ClusterCapacity.Megabytes(bytes)}, but this cluster accepts at most "
                + $"{ClusterCapacity.Megabytes(most)}. Use a smaller population, or fewer islands or migrants.";

        var capacity = ClusterCapacity.Of(cluster);
        if (capacity.Lack(run) is { } lack)
            return new ProgramNotOfferedException(lack);

        // An island moves to another node in one message, with several batches of migrants.
        var excess = capacity.Shortage(run)
            ?? Over("A checkpoint", run.Checkpoint, settings.MaxCheckpoint)
            ?? Over("One island", run.Record, NodeActorSystem.LargestMessage / 2);
        return excess is null ? null : new JobTooLargeException(excess);
    }

    /// <summary>Falls back on the progress of the last checkpoint.</summary>
    private async Task<RunStatus> LatestAsync(RunRow row, CancellationToken cancellation)
    {
        if (row is { Status.State: RunState.Queued, Footprint: { } footprint })
            return row.Status with { Waiting = ClusterCapacity.Of(cluster).Shortage(footprint) };
        if (row.Status.State != RunState.Running)
            return row.Status;
        var answer = await AskAsync(new() { Run = row.Serial }, cancellation);
        return row.Status with { Progress = answer?.Progress?.ToProgress() ?? row.Status.Progress };
    }

    /// <returns>Null if the coordinator does not answer in time.</returns>
    private async Task<ProgressAnswer?> AskAsync(AskProgress question, CancellationToken cancellation)
    {
        try
        {
            return await Coordinators.Ask<ProgressAnswer>(question, AskLimit, cancellation);
        }
        catch (AskTimeoutException)
        {
            return null;
        }
    }

    private async Task<T> GuardAsync<T>(Func<Task<T>> call)
    {
        if (NotReady is { } reason)
            throw new ClusterUnavailableException($"This node is not ready: {reason}");
        try
        {
            return await call();
        }
        catch (DatabaseException exception)
        {
            throw new ClusterUnavailableException(exception.Message, exception);
        }
    }
}
