using Akka.Event;

namespace Atoll.Cluster.Diagnostics;

/// <summary>
/// Akka writes to standard output while it starts and stops, whatever the log level, unless it is given this.
/// </summary>
internal sealed class SilentLogger : MinimalLogger
{
    protected override void Log(object message)
    {
    }
}
