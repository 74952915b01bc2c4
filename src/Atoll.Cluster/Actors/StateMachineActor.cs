using System.Diagnostics;
using Akka.Actor;
using Akka.Event;
using Atoll.Cluster.StateMachines;
using LogLevel = Microsoft.Extensions.Logging.LogLevel;

namespace Atoll.Cluster.Actors;

/// <summary>
/// Hosts a <see cref="StateMachine"/>: gives it each message with the time, and carries out its effects. It decides
/// nothing, and it never waits, since the answer to a request comes back through the mailbox.
/// </summary>
internal abstract class StateMachineActor(StateMachine machine, ActorServices services) : UntypedActor, IWithTimers
{
    private readonly long created = Stopwatch.GetTimestamp();

    public ITimerScheduler Timers { get; set; } = null!;

    protected ActorServices Services { get; } = services;

    protected override void PreStart() => Step(new MachineStarted(), sender: default);

    protected override void OnReceive(object message) =>
        Step(message, new(Sender, IsRemote: Sender.Path.Address.HasGlobalScope));

    protected override void PostStop() => Step(new MachineStopped(), sender: default);

    /// <summary>Carries out the effects that all machines have; an override adds those of its own.</summary>
    protected virtual void Perform(Effect effect)
    {
        switch (effect)
        {
            case SendToIsland send:
                Services.Islands.Tell(send.Message, Self);
                break;
            case SendToPeer send:
                (send.To.Address as IActorRef)?.Tell(send.Message, Self);
                break;
            case SetTimer timer:
                Timers.StartSingleTimer(nameof(SetTimer), new TimerFired(), timer.Delay);
                break;
            case ReadClock read:
                Self.Tell(new ClockRead(read), Self);
                break;
            case NotifyObserver notify:
                notify.Call(Services.Observer);
                break;
            case WriteLog entry:
                Write(entry);
                break;
            case StopMachine:
                Context.Stop(Self);
                break;
            default:
                throw new UnreachableException($"{GetType().Name} cannot carry out {effect.GetType().Name}.");
        }
    }

    /// <summary>Gives the machine the answer to its request once the task has ended.</summary>
    protected void Answer(Request request, Task task, Func<EffectResult> success)
    {
        var self = Self;
        task.ContinueWith(
            _ => self.Tell(task.IsCompletedSuccessfully ? success() : new EffectFailed(request, CauseOf(task)), self),
            CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
    }

    protected void Answer<T>(Request request, Task<T> task, Func<T, EffectResult> success) =>
        Answer(request, task, () => success(task.Result));

    private static Exception CauseOf(Task task) => task.Exception?.InnerException ?? new TaskCanceledException(task);

    private static void Write(WriteLog entry)
    {
        var log = Context.GetLogger();
        if (entry.Level is LogLevel.Error)
            log.Error(entry.Cause, entry.Template, entry.Values);
        else if (entry.Level is LogLevel.Warning)
            log.Warning(entry.Template, entry.Values);
        else
            log.Info(entry.Template, entry.Values);
    }

    private void Step(object input, Peer sender)
    {
        foreach (var effect in machine.Handle(input, Stopwatch.GetElapsedTime(created), sender))
        {
            try
            {
                Perform(effect);
            }
            catch (Exception exception)
            {
                Self.Tell(new EffectFailed(effect, exception), Self);
            }
        }
    }
}
