using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;
using Atoll.Numerics;

namespace Atoll.Evolution.Runs;

/// <summary>
/// The searches that make up a run, one after another. Most runs have one; others narrow the box, fit one part of a
/// mechanism before the rest, or finish on all targets what began on a few.
/// </summary>
/// <param name="next">
/// Given the archive of each stage so far, best first, returns the next stage or null. Any node may call it at any
/// time, so it must be a pure function and use only the arithmetic of Atoll.Numerics. An archive may be empty.
/// </param>
internal sealed class SearchPlan(SearchSettings settings, Func<IReadOnlyList<IReadOnlyList<Candidate>>, Stage?> next)
{
    public SearchSettings Settings { get; } = settings;

    public static SearchPlan Of(Problem problem, SearchSettings settings) =>
        new(settings, earlier => earlier.Count == 0 ? new Stage("search", problem) : null);

    /// <summary>The stage that begins at <paramref name="start"/>, or null if the run is over.</summary>
    public Search? Open(StageStart start) => next(start.Earlier) is { } stage ? new(stage, Settings, start) : null;
}

/// <summary>One search of a plan.</summary>
internal sealed record Stage(string Name, Problem Problem)
{
    /// <summary>The problem's own box or a part of it.</summary>
    public Box Box { get; init; } = Problem.Box;

    /// <summary>A part of the box from which fresh populations are drawn, without guesses. The search may leave it.</summary>
    public Box? Region { get; init; }

    /// <summary>Points that join the first populations, dealt to the islands in turn.</summary>
    public IReadOnlyList<double[]> Starts { get; init; } = [];

    /// <summary>
    /// How many stages are expected after this one. A budget of evaluations is shared evenly among those left, and
    /// every stage but the last also ends once it has settled.
    /// </summary>
    public int StagesAfter { get; init; }

    /// <summary>The objective is the job's own, so the user's target applies to it.</summary>
    public bool ScoresTheJob { get; init; } = true;

    /// <summary>Scales how long the stage goes on after its last gain; 0 ends it after one epoch.</summary>
    public double Patience { get; init; } = 1;

    /// <summary>Ends the stage early. It is asked of the best feasible candidate, and must be a pure function.</summary>
    public Func<Candidate, bool>? IsGoodEnough { get; init; }
}

/// <summary>All that a node needs, beside the job, to build a stage.</summary>
/// <param name="Evaluations">Made by the earlier stages together; likewise <paramref name="Epochs"/>.</param>
internal sealed record StageStart(IReadOnlyList<IReadOnlyList<Candidate>> Earlier, long Evaluations, int Epochs)
{
    public static StageStart First { get; } = new([], 0, 0);

    public int Index => Earlier.Count;

    public static StageStart Read(BinaryReader reader) =>
        new(reader.ReadList(each => each.ReadList(Candidate.Read)), reader.ReadInt64(), reader.ReadInt32());

    public static void Write(BinaryWriter writer, StageStart start)
    {
        writer.WriteList(start.Earlier, (each, archive) => each.WriteList(archive, Candidate.Write));
        writer.Write(start.Evaluations);
        writer.Write(start.Epochs);
    }
}

/// <summary>A stage that is ready to run. Its epochs are counted from 0.</summary>
internal sealed record Search(Stage Stage, SearchSettings Settings, StageStart Start)
{
    /// <summary>The stage's share of the run's evaluations.</summary>
    public long? Budget => Settings.Stop.Evaluations - Start.Evaluations is { } left
        ? Math.Max(1, left / (Stage.StagesAfter + 1))
        : null;

    /// <summary>The islands' quotas add up to the budget exactly.</summary>
    public long QuotaOf(int island) => Budget is { } budget
        ? budget / Settings.Islands + (island < budget % Settings.Islands ? 1 : 0)
        : long.MaxValue;

    public ulong SeedOf(int island) => RandomStream.Derive(RandomStream.Derive((ulong)Settings.Seed, Start.Index), island);

    /// <summary>
    /// The islands whose emigrants of epoch <paramref name="epoch"/> - lag must have arrived before
    /// <paramref name="island"/> can run <paramref name="epoch"/>.
    /// </summary>
    public IReadOnlyList<int> Awaited(int island, int epoch) => epoch < Settings.Lag ? [] : Settings.Topology.Sources(island);
}
