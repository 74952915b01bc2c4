using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Dispatch;
using Akka.Event;
using Microsoft.Extensions.Logging;
using LogLevel = Microsoft.Extensions.Logging.LogLevel;

namespace Atoll.Cluster.Hosting;

/// <summary>Passes the actors' log to the node's. What Akka itself calls information is detail to an operator.</summary>
internal sealed class LogBridge : UntypedActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    private readonly ILoggerFactory loggers = Context.System.Settings.Setup.Get<Target>().Value.Loggers;

    protected override void OnReceive(object message)
    {
        if (message is InitializeLogger)
            Sender.Tell(new LoggerInitialized());
        if (message is not LogEvent entry)
            return;
        var category = entry.LogClass?.FullName ?? "Akka";
        var level = entry switch
        {
            Error => LogLevel.Error,
            Warning => LogLevel.Warning,
            Info when category.StartsWith("Atoll", StringComparison.Ordinal) => LogLevel.Information,
            _ => LogLevel.Debug,
        };
        var logger = loggers.CreateLogger(category);
        if (!logger.IsEnabled(level))
            return;
        List<KeyValuePair<string, object>> properties = entry.TryGetProperties(out var named) ? [.. named!] : [];
        logger.Log(level, default, properties, entry.Cause, (_, _) => entry.Message?.ToString() ?? "");
    }

    public sealed class Target(ILoggerFactory loggers) : Setup
    {
        public ILoggerFactory Loggers { get; } = loggers;
    }
}
