using Akka.TestKit.Xunit2;
using Atoll.Cluster.Actors;
using Atoll.Cluster.Hosting;
using Atoll.Cluster.Searching;
using Atoll.Cluster.Storage;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Testing;

namespace Atoll.Cluster.Tests.Actors;

/// <summary>
/// An actor system with a real search pool and real SQLite storage, in which the test delivers the post.
/// </summary>
public abstract class ActorTest : TestKit
{
    private readonly TemporaryFolder folder;
    private readonly SearchPool pool;

    protected ActorTest() : this(new TemporaryFolder())
    {
    }

    private ActorTest(TemporaryFolder folder) : base(
        $"{LocalSystem.Hocon}\n{LocalSystem.StoredIn(folder.PathOf(LocalRun.CheckpointFile))}"
        + "\nakka.test { single-expect-default = 180s, startup-timeout = 180s }")
    {
        this.folder = folder;
        pool = new(2, Witness);
    }

    private protected Witness Witness { get; } = new();

    private protected Venue VenueFor(SearchPlan plan, TimeSpan tick, TimeSpan checkpointEvery, out Task<Ending> ended)
    {
        var office = new Office(plan, folder.PathOf(LocalRun.CheckpointFile));
        ended = office.Ended.Task.WaitAsync(Wait.Limit);
        return new(office, pool, Witness, new(tick, TimeSpan.FromMilliseconds(20), checkpointEvery));
    }

    protected override void AfterAll()
    {
        pool.Dispose();
        Shutdown(Sys, Wait.Limit);
        folder.Dispose();
        base.AfterAll();
    }

    /// <summary>Like a cluster's, it gives each coordinator a higher term.</summary>
    private sealed class Office(SearchPlan plan, string file) : IRunOffice
    {
        private readonly Lazy<bool> prepared = new(() =>
        {
            SqliteFile.CreateCheckpointTable(file);
            return true;
        });

        private long term;

        public TaskCompletionSource<Ending> Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public bool Unattended => true;

        public Task<SearchPlan> PlanAsync(long run) => Task.FromResult(plan);

        public Task<Claim?> ClaimAsync(long run) =>
            Task.FromResult(
                Ended.Task.IsCompleted ? null : new Claim(run, "test", Interlocked.Increment(ref term), term > 1));

        public void PrepareStorage() => _ = prepared.Value;

        public void Show(RunProgress progress)
        {
        }

        public Task<bool> RenewAsync(Claim claim, RunProgress progress) => Task.FromResult(true);

        public Task CloseAsync(Claim claim, Ending ending) => Task.FromResult(Ended.TrySetResult(ending));
    }
}
