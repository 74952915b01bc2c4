using System.Runtime.CompilerServices;

namespace Atoll.Numerics;

/// <summary>How the methods on the search's path are compiled.</summary>
internal static class Hot
{
    /// <summary>
    /// A loop that is optimised at its first call. Left to tiered compilation it would run without inlining, some
    /// fifty times slower, for about as long as a whole search takes. Pass it lanes by <c>in</c>: the compiler
    /// stores one that came by value back to the stack in every round.
    /// </summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>A small step that belongs inside its caller's loop.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
