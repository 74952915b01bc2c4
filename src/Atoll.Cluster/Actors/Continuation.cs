using Akka.Actor;

namespace Atoll.Cluster.Actors;

/// <summary>A message from an actor to itself, which it is to run.</summary>
internal sealed record Continuation(Action Run);

internal static class Continuations
{
    /// <summary>Goes on inside the actor once the task has ended, and leaves the mailbox free meanwhile.</summary>
    public static void When(this IActorRef self, Task task, Action<Exception> failed, Action done) => task.ContinueWith(
        _ => self.Tell(new Continuation(task.IsCompletedSuccessfully ? done : () => failed(CauseOf(task))), self),
        CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

    public static void When<T>(this IActorRef self, Task<T> task, Action<Exception> failed, Action<T> done) =>
        self.When(task, failed, () => done(task.Result));

    private static Exception CauseOf(Task task) => task.Exception?.InnerException ?? new TaskCanceledException(task);
}
