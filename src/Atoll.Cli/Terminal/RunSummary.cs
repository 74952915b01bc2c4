using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Linkages;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Reviews;

namespace Atoll.Cli.Terminal;

/// <summary>What a person reads before a run and after it.</summary>
internal static class RunSummary
{
    /// <summary>Says on standard error what was read and what the run will use.</summary>
    /// <param name="threads">Null for a run on a cluster.</param>
    public static void ShowPlan(Job job, int? threads)
    {
        foreach (var note in job.Notes.Concat(job.Mechanism.Notes))
            ConsoleText.Note(note);
        var search = job.Search;
        var targets = job.Targets.Count > 0 ? $"{MessageText.Count(job.Targets.Count, "target")}, " : "";
        var free = job.Family.TakesDrawing
            ? job.Mechanism.Problem.Box.Genes.Count(gene => gene.Width > 0 && gene.Kind != GeneKind.Sign)
            : job.Mechanism.Variables.Count(variable => !variable.Range.IsFixed);
        var size = job.Mechanism is LinkageMechanism { ChoosesLayout: true }
            ? $"layouts of up to {job.Mechanism.Values.Whole(DrawingTask.MaxLinks)} links"
            : MessageText.Count(free, "variable");
        ConsoleText.Note($"{job.Name}: {job.Family.Name}, {targets}{size}");
        var algorithms = string.Join(", ", search.Algorithms.Take(search.Islands).Distinct());
        ConsoleText.Note(
            $"{MessageText.Count(search.Islands, "island")} of {search.Population} ({algorithms}), "
            + $"topology {search.Values.Word(SearchSettings.TopologySetting)}, "
            + $"{(search.Polish ? "polishing" : "no polishing")}, "
            + $"{(threads is { } count ? $"{MessageText.Count(count, "thread")}, " : "")}seed {search.Seed}");
        if (Thinning.Applies(job.Mechanism.Specification))
        {
            ConsoleText.Note(
                $"A few key rows stand in for the targets{(search.Polish ? " until the end" : "")}. "
                + $"To search on all, add --set {Thinning.Setting.Key}=false.");
        }

        ConsoleText.Note($"Budget: {DescribeBudget(search.Stop)}");
        if (threads > search.Islands)
            ConsoleText.Note(
                $"There are more threads than islands, so only {search.Islands} can work. "
                + "Raise --islands to use them all.");
    }

    public static void Show(RunResult result)
    {
        ConsoleText.Line();
        var isHurried = result.Stop == StopReason.Interrupted && result.Job.Targets.Count > Thinning.QuickToWrite;
        if (result.Design is { } design)
            Show(DesignReview.Of(result.Job, design), withTolerances: !isHurried);
        else
            ConsoleText.Line($"{result.Job.Name}: the search found no design that could be scored.");
        ConsoleText.Line();
        ConsoleText.Line(
            $"Search: {DisplayFormat.Count(result.Evaluations)} evaluations in "
            + $"{MessageText.Count(result.Epochs, "epoch")} and {DisplayFormat.Duration(result.Seconds)}, "
            + $"seed {result.Job.Search.Seed}. {DescribeStop(result)}");
        ShowStandings(result);
        if (result.FailedPoints > 0)
            ConsoleText.Line($"Warning: {ProblemText.FailedPoints(result)}");
        FrontSummary.Show(result);
        if (result is { Front.Count: < 2, Alternatives: [var next, ..] })
        {
            var size = next.Assessment.Figures.FirstOrDefault(each => each.Name == "size") is { } figure
                ? $" and size {DisplayFormat.Amount(figure.Value, figure.Quantity, result.Job.LengthUnit)}"
                : "";
            ConsoleText.Line(
                $"Alternatives: {result.Alternatives.Count} more that pass, "
                + $"the best with objective {DisplayFormat.Number(next.Assessment.Objective)}{size}.");
        }
    }

