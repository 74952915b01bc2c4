using Atoll.Evolution.Plans;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Studies.Statistics;

namespace Atoll.Jobs.Studies.Analysis;

/// <summary>A finished study with its statistics.</summary>
internal sealed class Comparison
{
    public Comparison(Study study, Func<RunKey, StudyRun> runOf)
    {
        Study = study;
        Contests = [.. study.Problems.Select((problem, place) => new Contest(
            problem.Name, problem.Jobs[0].Mechanism.Problem.Maximises, problem.Target, study.Contestants,
            [.. study.Contestants.Select((_, contestant) => RunsOf(place, contestant))], study.Judging))];
        Friedman = Contests.Count > 1 ? OmnibusTest.Friedman([.. Contests.Select(contest => contest.Medians)]) : null;

        List<StudyRun> RunsOf(int problem, int contestant) =>
            [.. Enumerable.Range(0, study.Runs).Select(run => runOf(new(problem, contestant, run)))];
    }

    public Study Study { get; }

    /// <summary>One for each problem.</summary>
    public IReadOnlyList<Contest> Contests { get; }

    /// <summary>Null if there is only one problem.</summary>
    public OmnibusTest? Friedman { get; }

    public string Verdict => Friedman is null
        ? VerdictOn(Contests[0])
        : Analysis.Verdict.Across(Friedman, Study.Contestants, Contests.Count, Study.Judging);

    public bool AnyFeasible => Contests.SelectMany(contest => contest.Runs).Any(run => run.Feasible);

    /// <summary>How the runs were made, in sentences fit for a paper's method.</summary>
    public string Protocol
    {
        get
        {
            var searches = Study.Problems.SelectMany(problem => problem.Jobs).Select(job => job.Search).ToList();
            var layout = searches.DistinctBy(search => (search.Islands, search.Population)).ToList() is [var all]
                ? $", on {Words.Count(all.Islands, "island")} of {all.Population}"
                : "";
            var digits = Study.Judging.Digits is { } count
                ? $" Objectives are ranked at {Words.Count(count, "significant digit")}."
                : "";
            return $"{Study.Runs} independent runs of each contestant, of {Budget()}{layout}; "
                + $"seed {Study.Seed}. {Help(searches)}{digits}";
        }
    }

    public string VerdictOn(Contest contest) => Analysis.Verdict.Of(contest, Study.Judging);

    public string ToJson() => JsonText.Write(new JsonMap
    {
        [JobKeys.FormatVersion] = Study.FormatVersion,
        ["status"] = "finished",
        ["name"] = Study.Name,
        ["seed"] = Study.Seed,
        ["runs"] = Study.Runs,
        ["level"] = Study.Judging.Level,
        ["digits"] = Study.Judging.Digits,
        ["protocol"] = Protocol,
        ["verdict"] = Verdict,
        ["problems"] = Contests.Select(contest => new JsonMap
        {
            ["name"] = contest.Name,
            ["maximised"] = contest.Maximises,
            ["target"] = contest.Target,
            ["kruskalWallis"] = Write(contest.KruskalWallis),
            ["verdict"] = VerdictOn(contest),
        }),
        ["contestants"] = Contests.Zip(Study.Problems).SelectMany(
            each => each.First.Entrants.Zip(each.Second.Jobs, (entrant, job) => Write(each.First, entrant, job.Search))),
        ["pairs"] = Contests.SelectMany(contest => contest.Pairs.Select(pair => new JsonMap
        {
            ["problem"] = contest.Name,
            ["a"] = pair.A.Name,
            ["b"] = pair.B.Name,
            ["p"] = pair.Test.P,
            ["pHolm"] = pair.PHolm,
            ["a12"] = pair.Test.A12,
            ["exact"] = pair.Test.Exact,
            ["better"] = pair.Winner?.Name,
        })),
        ["friedman"] = Friedman is null ? null : Write(Friedman),
    });

    private static JsonMap Write(OmnibusTest test) =>
        new() { ["statistic"] = test.Statistic, ["p"] = test.P, ["meanRanks"] = test.MeanRanks };

    private static JsonMap Write(Contest contest, Entrant entrant, SearchSettings search) => new()
    {
        ["problem"] = contest.Name,
        ["name"] = entrant.Name,
        ["polish"] = search.Polish,
        ["restarts"] = search.Restarts,
        ["best"] = entrant.Best,
        ["median"] = entrant.Median,
        ["mean"] = entrant.Mean,
        ["worst"] = entrant.Worst,
        ["standardDeviation"] = entrant.Deviation,
        ["shareFeasible"] = (double)entrant.FeasibleRuns / entrant.Runs.Count,
        ["shareReached"] = (double)entrant.Reached(contest.Target) / entrant.Runs.Count,
        ["expectedEvaluations"] = entrant.ExpectedEvaluations(contest.Target),
        ["objectives"] = entrant.Runs.Select(run => run.Objective),
        ["feasible"] = entrant.Runs.Select(run => run.Feasible),
        ["evaluations"] = entrant.Runs.Select(run => run.Evaluations),
        ["seeds"] = entrant.Runs.Select(run => run.Seed),
    };

    private static string Help(SearchSettings search) => (search.Polish, search.Restarts) switch
    {
        (false, false) => "bare, without polishing or restarts",
        (false, true) => "with restarts but no polishing",
        (true, false) => "with polishing but no restarts",
        _ => "with polishing and restarts",
    };

    private string Help(List<SearchSettings> searches)
    {
        var names = Study.Contestants;
        var kinds = searches.Select((search, index) => (Help: Help(search), Name: names[index % names.Count]))
            .Distinct().GroupBy(each => each.Help, each => each.Name).ToList();
        var charged = searches.Any(search => search.Polish) ? " Polishing is charged in evaluations." : "";
        return kinds is [var only]
            ? $"They are compared {only.Key}.{charged}"
            : $"Run {string.Join("; ", kinds.Select(kind => $"{kind.Key}: {Analysis.Verdict.List([.. kind])}"))}.{charged}";
    }

    /// <summary>Says what was spent rather than what was allowed: a limit of time or epochs can make it uneven.</summary>
    private string Budget()
    {
        var spent = Contests.Select(contest => contest.Runs.Select(run => run.Evaluations).ToHashSet()).ToList();
        long least = spent.Min(each => each.Min()), most = spent.Max(each => each.Max());
        var evenness = spent.All(each => each.Count == 1) ? "equal on each problem" : "not all equal";
        return least == most ? $"{least:N0} evaluations each" : $"{least:N0} to {most:N0} evaluations ({evenness})";
    }
}
