using Atoll.Jobs.Documents;
using Atoll.Jobs.Studies;
using Atoll.Jobs.Studies.Analysis;
using static Atoll.Jobs.Tests.Studies.StudySamples;

namespace Atoll.Jobs.Tests.Studies;

public sealed class MisleadingStudyTests
{
    [Fact]
    public void Three_functions_are_not_ranked_as_one() => RefusalAssert.Says(
        () => Load(Fixture("unlike-contestants.yaml")), "line 4", "'B' and 'A' differ in function");

    [Theory]
    [InlineData("rastrigin", "dimension: 2", "differ in dimension")]
    [InlineData("rastrigin", "shift: 1", "differ in shift")]
    [InlineData("rastrigin", "bounds: {x1: 0}", "differ in bounds.x1")]
    [InlineData("hybrid-25", "constraints: {minTransmission: 7}", "differ in constraints.minTransmission")]
    [InlineData("fish", "maxLinks: 4", "differ in maxLinks")]
    [InlineData("{input: sphere, search: {epochs: 5}}", "search: {islands: 24}", "budget is in epochs")]
    public void Contestants_may_differ_only_in_how_they_search(string problem, string own, string cause) =>
        RefusalAssert.Says(() => Parse($"{{problems: [{problem}], contestants: [de, {{name: own, {own}}}]}}"), cause);

    [Theory]
    [InlineData("sphere", "dimension: 10", "runs: 30", null)]
    [InlineData("sphere", "", "runs: 3", "3 runs each are too few for any verdict")]
    [InlineData("sphere", "search: {population: 4000}", "evaluations: 20000", "gives own fewer than 5 generations")]
    [InlineData("sphere", "", "search: {time: 1}", "a time limit ends the runs")]
    [InlineData("sphere, rastrigin, sphere", "", "", "sphere and sphere (2) are one problem")]
    [InlineData("g11", "start: {design: {x1: 0.7, x2: 0.49}}", "", "not all start from the same design")]
    [InlineData("fish", "search: {front: 9}", "", "search.front differs")]
    public void A_doubtful_plan_is_pointed_out(string problems, string own, string more, string? warning)
    {
        var study = Parse($"problems: [{problems}]\ncontestants: [de, {{name: own, {own}}}]\n{more}");

        var warnings = StudyWarnings.BeforeRuns(study).ToList();
        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, each => Assert.Contains(warning!, each));
    }

    [Fact]
    public void Unequal_budgets_and_infeasible_runs_are_pointed_out_and_a_low_infeasible_objective_wins_nothing()
    {
        var comparison = new StudyComparison(
            Parse("{problems: [g06], contestants: [de, ga], runs: 8}"),
            key => key.Contestant == 0 ? new(0, 5, true, 1000, 1, []) : new(0, -9, false, 500, 1, []));

        Assert.Contains("de is better than ga", comparison.Conclusion);
        Assert.Collection(
            comparison.Warnings,
            warning => Assert.Contains("de made a median of 1,000 evaluations, and ga 500", warning),
            warning => Assert.Contains("nothing feasible: 8 of ga", warning));
    }

    [Fact]
    public void A_stored_study_of_unlike_contestants_opens_but_gives_no_verdict()
    {
        var study = Parse("{problems: [rastrigin, g06], contestants: [de, ga], runs: 8}");
        var unlike = study.Problems[0] with { Jobs = [study.Problems[0].Jobs[0], JobLoader.Load("sphere")] };
        var text = (study with { Problems = [unlike, study.Problems[1]] }).ToJson();
        var stored = Study.Read(DocumentReader.Parse(text, "study.json"));

        var comparison = new StudyComparison(stored, key => new(0, key.Contestant, true, 1000, 1, []));

        Assert.Contains("no verdict: the contestants differ in function", comparison.Conclusion);
        Assert.Equal([null, "de"], comparison.Problems.Select(problem => problem.Pairs[0].Winner?.Name));
    }

    /// <summary>In its own box, each of these fronts would have the same hypervolume.</summary>
    [Fact]
    public void Fronts_of_objectives_are_measured_in_one_box()
    {
        var job = Job.FromJson("{mechanism: formula, variables: {x: [0, 1]}, maximise: [x, -x]}");
        var study = new Study("id", "name", 1, 8, new(), ["behind", "ahead"], [new("two", null, [job, job])]);

        var comparison = new StudyComparison(study, key => new(0, -key.Contestant, true, 1000, 1, [])
        {
            Front = [[10 + key.Contestant, key.Contestant], [key.Contestant, 10 + key.Contestant]],
        });

        Assert.Contains("ahead is better than behind", comparison.Conclusion);
        Assert.Equal(21.0 / 121, comparison.Problems[0].Contestants[1].Median, 1e-12);
    }
}