    /// <param name="withTolerances">They take many assessments.</param>
    public static void Show(DesignReview review, bool withTolerances = true)
    {
        var (job, design, assessment) = (review.Job, review.Design, review.Assessment);
        ConsoleText.Line($"{job.Name}: {job.Family.Name}, {(assessment.Feasible ? "feasible" : "NOT FEASIBLE")}");
        ConsoleText.Table([
            .. job.Mechanism.Objectives > 1
                ? ProblemText.Objectives(job).Zip(
                    assessment.Objectives, (name, value) => new[] { $"Objective {name}", DisplayFormat.Number(value) })
                : job.Mechanism.HasObjective ? [["Objective", DisplayFormat.Number(assessment.Objective)]]
                : (string[][])[],
            .. assessment.Figures.Select(figure => new[]
            {
                figure.Label, DisplayFormat.Amount(figure.Value, figure.Quantity, job.LengthUnit, figure.Unit),
            })]);
        ConsoleText.Line();
        ConsoleText.Line(job.Mechanism.Specification.Statement is null ? "Dimensions" : "Variables");
        ConsoleText.Table(review.Variables.Index().Where(each => !each.Item.PerTarget).Select(each => new[]
        {
            each.Item.Name,
            DisplayFormat.Amount(design.Values[each.Index], each.Item.Quantity, job.LengthUnit),
            each.Item.Description,
        }));
        if (design.Branches.Count > 0)
        {
            var branches = string.Join(", ", design.Branches.Select(branch => branch > 0 ? "+1" : "-1"));
            ConsoleText.Line(
                $"  Branch {branches}; the input turns "
                + $"{(design.Clockwise ? DesignFile.Clockwise : DesignFile.Anticlockwise)}.");
        }

        ConsoleText.Line();
        ConsoleText.Line("Checks");
        ConsoleText.Table(assessment.Checks.Select(check =>
            new[] { check.Passed ? "pass" : check.Required ? "FAIL" : "note", check.Name, check.Detail }));
        if (withTolerances && review.Sensitivity is { } sensitivity)
            ConsoleText.Line($"Tolerance: {sensitivity.Summary}");
        if (withTolerances && review.Band is { } band)
            ConsoleText.Line($"Play: {band.Summary}");
        foreach (var warning in review.Warnings)
            ConsoleText.Line($"Warning: {warning}");
    }

    /// <summary>The checks that make a design infeasible. If it cannot be assembled, the others only follow.</summary>
    public static string Failures(Assessment assessment) =>
        assessment.Checks.Where(check => check.Required && !check.Passed).ToList() is { Count: > 0 } failed
            ? string.Join(" ", (failed.Find(check => check.Name == "assembly") is { } assembly ? [assembly] : failed)
                .Select(check => $"{check.Name}: {check.Detail}"))
            : "assembly: It cannot be scored at every target.";

    /// <summary>
    /// Of two limits that contradict each other, the best design fails one and only just keeps the other.
    /// </summary>
    public static string TightLimits(Assessment assessment) => string.Concat(assessment.Checks
        .Where(check => check is { Required: true, Passed: true, Value: { } value, Limit: { } limit }
            && Math.Abs(value - limit) < 0.01 * Math.Abs(limit))
        .Select(check => $" It is also at the limit of {check.Name}."));

    private static string DescribeBudget(StoppingRule rule)
    {
        string?[] limits =
        [
            rule.Evaluations is { } evaluations ? MessageText.Count(evaluations, "evaluation") : null,
            rule.Epochs is { } epochs ? MessageText.Count(epochs, "epoch") : null,
            rule.Seconds is { } seconds ? $"{seconds} s" : null,
            rule.HasBudget ? null : "until more search is unlikely to help",
            rule.Target is { } target ? $"until the objective reaches {target}" : null,
        ];
        return string.Join(", or ", limits.OfType<string>());
    }

    private static string DescribeStop(RunResult result) => result.Stop switch
    {
        StopReason.Evaluations or StopReason.Epochs => "The budget was spent.",
        StopReason.Time =>
            $"The time limit was met; --seed {result.Job.Search.Seed} --epochs {result.Epochs} in its place "
            + "repeats this run.",
        StopReason.Target => "The target was reached.",
        StopReason.Settled => "More search was unlikely to help.",
        _ => $"The run {(result.Stop == StopReason.Failed ? "" : "was ")}{result.Status}; this is the best so far.",
    };

    private static void ShowStandings(RunResult result)
    {
        var stage = result.Stages.MaxBy(each => each.Evaluations);
        if (stage is not { Standings.Count: > 1, Epochs: > 0 })
            return;
        ConsoleText.Table([
            ["algorithm", "islands", "own best", "improvements", "migrants accepted"],
            .. stage.Standings.Select(standing => new[]
            {
                standing.Algorithm,
                $"{standing.Islands}",
                standing.Best is { Feasible: true } best ? DisplayFormat.Number(best.Objective) : "none feasible",
                $"{standing.Improvements}",
                $"{standing.MigrantsAccepted} of {standing.MigrantsSent}",
            })]);
        var which = result.Stages.Count > 1
            ? $"These are for the longest of {result.Stages.Count} stages, {stage.Name}. "
            : "";
        ConsoleText.Line(
            $"  {which}Migration lets each build on the others, so this is no fair test; atoll compare is.");
    }
}
