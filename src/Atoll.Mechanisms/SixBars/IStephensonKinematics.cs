using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>
/// The kinematics of a Stephenson III: crank O2-A, coupler A-B with its point P, rocker O4-B, link P-C and output
/// O6-C. PositionPass run through it on plain numbers, and velocities and accelerations on dual ones. A crank is given
/// as a unit vector from the ground link. Where a dyad cannot close, results are finite but mean nothing.
/// </summary>
internal interface IStephensonKinematics<T> where T : struct, IReal<T>
{
    /// <summary>Where P is. In the plane it is measured from the centre of the targets, and z is 0.</summary>
    SpacePoint<T> Trace(in Point<T> crank);

    /// <summary>The direction of A to B, in radians. Only a planar job can prescribe it.</summary>
    T CouplerAngle(in Point<T> crank);

    /// <summary>theta6, in radians; for a four-bar, the rocker's angle.</summary>
    T OutputAngle(in Point<T> crank, in SpacePoint<T> tracer);

    /// <summary>Of the angle at B, which is at its extremes when the crank's cosine is 1 and -1.</summary>
    T CosineAtB(double crankCosine);

    /// <summary>Of the angle at C.</summary>
    T CosineAtC(in SpacePoint<T> tracer);
}

/// <summary>The genes that describe a linkage itself, copied into another number type.</summary>
[InlineArray(GeneIndex.Dimensions)]
internal struct DimensionGenes<T> where T : struct, IReal<T>
{
    private T first;

    /// <summary>As constants beside a crank angle that varies.</summary>
    [MethodImpl(Hot.Loop)]
    public static DimensionGenes<Dual<T>> Constant(ReadOnlySpan<T> genes)
    {
        var constants = default(DimensionGenes<Dual<T>>);
        for (var gene = 0; gene < GeneIndex.Dimensions; gene++)
            constants[gene] = Dual<T>.Constant(genes[gene]);
        return constants;
    }
}
