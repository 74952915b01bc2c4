using Akka.Actor;

namespace Atoll.Cluster.Tests.Actors;

/// <summary>The chance of each fault, for every message, and how many there have been.</summary>
internal sealed class MessageFaults(double lost, double late, double repeated, double overtaken)
{
    private readonly Random random = new(1);

    public int Count { get; private set; }

    /// <summary>
    /// The delays, in milliseconds, of the copies that are delivered; -1 to let the next message go first.
    /// </summary>
    public int[] Draw()
    {
        lock (random)
        {
            int[] copies = random.NextDouble() < lost ? []
                : random.NextDouble() < late ? [random.Next(1, 150)]
                : random.NextDouble() < repeated ? [0, 0, random.Next(1, 400)]
                : random.NextDouble() < overtaken ? [-1]
                : [0];
            Count += copies is [0] ? 0 : 1;
            return copies;
        }
    }
}

/// <summary>
/// Stands before an actor and loses, delays, repeats and reorders its messages, and likewise the answers to it.
/// </summary>
internal sealed class UnreliableLink(IActorRef target, MessageFaults faults) : UntypedActor
{
    private readonly Dictionary<IActorRef, IActorRef> returnRoutes = [];
    private readonly Stack<(object Message, IActorRef Sender)> heldBack = [];

    protected override void OnReceive(object message)
    {
        if (!returnRoutes.TryGetValue(Sender, out var sender))
            returnRoutes[Sender] = sender = Context.ActorOf(Props.Create<UnreliableLink>(Sender, faults));
        foreach (var delay in faults.Draw())
        {
            if (delay < 0)
            {
                heldBack.Push((message, sender));
                return;
            }

            if (delay == 0)
                target.Tell(message, sender);
            else
                Context.System.Scheduler.Advanced.ScheduleOnce(delay, () => target.Tell(message, sender));
        }

        while (heldBack.TryPop(out var held))
            target.Tell(held.Message, held.Sender);
    }
}
