namespace Atoll.Jobs.Tests.Linkages;

public class LinkageRefusalTests
{
    private const string Path = "targets:\n  - [0, 0]\n  - [1, 1]\n  - [2, 0]";
    private const string Function = "targets:\n  - {crank: 0, output: 0}\n  - {crank: 20, output: 30}";

    [Theory]
    [InlineData("layout: five-bar\n" + Path, "line 1", "layout", "four-bar")]
    [InlineData("layout: auto", "no targets", "at least 2")]
    [InlineData("maxLinks: 4\nlayout: watt-1\n" + Path, "line 1", "6 links")]
    [InlineData("maxLinks: 2\n" + Path, "line 1", "maxLinks")]
    [InlineData("tradeOff: weight\n" + Path, "line 1", "tradeOff", "material")]
    [InlineData("tradeOff: [size, size]\n" + Path, "line 1", "two different")]
    [InlineData("tradeOff: [size, links, material]\n" + Path, "line 1", "one figure or two")]
    [InlineData("goodEnough: 0\n" + Path, "line 1", "goodEnough", "above 0")]
    [InlineData("match: curve\n" + Function, "line 3", "x and y", "match: points")]
    [InlineData("match: curve\ntargets: [[1, 1], [1, 1]]", "2 different")]
    [InlineData("tradeOff: size\nmethod: {nearStart: 0.1}\n" + Path, "line 2", "nearStart", "tradeOff")]
    [InlineData("layout: slider-crank\n" + Function, "line 3", "only its slider")]
    [InlineData("layout: watt-1\n" + Function, "line 1", "would do nothing")]
    [InlineData("layout: auto\ntargets: [[1, 1], [1, 1]]", "2 different")]
    [InlineData("layout: auto\ntargets: [{output: 0}, {output: 40}]", "no timing")]
    [InlineData("layout: auto\n" + Function + "\n  - {crank: 10, output: 40}", "line 5", "rise steadily")]
    [InlineData("input: actuator\n" + Function + "\n  - {crank: 20, output: 40}", "line 5", "stroke must rise")]
    [InlineData("input: actuator\ncrankDirection: clockwise\n" + Path, "line 2", "actuator")]
    [InlineData("layout: auto\n" + Path + "\n  - {dwell: true}\n  - [3, 3]", "line 6", "could fall anywhere")]
    [InlineData("layout: four-bar\nbounds: {O-C: 3}\n" + Path, "line 2", "bounds.O-C", "B-C-P")]
    [InlineData("layout: four-bar\nbounds: {B.x: 3}\n" + Path, "line 2", "no pivot")]
    [InlineData("layout: four-bar\nbounds: {O-B: -3}\n" + Path, "line 2", "above 0")]
    [InlineData("layout: four-bar\nbounds: {O-B: 1, Q-C: 50}\n" + Path, "line 2", "maxLinkRatio")]
    [InlineData("layout: four-bar\nconstraints: {equalLengths: [O-B]}\n" + Path, "line 2", "two lengths")]
    [InlineData("layout: four-bar\nconstraints: {equalLengths: [O-B = Q-C]}\nbounds: {O-B: 1, Q-C: "
        + "2}\n" + Path, "line 2", "share no length")]
    [InlineData("layout: four-bar\nmechanism: four-bar\n" + Path, "line 1", "layout")]
    [InlineData("mechanism: slider-crank\n" + Path, "--mechanism linkage --layout slider-crank")]
    public void A_task_that_cannot_be_stated_names_its_row_or_key(string job, params string[] parts) =>
        RefusalAssert.Says(() => Job.FromJson(job).Plan, parts);

    [Fact]
    public void A_row_that_only_a_search_refuses_is_named_with_a_drawing_too() => RefusalAssert.Says(
        () => Job.FromJson(
            "linkage: {joints: {O: [0, 0], B: [0, 3], C: [8, 7], Q: [8, 0]}, ground: [O, Q], "
            + "links: [[O, B], [B, C], [Q, C]], input: {crank: [O, B]}, output: [Q, C]}\n"
            + Function + "\n  - {dwell: true}\n  - {crank: 90, output: 5}").Plan,
        "line 5", "could fall anywhere");

    [Fact]
    public void A_drawing_that_dyads_cannot_solve_is_checked_but_not_searched()
    {
        var drawing = File.ReadAllText(Testing.Repository.PathOf("examples/drawings/stephenson-2.yaml"));
        var job = Job.FromJson($"{drawing}\n{Path}");
        RefusalAssert.Says(() => job.Plan, "dyad by dyad", "atoll evaluate");
    }

    [Theory]
    [InlineData("targets: [[0, 0], [1, 1], [2, 0]]", "rocker")]
    [InlineData("targets: [[0, 0], [1, 0], [1, 1], [0, 1]]", "crank")]
    [InlineData("targets: [{crank: 0, output: 0}, {crank: 100, output: 9}, {crank: 200, output: 5}]", "rocker")]
    [InlineData("targets: [{crank: 100, output: 0}, {crank: 220, output: 9}, {crank: 340, output: 5}, {crank: 440, "
        + "output: 1}]", "crank")]
    public void The_input_follows_the_rows_and_the_run_says_so(string targets, string input)
    {
        var job = Job.FromJson($"layout: auto\n{targets}");
        Assert.Equal(input, job.ToMap()["input"]);
        Assert.Contains(job.Mechanism.Notes, note => note.Contains("--input", StringComparison.Ordinal));
    }
}
