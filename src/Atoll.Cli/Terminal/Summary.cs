using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Mechanisms.Model;
using Atoll.Reports;

namespace Atoll.Cli.Terminal;

/// <summary>What a person reads before a run and after it.</summary>
internal static class Summary
{
    /// <summary>Says on standard error what was read and what the run will use.</summary>
    /// <param name="threads">Null for a run on a cluster.</param>
    public static void Announce(Job job, int? threads)
    {
        foreach (var note in job.Notes)
            Screen.Note(note);
        var search = job.Search;
        var targets = job.Targets.Count > 0 ? $"{Words.Count(job.Targets.Count, "target")}, " : "";
        var free = job.Mechanism.Variables.Count(variable => !variable.Range.IsFixed);
        Screen.Note($"{job.Name}: {job.Family.Name}, {targets}{Words.Count(free, "variable")}");
        var algorithms = string.Join(", ", search.Algorithms.Take(search.Islands).Distinct());
        Screen.Note(
            $"{Words.Count(search.Islands, "island")} of {search.Population} ({algorithms}), "
            + $"topology {search.Values.Word(SearchSettings.TopologySetting)}, "
            + $"{(search.Polish ? "polishing" : "no polishing")}, "
            + $"{(threads is { } count ? $"{Words.Count(count, "thread")}, " : "")}seed {search.Seed}");
        Screen.Note($"Budget: {Budget(search.Stop)}");
        if (threads > search.Islands)
            Screen.Note(
                $"There are more threads than islands, so only {search.Islands} can work. "
                + "Raise --islands to use them all.");
    }

    public static void Show(RunResult result)
    {
        Screen.Line();
        if (result.Design is { } design)
            Show(Review.Of(result.Job, design));
        else
            Screen.Line($"{result.Job.Name}: the search found no design that could be scored.");
        Screen.Line();
        Screen.Line(
            $"Search: {Format.Count(result.Evaluations)} evaluations in {Words.Count(result.Epochs, "epoch")} and "
            + $"{Format.Duration(result.Seconds)}, seed {result.Job.Search.Seed}. {Ending(result)}");
        ShowStandings(result);
        if (result.Alternatives is [var next, ..])
        {
            Screen.Line(
                $"Alternatives: {result.Alternatives.Count} more that pass, "
                + $"the best with objective {Format.Number(next.Assessment.Objective)}.");
        }
    }

    public static void Show(Review review)
    {
        var (job, design, assessment) = (review.Job, review.Design, review.Assessment);
        Screen.Line($"{job.Name}: {job.Family.Name}, {(assessment.Feasible ? "feasible" : "NOT FEASIBLE")}");
        Screen.Table([
            ["Objective", Format.Number(assessment.Objective)],
            .. assessment.Figures.Select(figure =>
                new[] { figure.Label, Format.Amount(figure.Value, figure.Quantity, job.LengthUnit, figure.Unit) })]);
        Screen.Line();
        Screen.Line("Dimensions");
        Screen.Table(job.Mechanism.Variables.Index().Where(each => !each.Item.PerTarget).Select(each => new[]
        {
            each.Item.Name,
            Format.Amount(design.Values[each.Index], each.Item.Quantity, job.LengthUnit),
            each.Item.Description,
        }));
        if (design.Branches.Count > 0)
        {
            var branches = string.Join(", ", design.Branches.Select(branch => branch > 0 ? "+1" : "-1"));
            Screen.Line(
                $"  Branch {branches}; the input turns "
                + $"{(design.Clockwise ? DesignFile.Clockwise : DesignFile.Anticlockwise)}.");
        }

        Screen.Line();
        Screen.Line("Checks");
        Screen.Table(assessment.Checks.Select(check =>
            new[] { check.Passed ? "pass" : check.Required ? "FAIL" : "note", check.Name, check.Detail }));
        if (review.Sensitivity is { } sensitivity)
            Screen.Line($"Tolerance: {sensitivity.Summary}");
        foreach (var warning in review.Warnings)
            Screen.Line($"Warning: {warning}");
    }

    /// <summary>The checks that make a design infeasible, in one sentence or more.</summary>
    public static string Failures(Assessment assessment) =>
        assessment.Checks.Where(check => check.Required && !check.Passed).ToList() is { Count: > 0 } failed
            ? string.Join(" ", failed.Select(check => $"{check.Name}: {check.Detail}"))
            : "assembly: It cannot be scored at every target.";

    /// <summary>Of two limits that contradict each other, the best design fails one and only just keeps the other.</summary>
    public static string TightLimits(Assessment assessment) => string.Concat(assessment.Checks
        .Where(check => check is { Required: true, Passed: true, Value: { } value, Limit: { } limit }
            && Math.Abs(value - limit) < 0.01 * Math.Abs(limit))
        .Select(check => $" It is also at the limit of {check.Name}."));

    private static string Budget(StoppingRule rule)
    {
        string?[] limits =
        [
            rule.Evaluations is { } evaluations ? Words.Count(evaluations, "evaluation") : null,
            rule.Epochs is { } epochs ? Words.Count(epochs, "epoch") : null,
            rule.Seconds is { } seconds ? $"{seconds} s" : null,
            rule.HasBudget ? null : "until more search is unlikely to help",
            rule.Target is { } target ? $"until the objective reaches {target}" : null,
        ];
        return string.Join(", or ", limits.OfType<string>());
    }

    private static string Ending(RunResult result) => result.Stop switch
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
        Screen.Table([
            ["algorithm", "islands", "own best", "improvements", "migrants accepted"],
            .. stage.Standings.Select(standing => new[]
            {
                standing.Algorithm,
                $"{standing.Islands}",
                standing.Best is { Feasible: true } best ? Format.Number(best.Objective) : "none feasible",
                $"{standing.Improvements}",
                $"{standing.MigrantsAccepted} of {standing.MigrantsSent}",
            })]);
        var which = result.Stages.Count > 1
            ? $"These are for the longest of {result.Stages.Count} stages, {stage.Name}. "
            : "";
        Screen.Line($"  {which}Migration lets each build on the others, so this is no fair test; atoll compare is.");
    }
}
