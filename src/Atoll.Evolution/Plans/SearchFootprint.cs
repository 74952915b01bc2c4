using Atoll.Evolution.Migration;
using Atoll.Evolution.Outputs;
using Atoll.Evolution.Polishing;

namespace Atoll.Evolution.Plans;

/// <summary>How large the largest stage of a plan is.</summary>
/// <param name="Genes">Of a candidate.</param>
/// <param name="OrderedGenes">How many of those share one column of a Jacobian.</param>
internal sealed record SearchSize(int Genes, int OrderedGenes = 0, int Targets = 0)
{
    /// <summary>Of a member of the front; 0 if none is sought.</summary>
    public int FrontGenes { get; init; }

    /// <summary>Of a candidate in a stage that only polishes; 0 if there is none.</summary>
    public int PolishedGenes { get; init; }

    /// <summary>A whole front may be new in one epoch, and so be in one report.</summary>
    public bool HasSeveralObjectives { get; init; }

    /// <summary>The constraints and other values that a user's own problem gives of a design, at most.</summary>
    public int Outputs { get; init; }

    /// <summary>What the problem itself holds, once on each node and once more on each thread.</summary>
    public long ProblemBytes { get; init; }

    /// <summary>The name of the outside program that scores its points, which makes it slow; or empty.</summary>
    public string Program { get; init; } = "";
}

/// <summary>The most bytes that a run holds at once in any of its stages, known before it starts.</summary>
/// <param name="ForIsland">With the copy that a checkpoint or a move makes of it.</param>
/// <param name="ForThread">On each search thread that serves the run.</param>
/// <param name="ForNode">On any node that takes part, since each may come to coordinate it.</param>
/// <param name="Record">One island in a checkpoint.</param>
internal sealed record SearchFootprint(int Islands, long ForIsland, long ForThread, long ForNode, long Record)
{
    /// <summary>Islands are stored together until they come to this much.</summary>
    public const int BatchBytes = 2 << 20;

    /// <summary>The most that a coordinator keeps of islands that are between two nodes.</summary>
    public const int MovingBytes = 4 << 20;

    private const long Number = sizeof(double), Kilobyte = 1 << 10, Megabyte = 1 << 20;

    /// <summary>How many epochs an island keeps what it sent, unless they are too short to send much.</summary>
    private const int EpochsKept = 16;

    /// <summary>The optima that an island remembers, its best, and the sixteen rows of its trials.</summary>
    private const int SpareCandidates = 33;

    /// <summary>Only nodes that offer this program can hold its islands; empty if any can.</summary>
    public string Program { get; init; } = "";

    public long Checkpoint => Islands * Record;

    public static SearchFootprint Of(SearchSettings settings, SearchSize size)
    {
        var isSlow = size.Program.Length > 0;
        var candidate = Number * (Math.Max(size.Genes, size.FrontGenes) + (isSlow ? size.Outputs : 0)) + 80;
        var population = Number * (size.Genes + 4) * (settings.Population + SpareCandidates);
        var front = size.FrontGenes > 0 ? (settings.FrontSize + SpareCandidates) * (Number * size.FrontGenes + 200) : 0;
        var offspring = settings.Algorithms.Contains("ga") ? population : 0;

        var (migrants, report) = (settings.Values.Whole(MigrationPolicy.Count) * candidate + 300, candidate + 200);
        if (size.HasSeveralObjectives)
        {
            population += settings.FrontSize * (candidate + 100);
            report += Math.Min(settings.FrontSize, settings.Interval + 3 * settings.Population) * (candidate + 100);
        }

        // Each start is polished on one island, which holds it, and reports it in every epoch.
        var polished = settings.Values.Whole(SearchSettings.ArchiveSetting) * 4 * Number * size.PolishedGenes;
        report += Math.Min(polished / settings.Islands, Number * size.PolishedGenes);
        if (isSlow)
        {
            population += Number * size.Outputs * PointJournal.CapacityOf(settings.Population, size.Genes, size.Outputs)
                + 64L * PointJournal.CapacityOf(settings.Population, size.Genes, 1);
        }

        var sources = settings.Topology.Sources(0).Count;
        var record = Math.Max(population, front) + (EpochsKept + settings.Lag) * (migrants + report);
        var inbox = sources == 0 ? 0 : Math.Max(EpochsKept, 2 * settings.Lag * sources) * migrants;

        var designs = settings.Values.Whole(SearchSettings.ArchiveSetting)
            + (front > 0 || size.HasSeveralObjectives ? settings.FrontSize : 0);
        var named = size.Outputs > 0 ? size.Outputs + size.Genes : 0;
        var result = designs * (20 * Kilobyte + 600L * size.Targets + 300L * named);

        // Two batches are under way at once, each in three copies, and a tenth of the islands may be moving.
        var whole = settings.Islands * record;
        var storing = 6 * Math.Min(whole, BatchBytes + record) + Math.Min(whole, MovingBytes) + whole / 6;
        var uncounted = settings.Islands * report * EpochsKept / 2;
        return new(
            settings.Islands,
            8 * Kilobyte + 5 * record / 2 + offspring + inbox,
            DescentBytes(size) + size.ProblemBytes + (front > 0 ? 24 * Megabyte + 2 * population : 0),
            Megabyte / 2 + size.ProblemBytes + 4 * Kilobyte * size.Targets + Math.Max(result, storing + uncounted),
            record)
        {
            Program = size.Program,
        };
    }

    /// <summary>Two Jacobians, the factors of the normal equations, and the constraints that bind.</summary>
    private static long DescentBytes(SearchSize size)
    {
        long width = Math.Min(size.Genes - size.OrderedGenes, DescentPool.MostColumns) + 8;
        var terms = 4L * size.Targets + size.Outputs + 300;
        var genes = Math.Max(size.Genes, size.PolishedGenes);
        return Number * (2 * terms * width + 8 * width * width + genes * (4 * width + 150));
    }
}
