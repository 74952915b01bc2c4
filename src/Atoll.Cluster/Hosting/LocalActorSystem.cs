using Akka.Actor;
using Akka.Configuration;
using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Serialization;
using Atoll.Cluster.Storage;

namespace Atoll.Cluster.Hosting;

/// <summary>
/// The actor system of a local run. It leaves out all it can, since starting it takes longer than many a search.
/// </summary>
internal static class LocalActorSystem
{
    public const string Hocon = $$"""
        akka {
          loggers = []
          loglevel = OFF
          stdout-loglevel = OFF
          stdout-logger-class = "Atoll.Cluster.Diagnostics.SilentLogger, Atoll.Cluster"
          log-dead-letters = off
          coordinated-shutdown { run-by-clr-shutdown-hook = off, run-by-actor-system-terminate = off }
          actor.serializers.json = "Atoll.Cluster.Serialization.RefusedJson, Atoll.Cluster"
        }
        {{ProtocolSerializer.Hocon}}
        {{SnapshotStoreConfig.Plugin}}
        """;

    private static Task<ActorSystem>? ready;

    /// <summary>Starts the next run's system on another thread, while the caller reads the job.</summary>
    public static void Prepare() => ready ??= Task.Run(Create);

    public static async Task<ActorSystem> TakeAsync(string checkpointFile, SearchObserver observer)
    {
        var system = Interlocked.Exchange(ref ready, null) is { } prepared ? await prepared : Create();
        system.Settings.Setup.Get<ProtocolSerializer.ObserverSetup>().Value.Observer = observer;
        system.Settings.InjectTopLevelFallback(ConfigurationFactory.ParseString(StoredIn(checkpointFile)));
        return system;
    }

    public static string StoredIn(string checkpointFile) =>
        SnapshotStoreConfig.Connection(SqliteFile.Provider, SqliteFile.ConnectionTo(checkpointFile, pooled: false));

    private static ActorSystem Create() => ActorSystem.Create("atoll", BootstrapSetup.Create()
        .WithConfig(ConfigurationFactory.ParseString(Hocon))
        .And(new ProtocolSerializer.ObserverSetup()));
}
