using System.Diagnostics;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Dispatch;
using Akka.Event;
using Microsoft.Extensions.Logging;
using LogLevel = Microsoft.Extensions.Logging.LogLevel;

namespace Atoll.Cluster.Diagnostics;

/// <summary>
/// Passes the actors' log to the node's. What Akka itself calls information is detail to an operator.
/// </summary>
internal sealed class LogBridge : UntypedActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    private readonly ILoggerFactory loggers = Context.System.Settings.Setup.Get<LoggerSetup>().Value.Loggers;
    private readonly HashSet<string> recent = [];
    private readonly Stopwatch sinceForgotten = Stopwatch.StartNew();

    protected override void OnReceive(object message)
    {
        if (message is InitializeLogger)
            Sender.Tell(new LoggerInitialized());
        if (message is not LogEvent entry)
            return;
        var category = entry.LogClass?.FullName ?? "Akka";
        var level = entry switch
        {
            // The node says in its own words whom it is joining, and whom it has lost.
            _ when category == "Akka.Cluster.JoinSeedNodeProcess"
                || entry.Cause?.GetType().Namespace == "Akka.Remote" =>
                LogLevel.Debug,
            Error => LogLevel.Error,
            Warning => LogLevel.Warning,
            Info when category.StartsWith("Atoll", StringComparison.Ordinal) => LogLevel.Information,
            _ => LogLevel.Debug,
        };
        var logger = loggers.CreateLogger(category);
        if (!logger.IsEnabled(level))
            return;
        var text = entry.Message?.ToString() ?? "";
        if (level == LogLevel.Warning && IsRepeat(text))
            return;
        List<KeyValuePair<string, object>> properties = entry.TryGetProperties(out var named) ? [.. named!] : [];
        logger.Log(level, default, properties, entry.Cause, (_, _) => text);
    }

    /// <summary>Akka tries a lost connection every second, and warns each time.</summary>
    private bool IsRepeat(string text)
    {
        if (sinceForgotten.Elapsed > TimeSpan.FromSeconds(10))
        {
            recent.Clear();
            sinceForgotten.Restart();
        }

        return !recent.Add(text);
    }

    public sealed class LoggerSetup(ILoggerFactory loggers) : Setup
    {
        public ILoggerFactory Loggers { get; } = loggers;
    }
}
