using System.Diagnostics;

namespace Atoll.Testing;

/// <summary>Waits on conditions. The limit only keeps a broken test from hanging, so it is generous.</summary>
public static class Wait
{
    public static TimeSpan Limit { get; } = TimeSpan.FromMinutes(3);

    /// <param name="what">Says what was awaited; it is called only on failure, so it may include logs.</param>
    public static async Task UntilAsync(Func<Task<bool>> condition, Func<string> what)
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            if (clock.Elapsed > Limit)
                throw new TimeoutException($"Gave up waiting for {what()}");
            await Task.Delay(50);
        }
    }

    public static Task UntilAsync(Func<bool> condition, Func<string> what) =>
        UntilAsync(() => Task.FromResult(condition()), what);
}
