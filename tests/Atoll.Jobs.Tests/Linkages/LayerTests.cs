using Atoll.Jobs.Results;
using Atoll.Mechanisms.Parts;
using Atoll.Testing;
using static Atoll.Jobs.Tests.Linkages.LinkageRuns;

namespace Atoll.Jobs.Tests.Linkages;

public class LayerTests
{
    /// <summary>Both its grounded links turn fully, and each sweeps over the other's pivot.</summary>
    private const string DragLink = "linkage: {joints: {O: [0, 0], B: [0, 40], C: [45, 30], Q: [10, 0], P: [25, 55]}, "
        + "ground: [O, Q], links: [[O, B], [B, C, P], [Q, C]], input: {crank: [O, B]}, point: P}\n"
        + "constraints: {minTransmission: 10}\n";

    [Fact]
    public void The_search_for_layers_agrees_with_trying_them_all()
    {
        var (random, counts) = (new Random(1), new HashSet<int>());
        for (var trial = 0; trial < 150; trial++)
        {
            const int Parts = 5;
            UInt128 Some(double chance) => Enumerable.Range(0, Parts)
                .Aggregate(
                    UInt128.Zero, (mask, part) => random.NextDouble() < chance ? mask | (UInt128.One << part) : mask);
            static bool Has(UInt128 mask, int part) => ((mask >> part) & 1) != 0;
            var pins = Enumerable.Range(0, 6).Select(_ => Some(0.25) | (UInt128.One << random.Next(Parts)))
                .Select(holders => new PinPassage(random.Next(3) == 0, holders, Some(0.3) & ~holders)).ToList();

            // Parts that share a pin touch, and so does one that sweeps over another's pin.
            bool Touch(int one, int other) => one != other && pins.Exists(pin =>
                Has(pin.Holders | pin.Sweepers, one) && Has(pin.Holders | pin.Sweepers, other)
                && (Has(pin.Holders, one) || Has(pin.Holders, other)));
            var all = Enumerable.Range(0, Parts).ToList();
            bool Works(int[] layers) =>
                !all.Exists(one => all.Exists(other => layers[one] == layers[other] && Touch(one, other)))
                && pins.TrueForAll(
                    pin => all.Where(part => Has(pin.Holders, part)).Select(part => layers[part]).ToList() is var held
                    && !all.Exists(part => Has(pin.Sweepers, part) && layers[part] < held.Max()
                        && layers[part] > (pin.OnFrame ? 0 : held.Min())));
            var fewest = Enumerable.Range(0, 3125)
                .Select(code => all.Select(part => 1 + code / (int)Math.Pow(Parts, part) % Parts).ToArray())
                .Where(Works).Min(layers => (int?)layers.Max());

            var found = new LayerSearch(
                [.. all.Select(one => all.Where(other => Touch(one, other))
                    .Aggregate(UInt128.Zero, (mask, other) => mask | (UInt128.One << other)))],
                pins).Fewest();
            Assert.Equal(fewest, found?.Max());
            Assert.True(found is null || Works(found));
            counts.Add(fewest ?? 0);
        }

        Assert.Superset(new HashSet<int> { 0, 3, 4, 5 }, counts);
    }

    [Fact]
    public void A_coupler_that_passes_over_the_shaft_goes_above_the_crank()
    {
        var assessment = Assess($"{Example("four-bar")}build: {{linkWidth: 12, pin: 4, thickness: 3, gap: 1}}");

        Assert.Equal([1, 2, 1], assessment.Drawing!.Layers);
        Assert.Equal(2, assessment.Figure("layers"));
        var kit = PartsKit.Of(assessment.Drawing, new(12, 4, 4, 3, 0, 0, 1, null))!;
        Assert.Equal([7, 7, 7, 7], kit.Pins.Select(kit.LengthOf));
    }

    [Fact]
    public void A_pin_gets_a_spacer_in_each_layer_that_it_only_passes()
    {
        var drawing = Assess($"{Example("four-bar")}  layers: [1, 2, 4]\nbuild: {{linkWidth: 12}}").Drawing!;

        var pins = PartsKit.Of(drawing, new(12, 4, 4, 3, 0, 0, 0, null))!.Pins;
        Assert.Equal(["O 0-1 ", "B 1-2 ", "C 2-4 3", "Q 0-4 1,2,3"], pins.Select(pin =>
            $"{drawing.Joints[pin.Joint].Name} {pin.From}-{pin.To} "
                + $"{string.Join(',', pin.Spacers.Select(spacer => spacer.Layer))}"));
    }

    [Fact]
    public void A_drag_link_has_no_layering_and_the_verdict_says_why()
    {
        var check = Assess($"{DragLink}build: {{linkWidth: 6}}").Checks.Single(each => each.Name == "layers");

        Assert.False(check.Passed);
        Assert.Matches(
            "link Q-C passes over the crank's shaft O .*; link O-B passes over the pin Q [^;]*$", check.Detail);
    }

    [Fact]
    public void Holes_that_run_into_each_other_fail()
    {
        var check = Assess($"{Example("four-bar")}build: {{linkWidth: 40, pin: 31}}")
            .Checks.Single(each => each.Name == "holes");

        Assert.False(check.Passed);
        Assert.Contains("O and B in the part O-B", check.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void A_search_moves_on_from_an_exact_fit_that_cannot_be_layered()
    {
        var free = Job.FromJson(DragLink).Mechanism;
        var path = free.Animate(free.DesignOf(free.Specification.Drawing!)!, 10)!.Poses
            .Select(pose => FormattableString.Invariant($"[{pose.Places[4].X}, {pose.Places[4].Y}]"));
        var task =
            $"{DragLink}targets: [{string.Join(", ", path)}]\nsearch: {{seed: 1, islands: 4, evaluations: 400000}}\n";

        var result = RunResult.FromJson(Run(Job.FromJson($"{task}build: {{linkWidth: 6}}")).ToJson());

        Assert.False(Assess($"{task}build: {{linkWidth: 6}}").Feasible);
        Assert.InRange(result.Figure("layers"), 2, 3);
        Assert.Equal(3, result.Design!.Drawing!.Layers.Count);
    }

    [Theory]
    [InlineData("layers: [1, 2]", "each of the 3 links")]
    [InlineData("layers: [0, 1, 2]", "the frame is layer 0")]
    [InlineData("actuatorLayer: 2", "left out")]
    public void Faulty_layers_are_refused(string key, string words) =>
        RefusalAssert.Says(() => Job.FromJson($"{Example("four-bar")}  {key}"), words);

    [Fact]
    public void A_result_of_format_1_opens_with_its_space_layers_and_load()
    {
        var result = RunResult.Load(Repository.PathOf("tests/Atoll.Jobs.Tests/Fixtures/built-result-1.json"));

        Assert.Equal(result.Design!.Drawing!.Layers.Max(), result.Figure("layers"));
        Assert.Superset(
            new HashSet<string> { "pivots", "within", "avoid", "layers", "holes" },
            result.Assessment!.Checks.Select(check => check.Name).ToHashSet());
        Assert.True(result.Figure("peakInput") > 0);
    }
}
