using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Atoll.Cli.Terminal;

/// <summary>
/// Turns Ctrl-C or SIGTERM into a cancellation, so that a command can keep its work. Another ends the process.
/// </summary>
internal sealed class InterruptSignal : IDisposable
{
    /// <summary>A launcher such as <c>dotnet run</c> or <c>timeout</c> can deliver one signal twice.</summary>
    private static readonly TimeSpan DuplicateWindow = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource source = new();
    private readonly Stopwatch sinceFirst = new();
    private readonly PosixSignalRegistration[] registrations;

    public InterruptSignal() => registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
    ];

    public CancellationToken Token => source.Token;

    /// <summary>
    /// Does work that cannot stop half way, and leaves it to the end of the process if an interrupt comes first. That
    /// suits reading, and writing files that appear whole or not at all.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was interrupted.</exception>
    public static T UnlessInterrupted<T>(Func<T> work, CancellationToken interrupt) => !interrupt.CanBeCanceled ? work()
        : Task.Factory.StartNew(work, interrupt, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .WaitAsync(interrupt).GetAwaiter().GetResult();

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = sinceFirst.Elapsed < DuplicateWindow;
        sinceFirst.Start();
        _ = source.CancelAsync();
    }
}
