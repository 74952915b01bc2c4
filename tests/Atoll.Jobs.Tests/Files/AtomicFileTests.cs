using Atoll.Jobs.Files;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Files;

public class AtomicFileTests
{
    [Fact]
    public void A_disk_that_fills_leaves_the_old_file_and_no_draft()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("result.json", "old");
        var failure = Assert.Throws<OutputException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("half"u8);
            using var full =
                new FileStream("/dev/full", FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            full.WriteByte(0);
        }));
        Assert.Equal($"Cannot write {path}: the disk is full.", failure.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    [Fact]
    public void The_new_file_appears_only_when_it_is_whole()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("result.json", "old");
        AtomicFile.Write(path, stream =>
        {
            stream.Write("new"u8);
            stream.Flush();
            Assert.Equal("old", File.ReadAllText(path));
        });
        Assert.Equal("new", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }
}
