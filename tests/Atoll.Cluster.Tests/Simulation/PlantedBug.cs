namespace Atoll.Cluster.Tests.Simulation;

/// <summary>Mistakes that a simulated host can make on purpose, to show that the simulation would find them.</summary>
public enum PlantedBug
{
    None,

    /// <summary>A batch of islands is confirmed as soon as it has been sent to the database.</summary>
    AcknowledgesBeforeStoring,

    /// <summary>A side of a partition downs the other, and leaves it on the roster.</summary>
    DownsWithoutEvicting,

    /// <summary>Migrants that come a second time are taken for those of the next epoch.</summary>
    TakesRepeatForNews,
}
