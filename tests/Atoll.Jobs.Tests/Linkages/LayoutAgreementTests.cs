using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Layouts;

namespace Atoll.Jobs.Tests.Linkages;

/// <summary>The search and the checker share no kinematics, so where they agree both are likely to be right.</summary>
public class LayoutAgreementTests
{
    private static readonly Dictionary<string, string> Tasks = new()
    {
        ["path"] = "targets: [[0, 0], [10, 1], [20, 5], [26, 12], [24, 20], [15, 24], [6, 21], [3, 14], [4, 9]]",
        ["partly timed"] =
            "targets: [[0, 0], {x: 10, y: 1, crank: 20}, [20, 5], {x: 26, y: 12, crank: 70, weight: "
            + "3}, {x: 24}, [15, 24]]",
        ["poses"] = "targets: [{x: 0, y: 0, angle: 0}, {x: 9, y: 4, angle: 10}, {x: 14, y: 12, angle: 35}, [15, 17], "
            + "{x: 13, y: 22, angle: 40}]",
        ["in the world"] = "angles: {crank: world, coupler: world}\n"
            + "targets: [{x: 0, y: 0, crank: 100, coupler: 10}, {x: 9, y: 4, crank: 80, coupler: 20}, {x: 14, y: 12, "
            + "crank: 50, coupler: 45}]",
        ["function"] =
            "targets: [{crank: -20, output: 5}, {crank: 0, output: 20}, {crank: 25, output: 30}, {crank: 50, "
            + "output: 33, dwell: true}]",
        ["falling"] =
            "targets: [{crank: 0, output: 0}, {crank: -30, output: 20}, {crank: -50, output: 45}, "
            + "{crank: -80, output: 55}]",
        ["bounded"] =
            "bounds: {O-B: [8, 12], O.x: [-10, 0], O.y: 30}\ntargets: [[0, 0], [10, 1], [20, 5], [22, 12], [16, 18]]",
    };

    public static IEnumerable<object[]> Searches =>
        from layout in Layout.Named
        where !layout.IsAlias
        from input in (string[])["crank", "rocker", "actuator"]
        select new object[] { layout.Name, input };

    [Theory]
    [MemberData(nameof(Searches))]
    public void What_the_search_calls_feasible_passes_the_checks_with_the_same_objective(string layout, string input)
    {
        var compared = 0;
        List<string> faults = [];
        foreach (var (name, task) in Tasks)
        {
            Job job;
            try
            {
                job = Job.FromJson(
                    $"layout: {layout}\ninput: {input}\n{task}\nsearch: {{seed: 2, islands: 3, evaluations: "
                    + $"24000, archive: 4}}");
            }
            catch (InputException refusal) when (task.Contains("output", StringComparison.Ordinal))
            {
                Assert.Contains(layout, refusal.Message, StringComparison.Ordinal);
                continue;
            }

            var outcome = PlainLoop.Run(job.Plan);
            foreach (var found in outcome.Archives[0].Where(each => each.Rank.Feasible))
            {
                var verdict = job.Mechanism.Assess(job.Mechanism.Decode(found.Genes));
                if (!verdict.Feasible)
                    faults.Add($"{name}: {LinkageRuns.Failures(verdict)}");

                // The checker takes the best start for a column of angles, which the search may not have reached.
                var slack = 1e-6 * (found.Rank.Objective + 1e-5);
                var least = task.Contains("angle:", StringComparison.Ordinal)
                    || task.Contains("output", StringComparison.Ordinal) ? 0 : 1;
                if (!(verdict.Objective <= found.Rank.Objective + slack
                    && verdict.Objective >= least * found.Rank.Objective - slack))
                    faults.Add($"{name}: {verdict.Objective} against {found.Rank.Objective}");
                compared++;
            }

            var result = RunResult.Create(job, name, outcome, 0);
            Assert.True(result.Feasible, $"{name}: {LinkageRuns.Failures(result.Assessment!)}");
            Assert.Equal(result.ToJson(), RunResult.FromJson(result.ToJson()).ToJson());
        }

        Assert.True(faults.Count == 0, string.Join("\n", faults));
        Assert.InRange(compared, 5, 28);
    }

    [Fact]
    public void A_long_table_is_searched_on_a_few_rows_and_finished_on_all()
    {
        var (job, size) = new Testing.PlantedTask("four-bar", 8).Job(400);
        var result = LinkageRuns.OfText(job);
        Assert.Equal(400, result.Assessment!.Misses.Count);
        Assert.InRange(result.Figure("worstMiss"), 0, 1e-5 * size);
    }

    [Theory]
    [InlineData("")]
    [InlineData("search: {polish: false}")]
    [InlineData("method: {nearStart: 0.1}")]
    public void A_drawing_is_the_start_however_long_the_table(string keys)
    {
        var drawing = File.ReadAllText(Testing.Repository.PathOf("examples/drawings/four-bar.yaml"));
        var rows = Enumerable.Range(0, 70).Select(row => $"[{row}, {60 + row * row / 200}]");
        var job = Job.FromJson($"{drawing}\n{keys}\ntargets: [{string.Join(", ", rows)}]");
        Assert.Single(job.Plan.Open(Evolution.Plans.StageStart.First)!.Stage.Starts);
    }

    [Theory]
    [InlineData("de")]
    [InlineData("mabc")]
    [InlineData("tlbo")]
    [InlineData("shade")]
    [InlineData("ga")]
    public void Every_algorithm_gains_without_polishing(string algorithm)
    {
        double After(int evaluations) => LinkageRuns.Run(Job.FromJson(
            $"layout: four-bar\n{Tasks["poses"]}\nsearch: {{seed: 1, islands: 2, polish: false, algorithms: "
            + $"[{algorithm}], evaluations: {evaluations}}}"))
            .Figure("rmsMiss");
        Assert.True(After(100_000) < 0.5 * After(256));
    }
}
