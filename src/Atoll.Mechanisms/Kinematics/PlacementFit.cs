using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Kinematics;

/// <summary>
/// Places a linkage of given shape and timing on its targets in closed form. As complex numbers, the traced point is
/// pivot + a crank + b coupler, which is linear in the three unknowns: a turns and scales the whole linkage, and b
/// sets the coupler point. In any layout, crank stands for a joint of the point's link, and coupler for that link.
/// </summary>
internal struct PlacementFit
{
    private double weight;
    private Lanes crankSquares, couplerSquares;
    private Point<Lanes> cranks, couplers, targets, couplerByCrank, targetByCrank, targetByCoupler;

    [MethodImpl(Hot.Loop)]
    public void Add(in Point<Lanes> crank, in Point<Lanes> coupler, in Point<Lanes> target, double share)
    {
        Lanes factor = share;
        Point<Lanes> weightedCrank = factor * crank, weightedCoupler = factor * coupler;
        weight += share;
        cranks += weightedCrank;
        couplers += weightedCoupler;
        targets += factor * target;
        crankSquares += weightedCrank.Dot(crank);
        couplerSquares += weightedCoupler.Dot(coupler);
        couplerByCrank += weightedCrank.Conjugate() * coupler;
        targetByCrank += weightedCrank.Conjugate() * target;
        targetByCoupler += weightedCoupler.Conjugate() * target;
    }

    /// <summary>The best a. It is not finite if fewer than three points were added.</summary>
    [MethodImpl(Hot.Loop)]
    public readonly Point<Lanes> Frame()
    {
        var crankSpread = crankSquares - 1 / weight * cranks.SquaredLength();
        var couplerSpread = couplerSquares - 1 / weight * couplers.SquaredLength();
        var mixed = Centred(couplerByCrank, cranks, couplers);
        var inverse = 1 / (crankSpread * couplerSpread - mixed.SquaredLength());
        return inverse * (couplerSpread * Centred(targetByCrank, cranks, targets)
            - mixed * Centred(targetByCoupler, couplers, targets));
    }

    /// <summary>The best pivot and b for a given a.</summary>
    [MethodImpl(Hot.Loop)]
    public readonly (Point<Lanes> Pivot, Point<Lanes> Arm) Place(in Point<Lanes> frame)
    {
        var inverse = 1 / (couplerSquares - 1 / weight * couplers.SquaredLength());
        var arm = inverse * (Centred(targetByCoupler, couplers, targets)
            - Centred(couplerByCrank, cranks, couplers).Conjugate() * frame);
        return ((Lanes)(1 / weight) * (targets - frame * cranks - arm * couplers), arm);
    }

    /// <summary>The best a where b is 0, as it is for a traced point that is a pin.</summary>
    [MethodImpl(Hot.Loop)]
    public readonly Point<Lanes> FrameWithoutArm() =>
        1 / (crankSquares - 1 / weight * cranks.SquaredLength()) * Centred(targetByCrank, cranks, targets);

    [MethodImpl(Hot.Loop)]
    public readonly Point<Lanes> PivotWithoutArm(in Point<Lanes> frame) =>
        (Lanes)(1 / weight) * (targets - frame * cranks);

    /// <summary>Turns a sum of products conj(left) × right into one about the means.</summary>
    [MethodImpl(Hot.Loop)]
    private readonly Point<Lanes> Centred(in Point<Lanes> products, in Point<Lanes> left, in Point<Lanes> right) =>
        products - (Lanes)(1 / weight) * (left.Conjugate() * right);
}
