namespace Atoll.Cluster.Tests.Simulation;

/// <summary>Draws every delay and fault of a simulation from one seed.</summary>
internal sealed class FaultSchedule(int seed)
{
    private readonly Random random = new(seed);

    // The chances, for each message between nodes.
    public double Lost { get; init; }

    public double Repeated { get; init; }

    /// <summary>Also for each request to the database, and its answer.</summary>
    public double Late { get; init; }

    /// <summary>The chance that a request to the database fails; half of the writes that fail are stored.</summary>
    public double StorageFails { get; init; }

    /// <summary>How many faults strike nodes and links, some seconds apart, so that many overlap.</summary>
    public int Incidents { get; init; }

    /// <summary>Some seeds have hardly any faults of messages, and so get further between incidents.</summary>
    public static FaultSchedule OfEveryKind(int seed)
    {
        var rate = (seed % 3) switch { 0 => 0.001, 1 => 0.01, _ => 0.04 };
        return new(seed) { Lost = rate, Repeated = 3 * rate, Late = rate, StorageFails = rate, Incidents = 12 };
    }

    /// <summary>The delay of each copy of a message. They differ, so any message may overtake another.</summary>
    public TimeSpan[] Deliveries() => Happens(Lost) ? [] : Happens(Repeated) ? [Latency(), Latency()] : [Latency()];

    public TimeSpan Latency() => UpTo(Happens(Late) ? 4 : 0.001);

    public TimeSpan UpTo(double seconds) => TimeSpan.FromSeconds(seconds * random.NextDouble());

    public bool Happens(double chance) => chance > 0 && random.NextDouble() < chance;

    public int Below(int count) => random.Next(count);
}
