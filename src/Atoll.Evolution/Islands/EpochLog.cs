using Atoll.Evolution.Fronts;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Islands;

/// <summary>What happens on an island during one epoch; see <see cref="IslandReport"/>.</summary>
internal sealed class EpochLog
{
    public List<Improvement> Improvements { get; } = [];

    public List<Candidate> Elites { get; } = [];

    public List<Rank> Descents { get; } = [];

    public List<int> AcceptedFrom { get; } = [];

    public List<Effort> Effort { get; } = [];

    public int Restarts { get; set; }
}
