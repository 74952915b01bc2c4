using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution.Fronts;

/// <summary>
/// A chain of changes to one design under one aim. Each change that betters the merit is kept, and so, by chance, is
/// one that worsens it a little, as in simulated annealing. The walk ends when it has long gained nothing.
/// </summary>
/// <param name="option">The option of <see cref="EffortShares"/> that it is charged to.</param>
internal sealed class FrontWalk(int option, FrontAim aim, long startedAt)
{
    /// <summary>The mean share of the objective by which a change may worsen the merit and still be kept.</summary>
    private const double Temperature = 0.05;

    /// <summary>A gain of less than this share of the objective does not prolong a walk.</summary>
    private const double LeastGain = 0.02;

    private Rank lastGain = Rank.Worst;

    public int Option { get; } = option;

    public FrontAim Aim { get; } = aim;

    /// <summary>The island's evaluations then.</summary>
    public long StartedAt { get; } = startedAt;

    public Candidate? Current { get; private set; }

    public Candidate? Best { get; private set; }

    /// <summary>The changes tried since the last gain.</summary>
    public int Failures { get; private set; }

    /// <summary>What it has added to the island's front.</summary>
    public double Gain { get; set; }

    public static FrontWalk Read(BinaryReader reader) =>
        new(reader.ReadInt32(), FrontAim.Read(reader), reader.ReadInt64())
        {
            Current = Candidate.Read(reader),
            Best = Candidate.Read(reader),
            Failures = reader.ReadInt32(),
            Gain = reader.ReadDouble(),
            lastGain = Rank.Read(reader),
        };

    public void Write(BinaryWriter writer)
    {
        writer.Write(Option);
        Aim.Write(writer);
        writer.Write(StartedAt);
        Candidate.Write(writer, Current!);
        Candidate.Write(writer, Best!);
        writer.Write(Failures);
        writer.Write(Gain);
        Rank.Write(writer, lastGain);
    }

    /// <summary>
    /// Whether a candidate suits its aim better than its own best, by more than a share of the merit.
    /// </summary>
    public bool IsOutdoneBy(Candidate other, double share) =>
        other.Traits!.Complexity <= Aim.MostComplexity && Aim.MeritOf(other).GainsOn(Aim.MeritOf(Best!), share);

    /// <summary>The merit that the next change must beat.</summary>
    public Rank DrawBar(RandomStream random)
    {
        var merit = Aim.MeritOf(Current!);
        var allowance = -Temperature * Current!.Rank.Objective * Real.Log(1 - random.Uniform()).Value;
        return merit with { Objective = merit.Objective + allowance };
    }

    public void Consider(Candidate? next, Rank bar)
    {
        Failures++;
        if (next is null || Aim.MeritOf(next) is var merit && !merit.Beats(bar))
            return;
        Current = next;
        if (Best is null || merit.Beats(Aim.MeritOf(Best)))
            Best = next;
        var gains = lastGain.Feasible
            ? merit.Objective < lastGain.Objective - LeastGain * Math.Max(next.Rank.Objective, 0.1 * merit.Objective)
            : merit.GainsOn(lastGain, LeastGain);
        if (gains)
            (lastGain, Failures) = (merit, 0);
    }
}
