using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Atoll.Cluster.Api;

/// <summary>Lets only a few requests of a costly kind be served at once, and cuts off a caller that dawdles.</summary>
/// <param name="limit">The longest that one caller may hold a turn; by default a minute.</param>
internal sealed class RequestTurns(int atOnce, TimeSpan? limit = null) : IDisposable
{
    private readonly SemaphoreSlim turns = new(atOnce);

    public async Task<T> TakeAsync<T>(HttpContext context, Func<Task<T>> serve)
    {
        await turns.WaitAsync(context.RequestAborted);
        try
        {
            var connection = context.Features.GetRequiredFeature<IHttpRequestLifetimeFeature>();
            using var deadline =
                new Timer(_ => connection.Abort(), null, limit ?? TimeSpan.FromMinutes(1), Timeout.InfiniteTimeSpan);
            return await serve();
        }
        finally
        {
            turns.Release();
        }
    }

    public void Dispose() => turns.Dispose();
}
