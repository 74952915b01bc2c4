using System.Numerics;
using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Layouts;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// Puts a linkage on a closed curve: at the best start and direction, with its place, turn and size in closed form.
/// </summary>
internal static class CurvePlacement
{
    /// <returns>With the mean squared miss that is left.</returns>
    public static (LayoutCandidate Candidate, double Miss) Of(
        LayoutFit fit, LayoutProblem problem, LayoutCandidate shape)
    {
        var genes = fit.Prepare(problem, shape, default, FitResolution.Coarse);
        fit.Motion.Move(genes);
        var wanted = Array.ConvertAll(fit.Motion.Curve!.Coarse, point => point.Place);
        fit.Curve.Evaluate(genes, new double[2 * wanted.Length]);
        var traced = fit.Curve.Traced();
        var places = Array.ConvertAll(traced, point => point.Place);
        var (ownMiddle, wantedMiddle) = (Centre(places), Centre(wanted));

        var (start, sense, agreement) = (0, 1, Complex.Zero);
        var mayReverse = problem.Box[problem.Genes.Direction].Width > 0;
        for (var tried = 0; tried < (mayReverse ? 2 : 1) * places.Length; tried++)
        {
            var way = tried < places.Length ? 1 : -1;
            if (Agreement(places, wanted, tried % places.Length, way) is var sum
                && sum.SquaredLength() > agreement.SquaredLength())
                (start, sense, agreement) = (tried % places.Length, way, sum);
        }

        var spread = places.Sum(place => place.SquaredLength());
        var (frame, drawn) = (agreement / spread, fit.Decode(genes));
        var placed = drawn with
        {
            Joints = Array.ConvertAll(drawn.Joints, joint => wantedMiddle + frame * (joint - ownMiddle)),
            Inputs = Array.ConvertAll(drawn.Inputs, input => traced[start].Input + sense * (input - drawn.Inputs[0])),
        };
        var left = wanted.Sum(place => place.SquaredLength()) - agreement.SquaredLength() / spread;
        return (placed, left / wanted.Length);
    }

    /// <summary>Moves the points' mean to the origin, and gives where it was.</summary>
    private static Complex Centre(Complex[] points)
    {
        var middle = points.Aggregate(Complex.Zero, (sum, point) => sum + point) / points.Length;
        foreach (ref var point in points.AsSpan())
            point -= middle;
        return middle;
    }

    [MethodImpl(Hot.Loop)]
    private static Complex Agreement(Complex[] places, Complex[] wanted, int start, int way)
    {
        var sum = Complex.Zero;
        foreach (var point in wanted)
        {
            sum += Complex.Conjugate(places[start]) * point;
            start += way;
            start = start < 0 ? places.Length - 1 : start == places.Length ? 0 : start;
        }

        return sum;
    }
}
