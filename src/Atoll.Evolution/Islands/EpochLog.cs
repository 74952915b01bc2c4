using Atoll.Evolution.Fronts;
using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Islands;

/// <summary>What happens on an island during one epoch; see <see cref="IslandReport"/>.</summary>
/// <param name="end">The island's evaluations at which the epoch is over.</param>
internal sealed class EpochLog(long end)
{
    public long End => end;

    public List<Improvement> Improvements { get; } = [];

    public List<Candidate> Elites { get; } = [];

    public List<Rank> Descents { get; } = [];

    public List<int> AcceptedFrom { get; } = [];

    public List<Effort> Effort { get; } = [];

    public int Restarts { get; set; }

    public int FailedPoints { get; set; }

    /// <summary>Steps in a row that asked a slow problem for nothing new.</summary>
    public int IdleSteps { get; set; }
}
