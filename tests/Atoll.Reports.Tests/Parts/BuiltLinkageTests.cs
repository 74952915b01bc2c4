using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Reviews;
using Atoll.Reports.Tests.Exports;
using Atoll.Testing;

namespace Atoll.Reports.Tests.Parts;

/// <summary>Searches and drawings with a space and parts, judged from outside.</summary>
public sealed class BuiltLinkageTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("four-bar", 1, "", true)]
    [InlineData("four-bar", 2, "rocker", false)]
    [InlineData("four-bar", 3, "actuator", true)]
    [InlineData("slider-crank", 4, "", true)]
    [InlineData("watt-1", 5, "", false)]
    [InlineData("stephenson-3", 6, "rocker", true)]
    [InlineData("six-bar", 7, "", true)]
    [InlineData("eight-bar", 8, "curve", true)]
    public async Task A_random_result_keeps_its_space_and_nothing_collides(
        string layout, int seed, string kind, bool built)
    {
        var (text, size) = new PlantedTask(layout, seed, rocks: kind is "rocker" or "actuator").Job(12);
        var shapes = new RandomSpace(text, Math.Max(size, 60), seed);
        text = kind == "actuator" ? text.Replace("input: rocker", "input: actuator", StringComparison.Ordinal) : text;
        var job = Job.FromJson($$"""
            {{text}}units: mm
            match: {{(kind == "curve" ? "curve" : "points")}}
            space:
              pivots: [{{shapes.Box()}}, {{shapes.Circle()}}]
              within: {{shapes.LargeStar()}}
              avoid: [{{shapes.Circle()}}, {{shapes.SmallStar()}}]
              clearance: 1
            build: {{(built ? "{linkWidth: 7, pin: 2.5, thickness: 2}" : "null")}}
            search: {seed: 1, islands: 4, evaluations: 200000}
            """);
        var result = RunResult.FromJson(RunResult.Create(job, "test", PlainLoop.Run(job.Plan, threads: 2), 0).ToJson());
        Assert.True(result.Feasible, string.Join(' ', result.Assessment!.Checks.Select(check => check.Detail)));

        var gaps = await OutsideReaders.GapsAsync(result.Job, result.Design!, folder);
        Assert.All(gaps, gap => Assert.True(gap.Value >= (gap.Key == "avoid" ? 1 : -1e-9), $"{gap}"));
        Assert.Equal(ValueOf(result.Assessment, "avoid"), gaps["avoid"], 1e-2);
        Assert.Equal(-ValueOf(result.Assessment, "within"), gaps["within"], 1e-2);
        Assert.Equal(built, result.Assessment.Drawing!.Layers.Count > 0);
        ReportWriter.Write(result, folder.Path);
        var drawn = (await Dxf.ReadAsync(folder.PathOf("mechanism.dxf")))[0];
        Assert.Empty(drawn.Faults);
        Assert.Equal(
            [2, 1, 2], ((string[])["PIVOTS", "WITHIN", "AVOID"]).Select(name => drawn.On($"SPACE_{name}").Count));
        if (built)
            await AssertPartsAsync(result.Job, result.Design!);
    }

    [Theory]
    [InlineData("four-bar", "{linkWidth: 12, pin: 4, thickness: 3, fit: 0.2, kerf: 0.3, gap: 0.5, sheet: 150}")]
    [InlineData("jansen-leg", "{linkWidth: 3, pin: 1, thickness: 0.5}")]
    [InlineData("scissor-lift", "{linkWidth: 40, pin: 16, thickness: 10}")]
    [InlineData("stephenson-2", "{linkWidth: 4, pin: 1, thickness: 2}")]
    public async Task A_drawing_is_layered_and_its_parts_are_read_back(string example, string build)
    {
        var job =
            Job.FromJson($"{File.ReadAllText(Repository.PathOf($"examples/drawings/{example}.yaml"))}build: {build}");
        var design = job.Mechanism.DesignOf(job.Mechanism.Specification.Drawing!)!;
        var assessment = job.Mechanism.Assess(design);
        Assert.True(assessment.Feasible, string.Join(' ', assessment.Checks.Select(check => check.Detail)));

        Assert.All(await OutsideReaders.GapsAsync(job, design, folder), gap => Assert.True(gap.Value > 0, $"{gap}"));
        ReportWriter.Write(job, design, folder.Path);
        await AssertPartsAsync(job, design);
    }

    /// <summary>The outside judge must be able to fail, and must fail where the checker does.</summary>
    [Theory]
    [InlineData("[2, 1, 3]", "pins", "link B-C-P hits the crank's shaft O")]
    [InlineData("[1, 1, 2]", "links", "link O-B hits link B-C-P")]
    public async Task Layers_that_collide_are_found_by_both(string layers, string kind, string words)
    {
        var drawing = File.ReadAllText(Repository.PathOf("examples/drawings/four-bar.yaml"));
        var job = Job.FromJson($"{drawing}  layers: {layers}\nbuild: {{linkWidth: 12, pin: 4}}");
        var design = job.Mechanism.DesignOf(job.Mechanism.Specification.Drawing!)!;

        Assert.True((await OutsideReaders.GapsAsync(job, design, folder))[kind] < 0);
        var check = job.Mechanism.Assess(design).Checks.Single(each => each.Name == "layers");
        Assert.False(check.Passed);
        Assert.Contains(words, check.Detail, StringComparison.Ordinal);
        ReportWriter.Write(job, design, folder.Path);
        Assert.False(Directory.Exists(folder.PathOf("parts")));
    }

    private static double ValueOf(Assessment assessment, string check) =>
        assessment.Checks.Single(each => each.Name == check).Value!.Value;

    private static List<double> Distances(IReadOnlyList<double[]> places) =>
        [.. places.SelectMany((one, index) => places.Take(index)
            .Select(other => double.Hypot(one[0] - other[0], one[1] - other[1]))).Order()];

    private async Task AssertPartsAsync(Job job, Design design)
    {
        var (kit, read) = (DesignReview.Of(job, design).Kit!, await OutsideReaders.PartsAsync(folder));
        var (drawing, sizes, millimetres) = (kit.Drawing, kit.Sizes, job.LengthUnit == "cm" ? 10 : 1);
        Assert.Empty(read.Dxf.Faults.Concat(read.Solids.Values.SelectMany(solid => solid.Faults)));
        Assert.Equal(drawing.BodyCount, read.Dxf.Parts.Length);
        var volume = 0.0;
        for (var body = 0; body < drawing.BodyCount; body++)
        {
            var lengths = Distances([.. drawing.BodyAt(body).Joints.Where(joint => !drawing.MarksSlot(joint))
                .Select(joint => new[] { drawing.PositionOf(joint).Real, drawing.PositionOf(joint).Imaginary })]);
            var (cut, solid) = (read.Dxf.Parts[body], read.Solids[PartsListItem.FileOf(body)]);
            Assert.Equal(lengths, Distances(cut.Holes), Near);
            Assert.Equal(lengths, Distances(solid.Holes), Near);
            Assert.Equal(lengths, Distances(read.Svg.Parts[body].Holes).Select(length => length / millimetres), Near);
            Assert.Equal((sizes.Pin + sizes.Fit - sizes.Kerf) / 2, cut.Holes.Max(hole => hole[2]), 1e-9);
            Assert.Equal((sizes.Pin + sizes.Fit) / 2, solid.Holes.Max(hole => hole[2]), 1e-6);

            // By Steiner's formula, each edge gains a strip of half the kerf.
            var (hull, radius) = (kit.Parts[body].Outline.Corners, sizes.HalfWidth);
            double Area(double wider) => Dxf.Area([.. hull.Select(corner => new Place(corner.Real, corner.Imaginary))])
                + (radius + wider)
                * hull.Select((corner, index) => (corner - hull[(index + 1) % hull.Length]).Magnitude).Sum()
                + Math.PI * Math.Pow(radius + wider, 2)
                - kit.Parts[body].Openings.Select(each => each.Shape).Sum(opening => (opening.Radius - wider)
                    * (Math.PI * (opening.Radius - wider) + 2 * (opening.Corners[^1] - opening.Corners[0]).Magnitude));
            Assert.Equal(1, cut.Area / Area(sizes.Kerf / 2), 1e-4);
            Assert.Equal(1, solid.Volume / (sizes.Thickness * Area(0)), 2e-3);
            volume += solid.Volume;
        }

        volume += PartsListItem.AllOf(kit).Where(item => item.Kind is "pin" or "shaft" or "spacer")
            .Sum(item => item.Length * Math.PI / 4 * (Math.Pow(item.Diameter!.Value, 2) - Math.Pow(item.Bore ?? 0, 2)));
        Assert.Equal(1, read.Solids["assembly.stl"].Volume / volume, 2e-3);

        static bool Near(double one, double other) => Math.Abs(one - other) < 1e-6;
    }
}
