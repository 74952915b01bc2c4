using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Protocol;
using Microsoft.Extensions.Logging;

namespace Atoll.Cluster.StateMachines;

/// <summary>Something that a <see cref="StateMachine"/> wants its host to do.</summary>
internal abstract record Effect;

/// <summary>Creates the island if there is none. Like every message, it may be lost, late or repeated.</summary>
internal sealed record SendToIsland(IToIsland Message) : Effect;

/// <param name="Message">One of the protocol, unless the peer is on this node.</param>
internal sealed record SendToPeer(Peer To, object Message) : Effect;

/// <summary>A machine has one timer, so this replaces the last; see <see cref="TimerFired"/>.</summary>
internal sealed record SetTimer(TimeSpan Delay) : Effect;

internal sealed record NotifyObserver(Action<SearchObserver> Call) : Effect;

/// <param name="Template">The names of its placeholders become the fields of a JSON log line.</param>
internal sealed record WriteLog(LogLevel Level, string Template, params object[] Values) : Effect
{
    public Exception? Cause { get; init; }
}

/// <summary>The machine ignores all later input but <see cref="MachineStopped"/>.</summary>
internal sealed record StopMachine : Effect;
