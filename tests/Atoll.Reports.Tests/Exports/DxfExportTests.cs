using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Exports;
using Atoll.Reports.Geometry;
using Atoll.Testing;
using static Atoll.Reports.Tests.Exports.Dxf;

namespace Atoll.Reports.Tests.Exports;

public sealed class DxfExportTests
{
    [Theory]
    [MemberData(nameof(SampleRuns.Families), MemberType = typeof(SampleRuns))]
    public async Task Every_family_passes_the_audit_and_measures_as_its_result_says(string id)
    {
        var result = SampleRuns.Run(id);
        var motion = result.Job.Mechanism.Animate(result.Design!, 360)!;
        using var folder = result.Written();
        var drawing = (await ReadAsync(folder.PathOf("mechanism.dxf")))[0];

        Assert.Empty(drawing.Faults);
        Assert.Subset(drawing.Layers.ToHashSet(), drawing.Entities.Select(entity => entity.Layer).ToHashSet());
        var links = drawing.On("LINKS");
        Assert.All(LengthsOf(result), expected => Assert.Equal(
            expected.Length,
            links.Single(link => link.Name!.EndsWith(" " + expected.Joints, StringComparison.Ordinal)).Size, 1e-9));

        // Links end on the joints of the first pose, and the pivots are drawn there.
        Assert.Equal(motion.Links.Sum(link => link.EdgeCount()), links.Count);
        Assert.All(
            links.Concat(drawing.On("PIVOTS")).SelectMany(entity => entity.Places),
            end => Assert.Contains(motion.Poses[0].Places, joint => joint.Minus(end).Length() < 1e-9));
        Assert.Equal(
            result.Job.Targets.Select(target => target.Position()).OfType<Place>(),
            drawing.On("TARGETS").Select(target => target.Places[0]));
        var tracers = motion.Joints.Index().Where(each => each.Item.Kind == JointKind.Tracer);
        Assert.Equal(
            tracers.SelectMany(tracer => motion.Poses.Select(pose => pose.Places[tracer.Index])),
            drawing.On("COUPLER_CURVE").SelectMany(curve => curve.Places));
        Assert.All(motion.Links.Where(link => link.Outline.Count > 0), link => Assert.Equal(
            Area(link.Outline), Area(drawing.On("OUTLINES").Single(outline => outline.Name == link.Name).Places),
            1e-12));
        Assert.Equal(id switch { "slider-crank" => 2, "link-shape" => 1, _ => 0 }, drawing.On("OUTLINES").Count);
        Assert.Equal(motion.Links.Sum(link => link.Masses.Count), drawing.On("MASSES").Count);
    }

    [Theory]
    [MemberData(nameof(SampleDrawings.All), MemberType = typeof(SampleDrawings))]
    public async Task A_drawing_is_exported_in_the_pose_in_which_it_was_drawn(string id)
    {
        using var report = SampleDrawings.Report(id);
        var file = (await ReadAsync(report.PathOf("mechanism.dxf")))[0];

        Assert.Empty(file.Faults);
        List<Place> drawn =
            [.. report.Drawing.Joints.Select(joint => new Place(joint.Position.Real, joint.Position.Imaginary))];
        Assert.All(report.Drawing.Joints, (joint, index) =>
            Assert.Equal(drawn[index], file.Entities.Single(entity => entity.Name == joint.Name).Places[0]));
        Assert.All(
            file.On("LINKS").Concat(file.On("ACTUATOR")).SelectMany(line => line.Places),
            end => Assert.Contains(end, drawn));
        Assert.Equal(report.Drawing.HasCrank ? 0 : 1, file.On("ACTUATOR").Count);
        Assert.Equal(report.Drawing.Slots.Count, file.On("SLOTS").Count(entity => entity.Size > 0));
    }

    [Fact]
    public async Task A_slot_is_as_long_as_its_stroke_on_the_ground_and_on_a_moving_link()
    {
        using var report = SampleDrawings.Report("shaper");
        var slots = (await ReadAsync(report.PathOf("mechanism.dxf")))[0].On("SLOTS");

        // The crank's pin comes within 120 - 40 of the lever's pivot, and goes as far as 120 + 40.
        var (pivot, along) = (new Place(0, -120), new Place(1, 3).Unit());
        var lever = slots.Single(slot => slot.Name == "slot B").Places;
        Assert.Equal(0, lever[0].Minus(pivot.Plus(along, 80)).Length(), 1e-9);
        Assert.Equal(0, lever[1].Minus(pivot.Plus(along, 160)).Length(), 1e-9);

        // The lever swings either way by the angle whose sine is 40 / 120, and the ram moves as far as its tip.
        var ram = slots.Single(slot => slot.Name == "slot S");
        Assert.Equal(2 * double.Hypot(75, 225) / 3, ram.Size, 1e-9);
        Assert.All(ram.Places, end => Assert.Equal(110, end.Y, 1e-9));
    }

    [Fact]
    public async Task The_edges_of_a_plate_go_round_it_in_whatever_order_its_joints_are_listed()
    {
        using var report = SampleDrawings.Report("bucket");
        var edges = (await ReadAsync(report.PathOf("mechanism.dxf")))[0].On("LINKS").TakeLast(4).ToList();

        Assert.Equal(["link T-K", "link K-B", "link B-Q", "link Q-T"], edges.Select(edge => edge.Name));
    }

