using System.Text;
using Atoll.Jobs.Files;
using Atoll.Testing;

namespace Atoll.Jobs.Tests;

public sealed class JobLoaderTests : IDisposable
{
    private const string Table = "x (mm),y (mm)\n0,0\n10,1\n14,6\n8,9\n1,5\n";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_table_a_job_that_names_it_and_a_list_give_the_same_targets()
    {
        var expected = Job.FromJson(JobTests.Points).Targets;
        Directory.CreateDirectory(folder.PathOf("data"));
        var table = JobLoader.Load(folder.Write("data/foot.txt", Table));
        Assert.Equal(("foot", "mm"), (table.Name, table.LengthUnit));
        Assert.Equal(expected, table.Targets);
        File.WriteAllText(folder.PathOf("job"), "name: Füße\r\ntargets: data\\foot.txt\r\n", Encoding.Unicode);
        var job = JobLoader.Load(folder.PathOf("job"));
        Assert.Equal("Füße", job.Name);
        Assert.Equal(expected, job.Targets);
        Assert.Equal(expected, JobLoader.Load(folder.Write("list.json", "[[0,0],[10,1],[14,6],[8,9],[1,5]]")).Targets);
    }

    [Fact]
    public void Named_columns_replace_the_header()
    {
        folder.Write("t.csv", "t,up,along\n1,0,0\n2,1,10\n3,6,14\n");
        var job = JobLoader.Load(folder.Write("j.yaml", "targets: t.csv\ntable: {columns: ['-', y (cm), x (cm)]}"));
        Assert.Equal((14, 6, "cm"), (job.Targets[2].X, job.Targets[2].Y, job.LengthUnit));
    }

    [Theory]
    [InlineData("targets: fot.csv", "j.yaml, line 1", "no file", "foot.csv'?")]
    [InlineData("targets: foot.csv\nunits: m", "line 2", "units is 'm'", "mm")]
    [InlineData("targets: foot.csv\ntable: {sheet: 2}", "line 2", "not a workbook")]
    [InlineData("targets: foot.csv\ntable: {encoding: klingon}", "line 2", "'klingon'")]
    [InlineData("targets: foot.csv\ntable: {columns: [x, why]}", "line 2", "'why'")]
    [InlineData("targets: gap.csv", "gap.csv, line 4")]
    [InlineData("", "j.yaml", "empty")]
    public void A_mistake_is_placed_in_the_file_that_holds_it(string job, params string[] parts)
    {
        folder.Write("foot.csv", Table);
        folder.Write("gap.csv", "x,y\n0,0\n1,1\n2,?\n0,3\n");
        RefusalAssert.Says(() => JobLoader.Load(folder.Write("j.yaml", job)), parts);
    }

    [Theory]
    [InlineData("targets")]
    [InlineData("start")]
    public void An_upload_reads_no_other_file_and_does_not_tell_whether_there_is_one(string key)
    {
        var job = $"{key}: {folder.PathOf("foot.csv")}";
        var absent = Record.Exception(() => Upload.Of(job, "job.yaml")).Message;
        folder.Write("foot.csv", Table);
        RefusalAssert.Says(() => Upload.Of(job, "job.yaml"), absent, "did not come with the job");
        Assert.Equal(5, Upload.Of(Table, "../path-18-free").Targets.Count);
    }

    [Fact]
    public void Points_on_any_sphere_about_the_origin_are_scaled_and_stored_so()
    {
        var job = Upload.OfFile(Repository.PathOf("tests/Atoll.Jobs.Tests/Tables/Fixtures/sphere-radius-55.csv"));
        Assert.Equal("spherical-four-bar", job.Family.Name);
        Assert.Equal(21.42 / 55, job.Targets[0].Y!.Value, 1e-4);
        Assert.Equal(job.Targets, Job.FromJson(job.ToJson()).Targets);
    }

    [Fact]
    public void A_mistyped_case_gets_a_suggestion() =>
        RefusalAssert.Says(
            () => JobLoader.Load("path-18-fre"), "no such file or built-in case", "Did you mean 'path-18-free'?");

    [Fact]
    public void A_huge_or_endless_file_is_refused()
    {
        using (var file = File.Create(folder.PathOf("huge.csv")))
            file.SetLength(InputLimits.Bytes + 1L);
        RefusalAssert.Says(() => JobLoader.Load(folder.PathOf("huge.csv")), "larger than 64 MB");
        RefusalAssert.Says(() => JobLoader.Load("/dev/zero"), "larger than 64 MB");
    }
}
