using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Studies.Statistics;

namespace Atoll.Jobs.Studies.Analysis;

/// <summary>A finished study with its statistics.</summary>
internal sealed class StudyComparison
{
    public StudyComparison(Study study, Func<StudyRunKey, StudyRun> runOf)
    {
        Study = study;
        Problems = [.. study.Problems.Select((problem, place) => Compare(problem, [.. RunsOn(place)]))];
        Friedman = Problems.Count > 1 ? OmnibusTest.Friedman([.. Problems.Select(problem => problem.Medians)]) : null;
        Warnings = [.. StudyWarnings.BeforeRuns(study), .. Problems.SelectMany(StudyWarnings.AfterRuns)];

        IEnumerable<List<StudyRun>> RunsOn(int problem) => study.Contestants.Select((_, contestant) =>
            Enumerable.Range(0, study.Runs).Select(run => runOf(new(problem, contestant, run))).ToList());
    }

    public Study Study { get; }

    /// <summary>One for each problem.</summary>
    public IReadOnlyList<ProblemComparison> Problems { get; }

    /// <summary>Null if there is only one problem.</summary>
    public OmnibusTest? Friedman { get; }

    /// <summary>What a reader must know before trusting a conclusion.</summary>
    public IReadOnlyList<string> Warnings { get; }

    public string Conclusion => Friedman is null ? ConclusionOn(Problems[0])
        : Problems.FirstOrDefault(problem => problem.UnlikeKey is not null) is { } unlike ? ConclusionOn(unlike)
        : ConclusionText.Across(Friedman, Study.Contestants, Problems, Study.Significance);

    public bool AnyFeasible => Problems.SelectMany(problem => problem.Runs).Any(run => run.Feasible);

    /// <summary>How the runs were made, in sentences fit for a paper's method.</summary>
    public string Protocol
    {
        get
        {
            var searches = Study.Jobs.Select(job => job.Search).ToList();
            var islands = searches.DistinctBy(search => (search.Islands, search.Population)).ToList() is [var all]
                ? $", on {MessageText.Count(all.Islands, "island")} of {all.Population}"
                : "";
            var digits = Study.Significance.Digits is { } count
                ? $" Objectives are ranked at {MessageText.Count(count, "significant digit")}."
                : "";
            var fronts = Problems.Any(problem => problem.Measure != "objective")
                ? " Fronts are ranked by their hypervolume."
                : "";
            return $"{Study.Runs} independent runs of each contestant, of {DescribeBudget()}{islands}; "
                + $"seed {Study.Seed}. {DescribeAids(searches)}{fronts}{digits}";
        }
    }

    public string ConclusionOn(ProblemComparison problem) => ConclusionText.Of(problem, Study.Significance);

    public string ToJson() => JsonText.Write(new JsonMap
    {
        [JobKeys.FormatVersion] = Study.FormatVersion,
        ["status"] = "finished",
        ["name"] = Study.Name,
        ["seed"] = Study.Seed,
        ["runs"] = Study.Runs,
        ["level"] = Study.Significance.Level,
        ["digits"] = Study.Significance.Digits,
        ["protocol"] = Protocol,
        ["verdict"] = Conclusion,
        ["warnings"] = Warnings,
        ["problems"] = Problems.Select(problem => new JsonMap
        {
            ["name"] = problem.Name,
            ["measure"] = problem.Measure,
            ["maximised"] = problem.Maximises,
            ["target"] = problem.Target,
            ["kruskalWallis"] = Write(problem.KruskalWallis),
            ["verdict"] = ConclusionOn(problem),
        }),
        ["contestants"] = Problems.Zip(Study.Problems).SelectMany(
            each => each.First.Contestants.Zip(
                each.Second.Jobs, (contestant, job) => Write(each.First, contestant, job.Search))),
        ["pairs"] = Problems.SelectMany(problem => problem.Pairs.Select(pair => new JsonMap
        {
            ["problem"] = problem.Name,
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

    private static JsonMap Write(ProblemComparison problem, ContestantRuns contestant, SearchSettings search) => new()
    {
        ["problem"] = problem.Name,
        ["name"] = contestant.Name,
        ["polish"] = search.Polish,
        ["restarts"] = search.Restarts,
        ["best"] = contestant.Best,
        ["median"] = contestant.Median,
        ["mean"] = contestant.Mean,
        ["worst"] = contestant.Worst,
        ["standardDeviation"] = contestant.StandardDeviation,
        ["shareFeasible"] = (double)contestant.FeasibleRuns / contestant.Runs.Count,
        ["shareReached"] = (double)contestant.Reached(problem.Target) / contestant.Runs.Count,
        ["expectedEvaluations"] = contestant.ExpectedEvaluations(problem.Target),
        ["objectives"] = contestant.Runs.Select(run => run.Objective),
        ["feasible"] = contestant.Runs.Select(run => run.Feasible),
        ["evaluations"] = contestant.Runs.Select(run => run.Evaluations),
        ["seeds"] = contestant.Runs.Select(run => run.Seed),
    };

    private static string DescribeAids(SearchSettings search) => (search.Polish, search.Restarts) switch
    {
        (false, false) => "bare, without polishing or restarts",
        (false, true) => "with restarts but no polishing",
        (true, false) => "with polishing but no restarts",
        _ => "with polishing and restarts",
    };

    private ProblemComparison Compare(StudyProblem problem, List<List<StudyRun>> runs)
    {
        var (mechanism, ofFronts) = (problem.Jobs[0].Mechanism, problem.ComparesFronts || problem.HasSeveralObjectives);
        var measured = problem.HasSeveralObjectives
            ? CommonHypervolume.For(runs.SelectMany(own => own), mechanism.Objectives, mechanism.Problem.InOwnSense(1))
            : run => ofFronts ? run.ByHypervolume() : run;
        return new(
            problem.Name, ofFronts || mechanism.Problem.Maximises, problem.Target, Study.Contestants,
            [.. runs.Select(own => own.Select(measured).ToList())], Study.Significance, problem.FirstUnlike()?.Key)
        {
            Measure = ofFronts ? "hypervolume" : "objective",
            HasHistories = !problem.HasSeveralObjectives,
        };
    }

    private string DescribeAids(List<SearchSettings> searches)
    {
        var names = Study.Contestants;
        var kinds = searches.Select((search, index) => (Aids: DescribeAids(search), Name: names[index % names.Count]))
            .Distinct().GroupBy(each => each.Aids, each => each.Name).ToList();
        var charged = searches.Any(search => search.Polish) ? " Polishing is charged in evaluations." : "";
        var clauses = kinds.Select(kind => $"{kind.Key}: {MessageText.JoinWithAnd([.. kind])}");
        return kinds is [var only]
            ? $"They are compared {only.Key}.{charged}"
            : $"Run {string.Join("; ", clauses)}.{charged}";
    }

    /// <summary>
    /// Says what was spent rather than what was allowed: a limit of time or epochs can make it uneven.
    /// </summary>
    private string DescribeBudget()
    {
        var spent = Problems.Select(problem => problem.Runs.Select(run => run.Evaluations).ToHashSet()).ToList();
        long least = spent.Min(each => each.Min()), most = spent.Max(each => each.Max());
        var evenness = spent.All(each => each.Count == 1) ? "equal on each problem" : "not all equal";
        return least == most ? $"{least:N0} evaluations each" : $"{least:N0} to {most:N0} evaluations ({evenness})";
    }
}
