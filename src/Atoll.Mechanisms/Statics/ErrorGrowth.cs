using System.Numerics;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Statics;

/// <summary>
/// How errors of manufacture grow on their way through a linkage. A wrong length, a misplaced pivot and play in a pin
/// all shift a pin against a part. By virtual work, the point then moves along any direction by that shift times the
/// force that the hole would bear under a unit load in that direction.
/// </summary>
internal static class ErrorGrowth
{
    private const int Poses = 73;

    /// <summary>The link whose turn is judged, or null if the traced point's place is.</summary>
    public static JointPair? JudgedLink(Drawing drawing, IReadOnlyList<Target> targets) =>
        drawing.Point is not null && (targets.Count == 0 || targets.Any(row => (row.X ?? row.Y) is not null))
            ? null
            : (targets.Any(row => row.Output is not null) ? null : drawing.Body) ?? drawing.Output
                ?? drawing.Input.Joints;

    /// <summary>
    /// The root of the summed squares by which the point moves, or the link turns in degrees, for a unit shift of each
    /// hole along each axis.
    /// </summary>
    public static double In(Equilibrium statics, Complex[] joints, JointPair? link)
    {
        if (!statics.MoveTo(joints))
            return double.PositiveInfinity;
        double Squares(Complex force, double torque) =>
            statics.Under(force, torque, link).Forces.Sum(each => each.SquaredLength());
        return Math.Sqrt(
            link is null ? Squares(1, 0) + Squares(Complex.ImaginaryOne, 0) : Squares(0, Angles.ToDegrees(1)));
    }

    /// <summary>That growth in the worst pose.</summary>
    public static Figure FigureOf(LinkageMovement movement, IReadOnlyList<Target> targets)
    {
        var (statics, link) = (new Equilibrium(movement.Drawing), JudgedLink(movement.Drawing, targets));
        var worst = Sweep.Evenly(movement.Covered.From, movement.Covered.To, Poses)
            .Max(input => In(statics, movement.Within(input).Places(), link));
        var label = link is null ? "Growth of errors in the holes" : "Degrees of error for a unit error in each hole";
        return new("sensitivity", label, worst, Quantity.Plain);
    }
}
