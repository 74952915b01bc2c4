using Atoll.Testing;

namespace Atoll.Cluster.Tests.Support;

/// <summary>
/// A real file system of 16 MB. It is mounted in a namespace of its own, which needs no privilege, and is reached
/// through the process that holds it.
/// </summary>
internal sealed class SmallDisk : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private ChildProcess? holder;

    public string Path => $"/proc/{holder!.Id}/root{folder.Path}";

    private string Filler => $"{Path}/filler";

    public static async Task<SmallDisk> MountAsync()
    {
        var disk = new SmallDisk();
        await ServerUser.GiveAsync(disk.folder.Path);
        var holder = disk.holder = ServerUser.Start(
            "unshare", "--map-root-user", "--mount", "sh", "-c",
            "mount -t tmpfs -o size=16m,mode=700 small \"$0\" && echo mounted && exec sleep 3600", disk.folder.Path);
        await Wait.UntilAsync(() => holder.Output.Contains("mounted") || holder.HasExited, () => "the small disk");
        Assert.False(holder.HasExited, holder.Errors);
        return disk;
    }

    public async Task FillAsync()
    {
        using var filling = ServerUser.Start("dd", "if=/dev/zero", $"of={Filler}", "bs=4k");
        Assert.Contains("No space left", (await filling.ExitAsync()).Errors);
    }

    public async Task MakeRoomAsync()
    {
        using var removing = ServerUser.Start("rm", Filler);
        (await removing.ExitAsync()).Expect();
    }

    public void Dispose()
    {
        holder?.Dispose();
        folder.Dispose();
    }
}
