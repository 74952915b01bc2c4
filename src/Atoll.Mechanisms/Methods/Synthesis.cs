using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Methods;

/// <summary>
/// Joins a mechanism, the search settings and the job's methods into a plan, and reads designs off its outcome.
/// A method may split one of the mechanism's own stages into several steps; the mechanism sees them as one.
/// </summary>
internal sealed class Synthesis
{
    /// <summary>Roughly what it takes to read a target and to check and write a result. A front takes more.</summary>
    private const double SecondsOfTarget = 3e-5;

    private readonly Mechanism mechanism;
    private readonly Refinement refinement;
    private readonly StartingDesign? start;
    private readonly Box? region;

    /// <param name="start">A design that the user already has.</param>
    /// <exception cref="InputException">A method does not suit the job.</exception>
    public Synthesis(Mechanism mechanism, SearchSettings settings, Design? start)
    {
        this.mechanism = mechanism;
        this.start = StartingDesign.Of(mechanism, start);
        refinement = new(mechanism);
        region = StartingRegion.Of(mechanism);
        Plan = new(settings, Next)
        {
            Size = mechanism.Size,
            SecondsReserved = !Thinning.Applies(mechanism.Specification) ? 0
                : SecondsOfTarget * Targets * (mechanism.TradeOff is null ? 1 : 3),
        };
    }

    /// <summary>The job keys under <c>method</c>, which every family takes.</summary>
    public static IReadOnlyList<Setting> Definitions { get; } =
    [
        Refinement.Narrowings, Refinement.NarrowTo, Refinement.AccuracyLevels, Refinement.LevelMargin,
        StartingRegion.Region, StartingDesign.NearStart, StartingDesign.KeepStart, Thinning.Setting,
    ];

    public SearchPlan Plan { get; }

    private int Targets => mechanism.Specification.Targets.Count;

    private int MostDesigns => Thinning.Applies(mechanism.Specification) && mechanism.TradeOff is null
        ? Thinning.MostDesigns(Targets)
        : int.MaxValue;

    /// <summary>
    /// The mechanism again, with the bounds that the job left open widened to hold its starting design.
    /// </summary>
    public static Mechanism Admit(Family family, Mechanism mechanism, Design? start) =>
        start is null ? mechanism : StartingDesign.Admit(family, mechanism, start);

    /// <summary>Distinct designs, best first as the search ranks them. They have not been checked yet.</summary>
    public IReadOnlyList<Design> Designs(RunOutcome outcome)
    {
        if (start?.Kept is { } kept)
            return [kept];
        var archives = outcome.Stop is null or StopReason.Interrupted && Targets > Thinning.QuickToWrite
            ? [.. outcome.Archives.Select(archive => archive.Take(1).ToList())]
            : outcome.Archives;
        List<IReadOnlyList<Candidate>> merged = [];
        var used = 0;
        while (used < archives.Count && mechanism.NextStage(Plan.Settings, [.. merged]) is { } stage)
        {
            merged.Add(Merge(stage, [.. archives.Skip(used).Take(StepsOf(stage))]));
            used += StepsOf(stage);
        }

        var finished = archives.ElementAtOrDefault(used) ?? [];
        IReadOnlyList<Design> found = mechanism.Thinning is { } thinning && finished.Count > 0
            ? [.. finished.Select(each => thinning.Decode(each.Genes))]
            : [.. mechanism.Designs(Plan.Settings, merged).Take(MostDesigns)];
        return start?.KeepIfBest(found) ?? found;
    }

    private Stage? Next(IReadOnlyList<IReadOnlyList<Candidate>> earlier)
    {
        // A run has at least one stage, and this one ends with its first epoch.
        if (start?.Kept is not null)
            return earlier.Count == 0 ? new("kept", mechanism.Problem) { MostEvaluations = 1 } : null;
        List<IReadOnlyList<Candidate>> merged = [];
        var (used, last) = (0, (Stage?)null);
        while (mechanism.NextStage(Plan.Settings, [.. merged]) is { } stage)
        {
            List<IReadOnlyList<Candidate>> done = [.. earlier.Skip(used).Take(StepsOf(stage))];
            merged.Add(Merge(stage, done));
            if (done.Count < StepsOf(stage))
                return OnKeyRows(Step(stage, done.Count, merged[^1]));
            (used, last) = (used + StepsOf(stage), stage);
        }

        return mechanism.Thinning is { } thinning && Plan.Settings.Polish && earlier.Count == used
            ? OnAllRows(thinning, last!, merged[^1])
            : null;
    }

    private Stage OnKeyRows(Stage stage) => mechanism.Thinning is null ? stage : stage with
    {
        Name = stage.Name == "search" ? "key targets" : stage.Name,
        StagesAfter = stage.StagesAfter + (Plan.Settings.Polish ? 1 : 0),
        ScoresTheJob = false,

        // The key rows only estimate the objective, so its last digits are not worth waiting for.
        Patience = stage.Patience / 2,
    };

    /// <summary>Whatever the last stage held still, or near to the job's start, stays so.</summary>
    private Stage OnAllRows(Thinning thinning, Stage last, IReadOnlyList<Candidate> found)
    {
        var (whole, box) = (thinning.Whole.Value, (start?.Join(last) ?? last).Box);
        var shared = whole.Box.Dimension - whole.OrderedGenes;
        return new("all targets", whole)
        {
            Box = new([.. box.Genes.Take(shared), .. whole.Box.Genes.Skip(shared)]),
            Starts = [.. found.Take(MostDesigns).Select(each => thinning.Expand(each.Genes))],
            OnlyPolishes = true,
        };
    }

    private Stage Step(Stage stage, int step, IReadOnlyList<Candidate> soFar)
    {
        if (region is not null && step == 0 && stage.Problem is IMeetsTargets)
            stage = stage with { Region = SubBoxes.Overlap(stage.Box, region) };
        if (HasOwnGenes(stage))
            return refinement.Step(start?.Join(stage) ?? stage, step, soFar);
        return stage.StagesAfter > 0 ? stage with { StagesAfter = stage.StagesAfter + refinement.Steps - 1 } : stage;
    }

    /// <summary>Methods apply to the stages whose genes are those of the whole task.</summary>
    private bool HasOwnGenes(Stage stage) => stage is { Front: null, OnlyPolishes: false }
        && (stage.Problem == mechanism.Problem
            || (stage.Problem is IMeetsTargets && stage.Box.Dimension == mechanism.Problem.Box.Dimension));

    private int StepsOf(Stage stage) => HasOwnGenes(stage) ? refinement.Steps : 1;

    private IReadOnlyList<Candidate> Merge(Stage stage, List<IReadOnlyList<Candidate>> steps)
    {
        if (steps.Count == 1)
            return steps[0];

        // A narrowed box may carry an angle past the end of its turn.
        var box = stage.Problem.Box;
        var archive = new EliteArchive(box, (int)Plan.Settings.Values.Whole(SearchSettings.ArchiveSetting));
        foreach (var candidate in steps.SelectMany(step => step))
            archive.Offer(candidate with { Genes = SubBoxes.Confine(box, candidate.Genes) });
        return archive.Members;
    }
}
