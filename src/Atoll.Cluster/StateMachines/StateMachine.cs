namespace Atoll.Cluster.StateMachines;

/// <summary>
/// The protocol of one actor, with no actor system, clock, thread or I/O: an input and the time go in, and effects come
/// out. The same inputs at the same times give the same effects.
/// </summary>
/// <remarks>
/// A host gives it <see cref="MachineStarted"/> first and, unless the host crashes, <see cref="MachineStopped"/> last.
/// In between it carries the effects out in order. It answers each <see cref="Request"/> once, but as late as it likes.
/// </remarks>
internal abstract class StateMachine
{
    private bool hasStopped;

    /// <param name="input">
    /// A message of the protocol, an <see cref="EffectResult"/> or one of the host's signals.
    /// </param>
    /// <param name="now">On a clock that never goes back. Only differences matter, and only on this machine.</param>
    /// <param name="sender">Where an answer to the message goes.</param>
    public IReadOnlyList<Effect> Handle(object input, TimeSpan now, Peer sender = default)
    {
        if (hasStopped && input is not MachineStopped)
            return [];
        var step = new Transition(now, sender);
        Apply(input, step);
        hasStopped |= step.Stops;
        return step.Effects;
    }

    protected abstract void Apply(object input, Transition step);
}

internal sealed record MachineStarted;

internal sealed record MachineStopped;

/// <summary>The delay of the latest <see cref="SetTimer"/> has passed.</summary>
internal sealed record TimerFired;
