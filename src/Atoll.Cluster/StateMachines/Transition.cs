namespace Atoll.Cluster.StateMachines;

/// <summary>
/// One step of a <see cref="StateMachine"/>: when it is taken, who caused it, and its effects so far.
/// </summary>
internal sealed class Transition(TimeSpan now, Peer sender)
{
    private readonly List<Effect> effects = [];

    public TimeSpan Now { get; } = now;

    public Peer Sender { get; } = sender;

    public IReadOnlyList<Effect> Effects => effects;

    public bool Stops { get; private set; }

    public void Emit(Effect effect)
    {
        effects.Add(effect);
        Stops |= effect is StopMachine;
    }
}
