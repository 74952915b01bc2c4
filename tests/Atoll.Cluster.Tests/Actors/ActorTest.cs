using Akka.TestKit.Xunit2;
using Atoll.Cluster.Actors;
using Atoll.Cluster.Hosting;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Searching;
using Atoll.Cluster.Serialization;
using Atoll.Cluster.Storage;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Testing;
using Microsoft.Data.Sqlite;

namespace Atoll.Cluster.Tests.Actors;

/// <summary>
/// An actor system with a real search pool and real SQLite storage, in which the test delivers the messages.
/// </summary>
public abstract class ActorTest : TestKit
{
    private readonly TemporaryFolder folder;
    private readonly SearchPool pool;

    protected ActorTest() : this(new TemporaryFolder())
    {
    }

    private ActorTest(TemporaryFolder folder) : base($$"""
        {{LocalActorSystem.Hocon}}
        {{ProtocolSerializer.Hocon}}
        {{SnapshotStoreConfig.Plugin}}
        {{SnapshotStoreConfig.Connection(SqliteFile.Provider, ConnectionTo(folder))}}
        akka.test { single-expect-default = 180s, startup-timeout = 180s }
        """)
    {
        this.folder = folder;
        using var connection = new SqliteConnection(ConnectionTo(folder));
        connection.Open();
        using var command = new SqliteCommand(SnapshotStoreConfig.CreateTable("BLOB"), connection);
        command.ExecuteNonQuery();
        pool = new(2, Observer);
    }

    private protected RecordingObserver Observer { get; } = new();

    /// <summary>Surrounds each read or write of a checkpoint, for the services that are made afterwards.</summary>
    private protected Func<Func<Task<object?>>, Task<object?>> Storage { get; set; } = use => use();

    private protected ActorServices ServicesFor(
        SearchPlan plan, TimeSpan tick, TimeSpan checkpointInterval, out Task<RunEnding> ended)
    {
        var runStore = new SingleRunStore(plan, Storage);
        ended = runStore.Ended.Task.WaitAsync(Wait.Limit);
        return new(Sys, runStore, pool, Observer, new(tick, TimeSpan.FromMilliseconds(20), checkpointInterval));
    }

    protected override void AfterAll()
    {
        pool.Dispose();
        Shutdown(Sys, Wait.Limit);
        folder.Dispose();
        base.AfterAll();
    }

    private static string ConnectionTo(TemporaryFolder folder) =>
        SqliteFile.ConnectionTo(folder.PathOf(LocalRun.CheckpointFile), pooled: false);

    /// <summary>Like a cluster's, it gives each coordinator a higher term.</summary>
    private sealed class SingleRunStore(SearchPlan plan, Func<Func<Task<object?>>, Task<object?>> storage) : IRunStore
    {
        private long term;

        public TaskCompletionSource<RunEnding> Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public bool IsUnattended => true;

        public string WriterPrefix => "";

        public Task<object?> UseSnapshotsAsync(Func<Task<object?>> use) => storage(use);

        public Task<SearchPlan> LoadPlanAsync(long run) => Task.FromResult(plan);

        public Task<RunLease?> AcquireLeaseAsync(long run) =>
            Task.FromResult(
                Ended.Task.IsCompleted ? null : new RunLease(run, "test", Interlocked.Increment(ref term), term > 1));

        public Task StaggerAsync() => Task.CompletedTask;

        public void ShowProgress(RunProgress progress)
        {
        }

        public Task<bool> RenewLeaseAsync(RunLease lease, RunProgress progress, CheckpointOutcome checkpoint) =>
            Task.FromResult(true);

        public Task StoreResultAsync(RunLease lease, RunEnding ending) => Task.FromResult(Ended.TrySetResult(ending));
    }
}
