namespace Atoll.Cluster.Tests.Simulation;

/// <summary>What things take, in seconds. All but an epoch are free unless they are given.</summary>
/// <param name="Epochs">Each epoch takes one of these, drawn at random.</param>
internal sealed record SimulatedCosts(IReadOnlyList<double> Epochs)
{
    public int Threads { get; init; } = 1;

    /// <summary>Of processor at each end, for a message between nodes.</summary>
    public double Message { get; init; }

    /// <summary>For a group to add one island's report on one epoch, or for a coordinator if it comes alone.</summary>
    public double Report { get; init; }

    /// <summary>For a coordinator to count one group's summary of one epoch.</summary>
    public double Summary { get; init; }

    /// <summary>For the database, which serves one request at a time, to take a connection and one statement.</summary>
    public double Request { get; init; }

    /// <summary>For it to store one island, and for that island's node to send it.</summary>
    public double Record { get; init; }

    /// <summary>The time over which nodes spread their writes of a checkpoint.</summary>
    public double Stagger { get; init; }

    /// <summary>Nodes keep no connections, and most renew seldom.</summary>
    public bool IsCrowded { get; init; }
}
