using Atoll.Evolution.Fronts;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Runs;

/// <summary>
/// The reports of some islands on one epoch, added up. However the islands are grouped, and in whatever order the
/// groups are added, the whole is the same: sums are of whole numbers, and what must be read in order keeps its island.
/// </summary>
/// <param name="turns">How many algorithms are dealt to the islands in turn.</param>
internal sealed class EpochSummary(int turns)
{
    /// <summary>Shares from 0 to 1 are added in whole units of this.</summary>
    private const double Unit = 1.0 / (1L << 40);

    private long diversity, feasibleShare;

    public int Islands { get; private set; }

    public long Restarts { get; private set; }

    public long FailedPoints { get; private set; }

    /// <summary>By an island's turn in the dealing of algorithms.</summary>
    public AlgorithmTally[] Tallies { get; } = new AlgorithmTally[turns];

    /// <summary>In no order; likewise <see cref="Descents"/>.</summary>
    public List<IslandFinds> Finds { get; } = [];

    public List<Rank> Descents { get; } = [];

    public IReadOnlyList<Effort> Effort { get; private set; } = [];

    /// <summary>The mean over the islands; likewise <see cref="FeasibleShare"/>.</summary>
    public double Diversity => Unit * diversity / Islands;

    public double FeasibleShare => Unit * feasibleShare / Islands;

    public static EpochSummary Of(SearchSettings settings, IEnumerable<IslandReport> reports)
    {
        var summary = new EpochSummary(settings.Algorithms.Count);
        foreach (var report in reports)
            summary.Add(report, settings);
        return summary;
    }

    public void Add(IslandReport report, SearchSettings settings)
    {
        ref var own = ref Tallies[report.Island % Tallies.Length];
        own.Evaluations += report.Evaluations;
        own.MigrantsSent += (long)report.Sent * settings.Topology.CountOfDestinations(report.Island);
        foreach (var source in report.AcceptedFrom)
            Tallies[source % Tallies.Length].MigrantsAccepted++;
        if (report.Improvements.Count + report.Elites.Count > 0)
            Finds.Add(new(report.Island, report.Improvements, report.Elites));
        Descents.AddRange(report.Descents);
        FailedPoints += report.FailedPoints;
        Add(1, report.Restarts, (long)(report.Diversity / Unit), (long)(report.FeasibleShare / Unit), report.Effort);
    }

    public void Write(BinaryWriter writer)
    {
        foreach (var tally in Tallies)
        {
            writer.Write7BitEncodedInt64(tally.Evaluations);
            writer.Write7BitEncodedInt64(tally.MigrantsSent);
            writer.Write7BitEncodedInt64(tally.MigrantsAccepted);
        }

        writer.WriteList(Finds, IslandFinds.Write);
        writer.WriteList(Descents, Rank.Write);
        writer.Write7BitEncodedInt64(FailedPoints);
        writer.Write(Islands);
        writer.Write(Restarts);
        writer.Write(diversity);
        writer.Write(feasibleShare);
        writer.WriteList(Effort, Fronts.Effort.Write);
    }

    /// <summary>Adds a summary of other islands, as <see cref="Write"/> wrote it.</summary>
    public EpochSummary AddFrom(BinaryReader reader)
    {
        foreach (ref var tally in Tallies.AsSpan())
        {
            tally.Evaluations += reader.Read7BitEncodedInt64();
            tally.MigrantsSent += reader.Read7BitEncodedInt64();
            tally.MigrantsAccepted += reader.Read7BitEncodedInt64();
        }

        Finds.AddRange(reader.ReadList(IslandFinds.Read));
        Descents.AddRange(reader.ReadList(Rank.Read));
        FailedPoints += reader.Read7BitEncodedInt64();
        Add(reader.ReadInt32(), reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64(),
            reader.ReadList(Fronts.Effort.Read));
        return this;
    }

    private void Add(int islands, long restarts, long spread, long feasible, IReadOnlyList<Effort> effort)
    {
        (Islands, Restarts) = (Islands + islands, Restarts + restarts);
        (diversity, feasibleShare) = (diversity + spread, feasibleShare + feasible);
        if (effort.Count > 0)
            Effort = Fronts.Effort.Sum([.. Effort, .. effort]);
    }
}

/// <summary>What the islands of one turn did in an epoch.</summary>
internal record struct AlgorithmTally(long Evaluations, long MigrantsSent, long MigrantsAccepted);

/// <summary>The part of an <see cref="IslandReport"/> that cannot be added up. Late in a run, few have any.</summary>
internal sealed record IslandFinds(int Island, IReadOnlyList<Improvement> Improvements, IReadOnlyList<Candidate> Elites)
{
    public static IslandFinds Read(BinaryReader reader) =>
        new(reader.ReadInt32(), reader.ReadList(Improvement.Read), reader.ReadList(Candidate.Read));

    public static void Write(BinaryWriter writer, IslandFinds finds)
    {
        writer.Write(finds.Island);
        writer.WriteList(finds.Improvements, Improvement.Write);
        writer.WriteList(finds.Elites, Candidate.Write);
    }
}
