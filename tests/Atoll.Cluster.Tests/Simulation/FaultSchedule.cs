namespace Atoll.Cluster.Tests.Simulation;

/// <summary>Draws every delay and fault of a simulation from one seed.</summary>
internal sealed class FaultSchedule(int seed)
{
    private readonly Random random = new(seed);

    // The chances, for each message.
    public double Lost { get; init; }

    public double Repeated { get; init; }

    public double Late { get; init; }

    /// <summary>The chance that a request to the database fails; half of the writes that fail are stored.</summary>
    public double StorageFails { get; init; }

    /// <summary>How many times an actor is killed, handed over or cut off, one after another.</summary>
    public int Failovers { get; init; }

    /// <summary>The delay of each copy of a message. They differ, so any message may overtake another.</summary>
    public TimeSpan[] Deliveries() => Happens(Lost) ? [] : Happens(Repeated) ? [Latency(), Latency()] : [Latency()];

    public TimeSpan Latency() => UpTo(Happens(Late) ? 300 : 3);

    public TimeSpan UpTo(double milliseconds) => TimeSpan.FromMilliseconds(milliseconds * random.NextDouble());

    public bool Happens(double chance) => random.NextDouble() < chance;

    public int Below(int count) => random.Next(count);
}
