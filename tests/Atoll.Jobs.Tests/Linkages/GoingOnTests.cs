using Atoll.Jobs.Documents;
using Atoll.Jobs.Results;

namespace Atoll.Jobs.Tests.Linkages;

/// <summary>Jobs that begin with what an earlier run found.</summary>
public class GoingOnTests
{
    private const string Loop = "targets: [[40, 0], [20, -3], [-5, 2], [-30, -2], [-46, 6], [-40, 19], [-22, 21], "
        + "[-4, 31], [14, 24], [33, 22], [47, 9]]";

    private const string Parts = "ground: [O, Q], links: [[O, B], [B, C, P], [Q, C]], point: P";
    private const string Joints = "joints: {O: [0, 0], B: [0, 30], C: [82, 70], Q: [80, 0], P: [40, 78]}";
    private const string FourBar = $"{{{Joints}, {Parts}, input: {{crank: [O, B]}}}}";

    [Theory]
    [InlineData($"match: curve\n{Loop}")]
    [InlineData($"tradeOff: [links, size]\n{Loop}")]
    [InlineData("targets: [{x: 0, y: 0, coupler: 0}, {x: 9, y: 12, coupler: 10}, {x: 14, y: 30, coupler: 14}, "
        + "{x: 28, y: 41, coupler: 35}, {x: 47, y: 44, coupler: 41}, {x: 60, y: 55, coupler: 70}]\ntradeOff: size")]
    [InlineData("targets: [{crank: 0, output: 0}, {crank: 20, output: 4}, {crank: 40, output: 17}, "
        + "{crank: 60, output: 24}, {crank: 80, output: 25}, {crank: 100, output: 33}]\ntradeOff: size")]
    [InlineData("input: actuator\ntradeOff: size\n"
        + "targets: [[0, 0], [10, 9], [17, 22], [30, 25], [41, 21], [55, 27], [62, 40], [61, 52], [70, 61]]")]
    public void One_epoch_from_a_front_fits_as_well_as_the_run_that_found_it(string task)
    {
        var first = LinkageRuns.Run(
            Job.FromJson($"{task}\nmaxLinks: 6\nsearch: {{seed: 1, islands: 2, front: 6, evaluations: 120000}}"));
        var front = JsonText.Write(first.Front.Select(each => DrawingFormat.Write(each.Design.Drawing!)));
        RunResult Brief(string more) => LinkageRuns.Run(Job.FromJson(Job.FromJson(
            $"{task}\nmaxLinks: 6\n{more}search: {{seed: 2, islands: 2, epochs: 1, migration: {{interval: 64}}}}")
            .ToJson()));

        var (again, afresh) = (Brief($"startingFront: {front.ReplaceLineEndings(" ")}\n"), Brief(""));

        var best = first.Front[0].Assessment.Objective;
        Assert.InRange(again.Front[0].Assessment.Objective, 0, 1.02 * best + 1e-9);
        Assert.False(afresh.Feasible && afresh.Assessment!.Objective <= 1.02 * best + 1e-9);
    }

    [Theory]
    [InlineData($"layout: watt-1\nstartingFront: [{FourBar}]", "needs layout: auto")]
    [InlineData($"input: actuator\nstartingFront: [{FourBar}]", "number 1, that this search could not have made")]
    [InlineData($"startingFront: {FourBar}", "unknown key|a list|map")]
    [InlineData("startingFront: [{joints: {}}]", "joints")]
    [InlineData("layout: auto\nmethod: {keepStart: true}", "needs a design to keep")]
    public void What_cannot_be_gone_on_from_is_refused(string keys, string cause) => Assert.Matches(
        cause, Assert.Throws<Evolution.Settings.InputException>(() => Job.FromJson($"{Loop}\n{keys}")).Message);

    [Theory]
    [InlineData($"linkage: {FourBar}\nmatch: curve\ntradeOff: size", true)]
    [InlineData($"linkage: {FourBar}\nconstraints: {{minTransmission: 80}}", false)]
    [InlineData($"mechanism: four-bar\nstart: {{linkage: {FourBar}}}", true)]
    public void A_kept_start_is_the_result_whether_it_passes_or_not(string keys, bool passes)
    {
        var result = LinkageRuns.OfText($"{Loop}\n{keys}\nmethod: {{keepStart: true}}");

        Assert.Equal((passes, 1, 0), (result.Feasible, result.Epochs, result.Alternatives.Count));
        Assert.Equal(80, result.Distance("O", "Q"), 1e-9);
        Assert.Equal(double.Hypot(40, 48), result.Distance("B", "P"), 1e-9);
    }
}
