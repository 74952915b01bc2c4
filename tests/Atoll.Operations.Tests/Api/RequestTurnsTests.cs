using Atoll.Cluster.Api;
using Atoll.Testing;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Atoll.Operations.Tests.Api;

public sealed class RequestTurnsTests
{
    [Fact]
    public async Task A_caller_waits_for_a_turn_until_the_one_that_dawdles_is_cut_off()
    {
        using var turns = new RequestTurns(1, TimeSpan.FromMilliseconds(200));
        var (slow, next) = (new Connection(), new Connection());

        var dawdling = turns.TakeAsync(ContextOf(slow), () => slow.Aborted.Task);
        var served = turns.TakeAsync(ContextOf(next), () => Task.FromResult(slow.Aborted.Task.IsCompleted));

        Assert.True(await served.WaitAsync(Wait.Limit));
        await Assert.ThrowsAsync<IOException>(() => dawdling);
    }

    private static DefaultHttpContext ContextOf(Connection connection)
    {
        var context = new DefaultHttpContext();
        context.Features.Set<IHttpRequestLifetimeFeature>(connection);
        return context;
    }

    private sealed class Connection : IHttpRequestLifetimeFeature
    {
        public TaskCompletionSource<bool> Aborted { get; } = new();

        public CancellationToken RequestAborted { get; set; }

        public void Abort() => Aborted.TrySetException(new IOException());
    }
}
