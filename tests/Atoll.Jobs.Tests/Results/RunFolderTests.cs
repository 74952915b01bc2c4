using Atoll.Jobs.Files;
using Atoll.Jobs.Results;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Results;

public sealed class RunFolderTests : IDisposable
{
    private static readonly Job Job = Job.FromJson(JobTests.Points);

    private readonly TemporaryFolder root = new();

    public void Dispose() => root.Dispose();

    [Fact]
    public void A_folder_serves_one_run_and_one_holder_at_a_time()
    {
        var path = root.PathOf("a/b");
        using (RunFolder.Create(path, Job))
            RefusalAssert.Says(() => RunFolder.Open(path), "another atoll process");
        RefusalAssert.Says(() => RunFolder.Create(path, Job), "already holds job.json");
        using var again = RunFolder.Open(path);
        Assert.Equal(Job.ToJson(), again.ReadJob().ToJson());
    }

    [Fact]
    public void A_folder_that_got_nothing_is_removed_but_the_users_own_stays()
    {
        RunFolder.Claim(root.PathOf("a/b")).Dispose();
        RunFolder.Claim(root.Path).Dispose();
        Assert.Empty(Directory.GetFileSystemEntries(root.Path));
    }

    [Fact]
    public void A_users_file_is_never_overwritten()
    {
        root.Write("positions.csv", "x,y");
        RefusalAssert.Says(() => RunFolder.Create(root.Path, Job), "already holds positions.csv");
    }

    [Fact]
    public void A_folder_that_cannot_be_made_is_named()
    {
        var path = Path.Combine(root.Write("file", ""), "run");
        Assert.StartsWith($"Cannot write {path}", Assert.Throws<OutputException>(() => RunFolder.Create(path, Job))
            .Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("../<script> Leg\u001b", "script-leg-")]
    [InlineData("脚", "run-")]
    public void An_id_is_safe_whatever_the_name(string name, string start) =>
        Assert.Matches($"^{start}[0-9]{{8}}-[0-9]{{6}}-[0-9a-f]{{4}}$", RunFolder.NewRunId(name));
}
