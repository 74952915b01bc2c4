using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Cluster.Tools.Singleton;
using Atoll.Cluster.Actors;
using Atoll.Cluster.Capacity;
using Atoll.Cluster.Connections;
using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Membership;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Searching;
using Atoll.Cluster.StateMachines;
using Atoll.Cluster.Storage;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Programs;
using Microsoft.Extensions.Logging;

namespace Atoll.Cluster.Hosting;

/// <summary>One member of a cluster, from its start to its leaving. Disposal stops it with no hand-over.</summary>
internal sealed partial class ClusterNode : IAsyncDisposable
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LastCheckpointLimit = TimeSpan.FromSeconds(8);

    private readonly CancellationTokenSource stop = new();
    private readonly NodeSettings settings;
    private readonly Database database;
    private readonly RunTable table;
    private readonly Akka.Cluster.Cluster cluster;
    private readonly RunService runs;
    private readonly ClusterAdmission? admission;
    private readonly PartitionResolver? resolver;
    private readonly ProgramHost programs;
    private readonly ILogger log;
    private readonly Lazy<Task> leaving;
    private volatile string? notReady = "starting";

    private ClusterNode(
        NodeSettings settings, Database database, ActorSystem system, SearchObserver observer, ILogger log)
    {
        (this.settings, this.database, System, this.log) = (settings, database, system, log);
        cluster = Akka.Cluster.Cluster.Get(system);
        table = new(database);
        if (database is PostgresDatabase shared)
        {
            var (membership, clock) = (new AkkaMembership(cluster), TimeProvider.System);
            var joinList = NodeActorSystem.JoinList(settings).ConvertAll(address => address.ToString());
            admission = new(membership, shared.Roster, shared.Name, joinList, clock, Waiting, log);
            resolver = new(membership, shared.Roster, clock);
            shared.Nodes = () => cluster.State.Members.Count;
        }

        runs = new(cluster, table, settings, () => notReady ?? admission?.Outage);
        programs = new(settings.Programs, LogProgramFault);
        var store = new DatabaseRunStore(database, () => runs.Dispatcher.Tell(new QueueChanged()), log)
        {
            Programs = programs,
        };
        Services = new(
            system, store, new SearchPool(settings.Threads, observer), observer,
            ProtocolTimings.OfCluster(settings.CheckpointInterval))
        {
            Memory = new(NodeCapacity.ForRunsOf(settings.Memory), settings.Threads),
            Offers = programs.Offers,
        };
        leaving = new(HandOverAsync);
        Ended = Task.Run(RunAsync);
    }

    public IRunService Runs => runs;

    /// <summary>Null once it has left, or why it was refused or downed. In either case it has stopped.</summary>
    public Task<string?> Ended { get; }

    internal ActorSystem System { get; }

    internal ActorServices Services { get; }

    /// <summary>
    /// Returns once it listens. It then waits for its database and joins, as <see cref="IRunService.NotReady"/> tells.
    /// </summary>
    /// <exception cref="InputException">The settings cannot work.</exception>
    public static async Task<ClusterNode> StartAsync(
        NodeSettings settings, SearchObserver observer, ILoggerFactory loggers)
    {
        if (!PostgresAddress.IsMeantBy(settings.Database) && NodeActorSystem.JoinsOthers(settings))
        {
            throw new InputException(
                $"--join names other nodes, but --db is the SQLite file '{settings.Database}', "
                + "which only one node can use. A node takes over another's islands from the database, "
                + "so give all of them the same PostgreSQL database: "
                + "--db 'Host=HOST;Database=NAME;Username=USER;Password=SECRET'.");
        }

        // Some storage calls block, and heartbeats must never wait for the pool to grow.
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, 8), ports);
        var token = Guid.NewGuid().ToString("N");
        var database = Database.Open(settings.Database, token);
        try
        {
            var system = NodeActorSystem.Create(settings, database, token, observer, loggers);
            return new(settings, database, system, observer, loggers.CreateLogger<ClusterNode>());
        }
        catch
        {
            await database.DisposeAsync();
            throw;
        }
    }

    /// <summary>Stores a checkpoint of each run that it coordinates, hands its islands over, and stops.</summary>
    public Task LeaveAsync() => leaving.Value;

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await Ended;
    }

    private async Task<string?> RunAsync()
    {
        System.ActorOf(Props.Create<MembershipLogger>(), "members");
        var serving = ServeAsync(stop.Token);
        using var sweep = new Timer(_ => programs.KeepOnly(Services.Runs.Uses), null, RetryDelay, RetryDelay);
        await Task.WhenAny(serving, System.WhenTerminated);
        var wasAskedToStop = leaving.IsValueCreated || stop.IsCancellationRequested;
        var reason = wasAskedToStop ? null : serving.Exception?.InnerException switch
        {
            NodeExcludedException excluded => excluded.Message,
            { } failure => $"This node failed: {failure.Message}",
            null => "This node was downed: it was cut off from the rest of its cluster.",
        };
        notReady = reason ?? "stopped";
        await stop.CancelAsync();
        Services.Pool.Dispose();

        // A node that joined the wrong cluster takes its leave, so that the others need not find it dead.
        var isMember = cluster.SelfMember.Status == Akka.Cluster.MemberStatus.Up;
        if (reason is not null && Services.Islands.IsNobody() && isMember)
            await CoordinatedShutdown.Get(System).Run(CoordinatedShutdown.ClusterLeavingReason.Instance);
        await IgnoreFailure(System.Terminate().WaitAsync(TimeSpan.FromSeconds(10)));

        // Any sooner, and a point that was cut short would fail its run.
        programs.Dispose();
        if (database is PostgresDatabase shared && !Services.Islands.IsNobody())
            await IgnoreFailure(shared.Roster.ResignAsync(isOrderly: reason is null, CancellationToken.None));
        await database.DisposeAsync();
        return reason;
    }

    private async Task ServeAsync(CancellationToken cancellation)
    {
        // Sharding and the snapshot store take a second or two to load, which would otherwise fall in the first run.
        var sharding = Task.Run(() => ClusterSharding.Get(System), cancellation);
        await PrepareAsync(cancellation);
        var storage = Services.Checkpoints.LoadAsync(run: 0, "none", null);
        await IgnoreFailure(Task.WhenAll(sharding, storage).WaitAsync(cancellation));
        await (admission?.EnterAsync(cancellation) ?? cluster.JoinAsync(cluster.SelfAddress, cancellation));
        var duties = admission is null
            ? Task.Delay(Timeout.Infinite, cancellation)
            : Task.WhenAny(admission.KeepRenewingAsync(cancellation), resolver!.RunAsync(cancellation)).Unwrap();
        await StartActorsAsync(await sharding);
        LogReady(database.Name, SearchCode.Current);
        notReady = leaving.IsValueCreated ? notReady : null;
        await duties;
    }

    private async Task PrepareAsync(CancellationToken cancellation)
    {
        for (; ; await Task.Delay(RetryDelay, cancellation))
        {
            try
            {
                await database.PrepareAsync(cancellation);
                return;
            }
            catch (InvalidDataException exception)
            {
                throw new NodeExcludedException($"This node cannot use {database.Name}. {exception.Message}");
            }
            catch (DatabaseException exception)
                when (exception.Fault is DatabaseFault.Refused || database is SqliteDatabase)
            {
                throw new NodeExcludedException(exception.Message);
            }
            catch (DatabaseException exception)
            {
                Waiting($"waiting for its database. {exception.Message}");
            }
        }
    }

    private async Task StartActorsAsync(ClusterSharding sharding)
    {
        var common = ClusterShardingSettings.Create(System);
        var islands = await sharding.StartAsync(
            "islands", id => Props.Create<IslandActor>(Services, ShardPlacement.IslandOf(id)),
            common, ShardPlacement.Islands,
            new ShardPlacement(cluster, rebalances: true), new HandOver());
        Services.Islands = islands;
        runs.Coordinators = await sharding.StartAsync(
            "runs", id => Props.Create<CoordinatorActor>(Services, ShardPlacement.Number(id)),
            common, ShardPlacement.Coordinators,
            new ShardPlacement(cluster, rebalances: false), new HandOver());
        var dispatcher = Props.Create<DispatcherActor>(table, runs.Coordinators, settings.MaxRunning, Services);
        System.ActorOf(
            ClusterSingletonManager.Props(dispatcher, ClusterSingletonManagerSettings.Create(System)), "dispatcher");
        runs.Dispatcher = System.ActorOf(
            ClusterSingletonProxy.Props("/user/dispatcher", ClusterSingletonProxySettings.Create(System)), "queue");
    }

    private async Task HandOverAsync()
    {
        (notReady, Services.IsLeaving) = ("leaving", true);
        await IgnoreFailure(Task.WhenAll(Services.Coordinators.Keys.Select(
            coordinator => coordinator.GracefulStop(LastCheckpointLimit, new HandOver()))));
        if (!Ended.IsCompleted && cluster.State.Members.Count > 1)
            await IgnoreFailure(CoordinatedShutdown.Get(System).Run(CoordinatedShutdown.ClusterLeavingReason.Instance));
        await DisposeAsync();
    }

    private void Waiting(string reason)
    {
        if (reason != notReady)
            LogWaiting(reason);
        notReady = reason;
    }

    /// <summary>For the steps of stopping, none of which may keep the next from being taken.</summary>
    private static async Task IgnoreFailure(Task step) =>
        await step.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    [LoggerMessage(LogLevel.Information, "Not ready: {Reason}")]
    private partial void LogWaiting(string reason);

    [LoggerMessage(LogLevel.Warning, "{Fault}")]
    private partial void LogProgramFault(string fault);

    [LoggerMessage(LogLevel.Information, "Ready, on {Database}, with search code {SearchCode}.")]
    private partial void LogReady(string database, string searchCode);
}
