using Atoll.Jobs.Curves;
using Atoll.Jobs.Documents;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Curves;

/// <summary>The files that <c>write_samples.py</c> has ezdxf and NumPy write.</summary>
public sealed class WrittenCurves : IAsyncLifetime, IDisposable
{
    private readonly TemporaryFolder folder = new();

    public string this[string name] => folder.PathOf(name);

    public async Task InitializeAsync() => (await ChildProcess.RunAsync(
        "/usr/bin/python3",
        [Repository.PathOf("tests/Atoll.Jobs.Tests/Curves/write_samples.py"), folder.Path])).Expect();

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => folder.Dispose();
}

public class WrittenCurvesTests(WrittenCurves files) : IClassFixture<WrittenCurves>
{
    private static readonly List<Vector3D> Table = Upload.OfFile(Fixture("coupler.csv")).Points();

    /// <summary>Inkscape 1.2.2 made a path of the table's polygon, and undid the turn of a group around it.</summary>
    [Fact]
    public void Inkscape_s_curve_is_its_table()
    {
        var job = Upload.OfFile(Fixture("coupler.svg"));
        CurveAssert.Same(Table, job.Points(), 1e-5);
        Assert.Equal("mm", job.LengthUnit);
        Assert.Contains(PointBounds.Of(Table).Describe("mm"), job.Notes[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("coupler.dxf")]
    [InlineData("coupler-binary.dxf")]
    [InlineData("coupler-r12.dxf")]
    [InlineData("coupler-xz.dxf")]
    [InlineData("coupler.npy")]
    [InlineData("coupler-transposed.npy")]
    [InlineData("coupler-fortran.npy")]
    [InlineData("coupler-big-endian.npy")]
    [InlineData("coupler-half.npy")]
    [InlineData("coupler-long.npy")]
    [InlineData("coupler-contour.npy")]
    [InlineData("coupler-complex.npy")]
    [InlineData("coupler-record.npy")]
    [InlineData("coupler-yz.npy")]
    [InlineData("coupler.npz")]
    [InlineData("stack.npy", "table.curve=2")]
    [InlineData("frames.npy", "table.curve=2")]
    [InlineData("named.npz", "table.curve=toe")]
    public void The_curve_of_ezdxf_and_NumPy_is_its_table(string name, params string[] options) =>
        CurveAssert.Same(Table, Upload.OfFile(files[name], options).Points());

    [Fact]
    public void Lines_are_joined_in_the_direction_of_the_first() => CurveAssert.Same(
        [Table[0], .. Enumerable.Reverse(Table[1..])], Upload.OfFile(files["coupler-lines.dxf"]).Points());

    [Theory]
    [InlineData("circle", true)]
    [InlineData("arc", false)]
    [InlineData("mirrored", false)]
    [InlineData("bulges", true)]
    [InlineData("old-bulges", false)]
    [InlineData("spline", false)]
    [InlineData("rational", false)]
    [InlineData("periodic", true)]
    [InlineData("fitted", false)]
    [InlineData("slot", true)]
    [InlineData("nested", false)]
    public void An_entity_is_the_curve_that_ezdxf_traces(string name, bool closed)
    {
        var job = Upload.OfFile(files[$"{name}.dxf"]);
        var trace = File.ReadLines(files[$"{name}.trace"])
            .Select(line => Array.ConvertAll(line.Split(' '), text => NumberText.Parse(text)!.Value));
        CurveAssert.Follows([.. trace.Select(row => new Vector3D(row[0], row[1]))], job.Points(), closed);
        Assert.StartsWith(closed ? "Read a closed" : "Read an open", job.Notes[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Layers_are_listed_and_chosen_and_what_is_not_shown_is_left_out()
    {
        RefusalAssert.Says(() => Upload.OfFile(files["layers.dxf"]), "2 curves", "--curve 2 (Fuß, closed, 4 × 4 in)");
        var job = Upload.OfFile(files["layers.dxf"], "table.curve=fuß", "units=mm");
        Assert.Equal((101.6, "mm"), (PointBounds.Of(job.Points()).Size, job.LengthUnit));
        Assert.Contains("converted to mm", job.Said(), StringComparison.Ordinal);
        Assert.Contains("Ignored: 1 hidden item, 1 TEXT item", job.Said(), StringComparison.Ordinal);
    }

    [Fact]
    public void Whole_numbers_keep_their_sign() =>
        Assert.Equal([new(-3, 0), new(100, -7), new(50, 60)], Upload.OfFile(files["whole.npy"]).Points());

    [Theory]
    [InlineData("stack.npy", "3 curves", "36 points")]
    [InlineData("frames.npy", "4 curves", "36 points")]
    [InlineData("named.npz", "--curve 1 (knee", "--curve 2 (toe")]
    [InlineData("line.npy", "shape (36,)")]
    [InlineData("words.npy", "'<U1'", "must hold numbers")]
    [InlineData("objects.npy", "pickled", "never loaded")]
    public void An_array_that_is_not_one_curve_is_refused(string name, params string[] parts) =>
        RefusalAssert.Says(() => Upload.OfFile(files[name]), parts);

    [Theory]
    [InlineData("coupler.dxf")]
    [InlineData("coupler-r12.dxf")]
    [InlineData("coupler.npy")]
    public void A_file_that_was_cut_short_is_refused(string name)
    {
        var bytes = File.ReadAllBytes(files[name]);
        RefusalAssert.Says(() => Upload.Of(bytes[..^100], name), name, "again");
    }

    [Theory]
    [InlineData("coupler-r12.dxf", 150)]
    [InlineData("coupler-record.npy", 100)]
    [InlineData("whole.npy", 300)]
    [InlineData("frames.npy", 50)]
    [InlineData("named.npz", 200)]
    public void A_damaged_file_is_read_or_refused_cleanly(string name, int samples) =>
        DamagedInput.AreClean(File.ReadAllBytes(files[name]), name, samples);

    private static string Fixture(string name) => Repository.PathOf($"tests/Atoll.Jobs.Tests/Curves/Fixtures/{name}");
}
