using System.Collections.Concurrent;
using Atoll.Mechanisms.Programs;
using Atoll.Testing;

namespace Atoll.Mechanisms.Tests.Programs;

public sealed class ProgramHostTests
{
    [Fact]
    public async Task No_copy_outlives_a_host_that_is_closed_while_threads_start_them()
    {
        using var host = new ProgramHost(new Dictionary<string, string> { ["echo"] = "cat" }, Assert.Fail);
        ConcurrentBag<ProgramProcess> copies = [];
        void Churn()
        {
            while (true)
            {
                var copy = host.Borrow("echo", isFresh: true);
                copies.Add(copy);
                host.Return(copy);
            }
        }

        List<Task> threads =
            [.. Enumerable.Range(0, 3).Select(_ => Task.Factory.StartNew(Churn, TaskCreationOptions.LongRunning))];
        await Wait.UntilAsync(() => copies.Count > 6, () => "copies to be replaced");

        host.Dispose();

        foreach (var thread in threads)
            await Assert.ThrowsAsync<ProgramException>(() => thread);
        Assert.All(copies, copy => Assert.True(copy.IsStopped));
    }
}
