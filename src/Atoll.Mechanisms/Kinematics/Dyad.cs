using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Kinematics;

/// <summary>Two links joined at a knee, whose far ends are known: where two circles meet, on a stated branch.</summary>
internal readonly struct Dyad<T> where T : struct, IReal<T>
{
    private readonly T firstSquared;
    private readonly T halfDifference;
    private readonly T branch;

    /// <param name="branch">
    /// +1 puts the knee left of the line from the first link's end to the second's; -1 right.
    /// </param>
    [MethodImpl(Hot.Inline)]
    public Dyad(T first, T second, T branch)
    {
        firstSquared = first * first;
        halfDifference = 0.5 * (firstSquared - second * second);
        this.branch = branch;
    }

    /// <summary>
    /// The first link, from its known end to the knee. Where the links cannot meet, it lies along the span, so the
    /// result stays finite; a constraint must rule that out.
    /// </summary>
    /// <param name="span">From the first link's known end to the second's.</param>
    [MethodImpl(Hot.Inline)]
    public Point<T> FirstLink(Point<T> span)
    {
        var inverse = 1 / T.Max(span.SquaredLength(), Elementary.Tiny);
        var along = T.MultiplyAdd(halfDifference, inverse, 0.5);
        var across = branch * T.Sqrt(T.Max(T.MultiplyAdd(firstSquared, inverse, -(along * along)), 0));
        return span * new Point<T>(along, across);
    }
}
