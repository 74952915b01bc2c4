using Akka.Actor;
using Akka.Configuration;

namespace Atoll.Cluster.Hosting;

/// <summary>
/// The actor system of a local run. It leaves out all it can, since starting it takes longer than many a search.
/// </summary>
internal static class LocalActorSystem
{
    public const string Hocon = """
        akka {
          loggers = []
          loglevel = OFF
          stdout-loglevel = OFF
          stdout-logger-class = "Atoll.Cluster.Diagnostics.SilentLogger, Atoll.Cluster"
          log-dead-letters = off
          coordinated-shutdown { run-by-clr-shutdown-hook = off, run-by-actor-system-terminate = off }
          actor.serializers.json = "Atoll.Cluster.Serialization.RefusedJson, Atoll.Cluster"
        }
        """;

    private static Task<ActorSystem>? ready;

    /// <summary>Starts the next run's system on another thread, while the caller reads the job.</summary>
    public static void Prepare() => ready ??= Task.Run(Create);

    public static Task<ActorSystem> TakeAsync() => Interlocked.Exchange(ref ready, null) ?? Task.FromResult(Create());

    private static ActorSystem Create() => ActorSystem.Create("atoll", ConfigurationFactory.ParseString(Hocon));
}
