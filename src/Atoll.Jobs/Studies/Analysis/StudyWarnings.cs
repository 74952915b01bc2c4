using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Studies.Statistics;
using Atoll.Mechanisms.Methods;

namespace Atoll.Jobs.Studies.Analysis;

/// <summary>The ways in which a study that is allowed could still mislead, each as a sentence or two.</summary>
internal static class StudyWarnings
{
    /// <summary>Median numbers of evaluations within this share of each other are one budget.</summary>
    private const double EvenBudget = 0.02;

    /// <summary>With fewer generations, the starting population decides more than the algorithm does.</summary>
    private const int FewestGenerations = 5;

    /// <summary>What the plan alone shows, so that nobody waits for runs that can settle nothing.</summary>
    public static IEnumerable<string> BeforeRuns(Study study)
    {
        var pairs = study.Contestants.Count * (study.Contestants.Count - 1) / 2;
        var enough = MannWhitneyTest.FewestRuns(pairs, study.Significance.Level, study.Runs);
        if (enough > study.Runs)
        {
            yield return $"{study.Runs} runs each are too few for any verdict: even a clean sweep would not show a "
                + $"difference. That takes at least {enough} runs.";
        }

        foreach (var warning in study.Problems.SelectMany(problem => OfPlan(problem, study.Contestants)))
            yield return warning;
        var alike = study.Problems.GroupBy(problem => string.Concat(StudyProblem.Identity(problem.Jobs[0])));
        foreach (var names in alike.Where(same => same.Count() > 1).Select(same => same.Select(each => each.Name)))
            yield return $"{Names(names)} are one problem, which counts more than once in the ranks across problems.";
    }

    /// <summary>What only the runs show.</summary>
    public static IEnumerable<string> AfterRuns(ProblemComparison problem)
    {
        var spent = problem.Contestants.Select(contestant => (
            contestant.Name,
            Median: Quantile.Of([.. contestant.Runs.Select(run => (double)run.Evaluations).Order()], 0.5))).ToList();
        var (least, most) = (spent.MinBy(each => each.Median), spent.MaxBy(each => each.Median));
        if (least.Median < (1 - EvenBudget) * most.Median)
        {
            yield return $"On {problem.Name}, the budgets were unequal: {most.Name} made a median of {most.Median:N0} "
                + $"evaluations, and {least.Name} {least.Median:N0}. A difference may come from that.";
        }

        if (problem.Measure != "objective" && problem.Runs.Count(run => run is { Feasible: true, Objective: 0 }) > 1)
        {
            yield return $"On {problem.Name}, some fronts lie wholly outside the box in which hypervolume is measured. "
                + "They tie at 0, however they differ.";
        }

        var failing = problem.Contestants.Where(contestant => contestant.FeasibleRuns < contestant.Runs.Count).ToList();
        if (failing.Count > 0 && problem.Contestants.Any(contestant => contestant.FeasibleRuns > 0))
        {
            var counts = failing.Select(each => $"{each.Runs.Count - each.FeasibleRuns} of {each.Name}");
            yield return $"On {problem.Name}, some runs found nothing feasible: {Names(counts)}. They rank last "
                + "whatever their objective, and the means leave them out, which flatters those contestants.";
        }
    }

    private static IEnumerable<string> OfPlan(StudyProblem problem, IReadOnlyList<string> names)
    {
        var (opening, jobs) = ($"On {problem.Name},", problem.Jobs);
        List<string> Those(Func<Job, bool> holds) => [.. names.Where((_, index) => holds(jobs[index]))];
        bool Differ<T>(Func<Job, T> value) => jobs.DistinctBy(value).Count() > 1;

        if (jobs[0].Search.Stop.Seconds is not null)
        {
            yield return $"{opening} a time limit ends the runs, so the outcome depends on the machine and its load, "
                + "and will not repeat.";
        }

        if (Those(job => job.Search.Stop.Evaluations < FewestGenerations * job.Search.Islands * job.Search.Population)
            is [_, ..] starved)
        {
            yield return $"{opening} the budget gives {Names(starved)} fewer than {FewestGenerations} generations, so "
                + "the starting points count for more than the algorithm. Raise it, or use fewer or smaller islands.";
        }

        if (Differ(job => string.Join(',', job.Start?.Values ?? [])))
            yield return $"{opening} not all start from the same design, and a start's own cost is not counted.";
        if (Differ(job => job.Mechanism.Values[StartingDesign.NearStart]))
            yield return $"{opening} {StartingDesign.NearStart.Key} differs, so some search a smaller space.";
        if ((problem.ComparesFronts || problem.HasSeveralObjectives) && Differ(job => job.Search.FrontSize))
        {
            yield return $"{opening} {SearchSettings.FrontSizeSetting.Key} differs, and a front of more designs has "
                + "more hypervolume for that alone.";
        }
    }

    private static string Names(IEnumerable<string> names) => MessageText.JoinWithAnd([.. names]);
}
