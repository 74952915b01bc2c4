using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Islands;

/// <summary>What happens on an island during one epoch; see <see cref="IslandReport"/>.</summary>
internal sealed class Logbook
{
    public List<Milestone> Milestones { get; } = [];

    public List<Candidate> Finds { get; } = [];

    public List<Rank> Descents { get; } = [];

    public List<int> AcceptedFrom { get; } = [];

    public int Restarts { get; set; }
}
