using System.Diagnostics;
using System.Runtime.CompilerServices;
using Akka.Configuration;
using Akka.Event;
using Akka.Remote;

namespace Atoll.Cluster.Membership;

/// <summary>
/// Akka's failure detector for one member, which can also be told that the member is gone. Akka removes a member only
/// once it is unreachable, and would otherwise wait seconds for heartbeats that cannot come.
/// </summary>
internal sealed class MemberDetector : PhiAccrualFailureDetector
{
    /// <summary>After this, heartbeats have decided the matter.</summary>
    private static readonly TimeSpan HangUpCountsFor = TimeSpan.FromSeconds(6);

    /// <summary>Akka makes detectors by reflection, and gives them nothing else of their actor system.</summary>
    private static readonly ConditionalWeakTable<EventStream, List<MemberDetector>> BySystem = [];

    private long hungUp;

    public MemberDetector(Config config, EventStream events) : base(config, events)
    {
        var all = BySystem.GetOrCreateValue(events);
        lock (all)
            all.Add(this);
    }

    public bool IsGone { get; set; }

    public bool HasHungUp => hungUp != 0 && Stopwatch.GetElapsedTime(hungUp) < HangUpCountsFor;

    public override bool IsAvailable => !IsGone && base.IsAvailable;

    /// <summary>The newest for each of these addresses. All others are forgotten.</summary>
    public static Dictionary<string, MemberDetector> Of(EventStream events, IReadOnlySet<string> addresses)
    {
        var all = BySystem.GetOrCreateValue(events);
        lock (all)
        {
            Dictionary<string, MemberDetector> newest = [];
            foreach (var detector in all.Where(each => addresses.Contains(each.Address)))
                newest[detector.Address] = detector;

            // Akka gives a detector its address just after making it, and before its first heartbeat.
            all.RemoveAll(each => each.IsMonitoring && newest.GetValueOrDefault(each.Address) != each);
            return newest;
        }
    }

    public void NoteHangUp() => hungUp = Stopwatch.GetTimestamp();
}
