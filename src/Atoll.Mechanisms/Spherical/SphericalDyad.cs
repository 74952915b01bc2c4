using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Spherical;

/// <summary>Two arcs joined at a knee, whose far ends are known points of the unit sphere.</summary>
internal readonly struct SphericalDyad<T> where T : struct, IReal<T>
{
    private readonly T firstCosine, secondCosine, perSines, branch;

    /// <param name="first">The cosine and sine of the first arc; likewise <paramref name="second"/>.</param>
    /// <param name="branch">Its sign is that of (first end × second end) · knee.</param>
    [MethodImpl(Hot.Loop)]
    public SphericalDyad(in Point<T> first, in Point<T> second, in T branch) =>
        (firstCosine, secondCosine, perSines, this.branch) =
            (first.X, second.X, 1 / (first.Y * second.Y), Gene.SignOf(branch));

    /// <summary>
    /// Where the arcs cannot meet, the knee lies in the plane of the ends, so the result stays finite.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public SpacePoint<T> Knee(in SpacePoint<T> firstEnd, in SpacePoint<T> secondEnd)
    {
        var span = firstEnd.Dot(secondEnd);
        var inverse = 1 / T.Max(1 - span * span, 1e-30);
        var alongFirst = (firstCosine - secondCosine * span) * inverse;
        var alongSecond = (secondCosine - firstCosine * span) * inverse;
        var across = branch * T.Sqrt(T.Max((1 - alongFirst * firstCosine - alongSecond * secondCosine) * inverse, 0));
        return (alongFirst * firstEnd).Plus(alongSecond, secondEnd).Plus(across, firstEnd.Cross(secondEnd));
    }

    /// <summary>Of the angle at the knee, given the cosine of the arc between the ends.</summary>
    [MethodImpl(Hot.Inline)]
    public T Cosine(T span) => (span - firstCosine * secondCosine) * perSines;
}