    [Fact]
    public async Task Hostile_names_of_joints_stay_text()
    {
        using var report = SampleDrawings.Report("hostile");
        var file = (await ReadAsync(report.PathOf("mechanism.dxf")))[0];

        Assert.Empty(file.Faults);
        Assert.Equal(SampleDrawings.HostileNames.Length + 1, file.On("LABELS").Count);
        Assert.Superset(
            new HashSet<string?> { SampleDrawings.HostileNames[0], SampleDrawings.HostileNames[2], "a    0  EOF" },
            file.On("LABELS").Select(label => label.Text).ToHashSet());
    }

    [Fact]
    public async Task The_unit_of_length_is_stated()
    {
        var (job, design) = SampleRuns.Published();
        var motion = job.Mechanism.Animate(design, 12)!;
        using var folder = new TemporaryFolder();
        string?[] units = ["mm", "cm", "m", "in", "ft", null, "cubits"];
        var drawings = await ReadAsync(
            [.. units.Select(unit =>
                folder.Write($"{unit}-drawing.dxf", DxfExport.Write("units", motion, job.Targets, unit)))]);
        Assert.Equal([4, 5, 6, 1, 2, 0, 0], drawings.Select(drawing => drawing.Units));
    }

    [Fact]
    public async Task Hostile_names_and_labels_stay_text()
    {
        using var folder = SampleRuns.HostileRun().Written();
        var drawing = (await ReadAsync(folder.PathOf("mechanism.dxf")))[0];

        Assert.Empty(drawing.Faults);
        Assert.Equal(SampleRuns.Hostile.Length, drawing.On("TARGETS").Count);
        Assert.All(File.ReadAllText(folder.PathOf("mechanism.dxf")), letter =>
            Assert.True(letter is '\r' or '\n' or (>= ' ' and <= '~')));
        var texts = drawing.On("LABELS").Select(label => label.Text).ToHashSet();
        Assert.Superset(
            new HashSet<string?> { SampleRuns.Hostile[0], SampleRuns.Hostile[3], "a    0  EOF", "Knöchel 膝 \uFFFD" },
            texts);
    }

    [Theory]
    [InlineData("5% of 90°", @"5% of 90\U+00B0")]
    [InlineData("%%d", "%%%%%%d")]
    [InlineData(@"%<\AcVar>", @"%%%<\U+005CAcVar>")]
    [InlineData("a^Jb", "a^ Jb")]
    public void The_codes_that_CAD_programs_read_in_text_are_spelt_out(string text, string escaped) =>
        Assert.Equal(escaped, DxfFile.Escape(text));

    [Fact]
    public void A_long_text_is_cut_to_what_a_group_holds() =>
        Assert.InRange(DxfFile.Escape(new('膝', 1000)).Length, 200, 255);

    /// <summary>What the result says lies between two joints: a length, or on a sphere the degrees of an arc.</summary>
    private static (string Joints, double Length)[] LengthsOf(RunResult result)
    {
        double Of(string name) => result.Design!.ValueOf(name, result.Job);
        double Figure(string name) => result.Assessment!.Figures.Single(figure => figure.Name == name).Value;
        return result.Job.Family.Name switch
        {
            "four-bar" =>
                [("O-Q", Of("r1")), ("O-B", Of("r2")), ("B-C", Of("r3")), ("Q-C", Of("r4")),
                    ("P-B", double.Hypot(Of("rcx"), Of("rcy")))],
            "ackermann" => [("M-A", Figure("armLength")), ("A-B", Figure("rodLength")), ("B-C", Math.Abs(Of("x"))),
                ("M-N", 1)],
            "stephenson" =>
            [
                ("O2-O4", Of("r1")), ("O2-A", Of("r2")), ("A-B", Of("r3")), ("O4-B", Of("r4")), ("P-C", Of("r5")),
                ("O6-C", Of("r6")),
                ("O2-O6", Of("r1p")),
            ],
            "spherical-stephenson" =>
            [
                ("O2-O4", Of("alpha1")), ("O2-A", Of("alpha2")), ("A-B", Of("alpha3")), ("O4-B", Of("alpha4")),
                ("P-C", Of("alpha5")),
                ("O6-C", Of("alpha6")), ("O2-O6", Of("alpha1p")),
            ],
            "spherical-four-bar" => [("O2-O4", Of("alpha1")), ("O2-A", Of("alpha2")), ("A-B", Of("alpha3")),
                ("O4-B", Of("alpha4"))],
            "motor-rocker" => [("O-Q", Of("L1")), ("O-B", Of("L2")), ("B-C", Of("L3")), ("Q-C", Of("L4"))],

            // These two are given their links, and the lengths are those of the built-in cases.
            "slider-crank" => [("O-A", 0.292), ("A-B", 0.427)],
            "link-shape" => [("O-A", 0.427)],
            var family => throw new NotSupportedException($"Say which lengths a drawing of {family} should have."),
        };
    }
}
