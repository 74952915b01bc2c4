using Atoll.Cluster.Groups;
using Atoll.Cluster.StateMachines;

namespace Atoll.Cluster.Tests.Support;

/// <summary>Picks things out of what a state machine has asked for.</summary>
internal static class EffectLists
{
    public static T One<T>(this IEnumerable<Effect> effects) where T : Effect => Assert.Single(effects.OfType<T>());

    public static bool Has<T>(this IEnumerable<Effect> effects) where T : Effect => effects.OfType<T>().Any();

    /// <summary>The messages of that kind, to whomever they go.</summary>
    public static List<T> Sent<T>(this IEnumerable<Effect> effects) =>
        [.. effects.Select(effect => effect switch
        {
            SendToIsland send => send.Message,
            SendToPeer send => send.Message,
            _ => (effect as SendToGroup)?.News,
        }).OfType<T>()];
}
