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
        Plan = new(settings, Next) { Size = mechanism.Size };
    }

    /// <summary>The job keys under <c>method</c>, which every family takes.</summary>
    public static IReadOnlyList<Setting> Definitions { get; } =
    [
        Refinement.Narrowings, Refinement.NarrowTo, Refinement.AccuracyLevels, Refinement.LevelMargin,
        StartingRegion.Region, StartingDesign.NearStart, StartingDesign.KeepStart,
    ];

    public SearchPlan Plan { get; }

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
        var archives = outcome.Archives;
        List<IReadOnlyList<Candidate>> merged = [];
        for (var used = 0; used < archives.Count && mechanism.NextStage(Plan.Settings, [.. merged]) is { } stage;)
        {
            merged.Add(Merge(stage, [.. archives.Skip(used).Take(StepsOf(stage))]));
            used += StepsOf(stage);
        }

        var found = mechanism.Designs(Plan.Settings, merged);
        return start?.KeepIfBest(found) ?? found;
    }

    private Stage? Next(IReadOnlyList<IReadOnlyList<Candidate>> earlier)
    {
        // A run has at least one stage, and this one ends with its first epoch.
        if (start?.Kept is not null)
            return earlier.Count == 0 ? new("kept", mechanism.Problem) { MostEvaluations = 1 } : null;
        List<IReadOnlyList<Candidate>> merged = [];
        for (var used = 0; mechanism.NextStage(Plan.Settings, [.. merged]) is { } stage; used += StepsOf(stage))
        {
            List<IReadOnlyList<Candidate>> done = [.. earlier.Skip(used).Take(StepsOf(stage))];
            merged.Add(Merge(stage, done));
            if (done.Count < StepsOf(stage))
                return Step(stage, done.Count, merged[^1]);
        }

        return null;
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
    private bool HasOwnGenes(Stage stage) => stage.Front is null && (stage.Problem == mechanism.Problem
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
