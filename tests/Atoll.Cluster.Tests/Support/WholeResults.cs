using System.Text;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Storage;

namespace Atoll.Cluster.Tests.Support;

/// <summary>A stored result's pieces as one text, or null if there is none.</summary>
internal static class WholeResults
{
    public static Task<string?> ResultAsync(this IRunService runs, string id) =>
        JoinAsync(write => runs.CopyResultAsync(id, write, default));

    public static Task<string?> ResultAsync(this RunTable table, string id) =>
        JoinAsync(write => table.CopyResultAsync(id, write, default));

    private static async Task<string?> JoinAsync(Func<Func<string, Task>, Task<bool>> copy)
    {
        var text = new StringBuilder();
        return await copy(piece => Task.FromResult(text.Append(piece))) ? text.ToString() : null;
    }
}
