using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Methods;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Steering;

/// <summary>
/// The mean squared error of the right wheel's angle. The genes are h, x and xi, the last in radians.
/// </summary>
internal sealed class SteeringProblem : SmoothProblem, IMeetsTargets
{
    private readonly SteeringSample[] samples;
    private readonly double halfTrack, cosineLimit;

    /// <param name="goals">The task's, or some that stand in for them.</param>
    public SteeringProblem(SteeringTask task, IEnumerable<SteeringGoal> goals, Box box)
    {
        Box = box;

        // Targets may be few, so the limits are held at the samples as well.
        var unscored = task.HasTargets ? task.Samples.Select(left => new SteeringGoal(left, 0, 0)) : [];
        samples = [.. goals.Concat(unscored).OrderBy(goal => goal.Left).Select(goal => new SteeringSample(
            Point<Real>.Direction(Angles.ToRadians(goal.Left)),
            Point<Real>.Direction(-Angles.ToRadians(goal.Right)),
            Math.Sqrt(goal.Share)))];
        halfTrack = task.Track / 2;
        cosineLimit = TransmissionLimit.Cosine(task.MinTransmission);
    }

    public override Box Box { get; }

    public override double Cost => 5 * samples.Length;

    public override double Negligible => IMeetsTargets.PerfectFit * IMeetsTargets.PerfectFit;

    protected override bool HoldsManyValues => true;

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        var linkage = new WattKinematics<T>(halfTrack, genes[0], genes[1], genes[2]);
        Span<T> worst = [0, 0, 0, 0];
        for (var index = 0; index < samples.Length; index++)
        {
            var error = linkage.Error(samples[index], worst);
            if (samples[index].Weight > 0)
                terms.Residual(samples[index].Weight * error);

            // Each half of the range has limits of its own, which stay smooth when both locks are equally tight.
            if (index != samples.Length / 2 && index != samples.Length - 1)
                continue;
            foreach (ref var cosine in worst)
            {
                terms.AtMostZero(cosine - cosineLimit);
                cosine = 0;
            }
        }
    }

    public double WorstMiss(double[] genes)
    {
        var residuals = new Residuals(this, genes);
        return samples.Where(sample => sample.Weight > 0).Max(sample => residuals.Next(sample.Weight));
    }

    /// <param name="Left">The left wheel's turn.</param>
    /// <param name="Undo">The opposite of the right wheel's wanted turn.</param>
    private readonly record struct SteeringSample(Point<Real> Left, Point<Real> Undo, double Weight);

    /// <summary>Kingpins M and N, arms MA and ND, rods AB and CD, and the triangle PBC with P at the origin.</summary>
    private readonly struct WattKinematics<T> where T : struct, IReal<T>
    {
        private readonly Point<T> kingpin, leftArm, undoRightArm, acrossTriangle;
        private readonly Dyad<T> leftLoop, rightLoop;
        private readonly T perArmAndRod, perSideAndRod, armAndRodSquared, sideAndRodSquared;

        [MethodImpl(Hot.Loop)]
        public WattKinematics(double halfTrack, T h, T x, T xi)
        {
            var (sin, cos) = T.SinCos(xi);
            var inset = h * sin / cos;
            var corner = new Point<T>(0.5 * x, h);
            (kingpin, leftArm, undoRightArm) = (new(halfTrack, 0), new(inset, h), new(-inset, -h));
            acrossTriangle = -1 / corner.SquaredLength() * (corner * corner);

            var reach = halfTrack - inset - corner.X;
            T rod = T.Abs(reach), arm = T.Sqrt(leftArm.SquaredLength()), side = T.Sqrt(corner.SquaredLength());
            var straightAhead = T.IfLess(h * reach, 0, 1, -1);
            (leftLoop, rightLoop) = (new(side, rod, straightAhead), new(arm, rod, straightAhead));
            (perArmAndRod, perSideAndRod) = (1 / (arm * rod), 1 / (side * rod));
            (armAndRodSquared, sideAndRodSquared) = (arm * arm + rod * rod, side * side + rod * rod);
        }

        /// <summary>The right wheel's angle less the wanted one.</summary>
        /// <param name="worst">
        /// Raised to the size of the cosine at A, B, C and D; over 1 where a loop cannot close.
        /// </param>
        [MethodImpl(Hot.Loop)]
        public T Error(in SteeringSample sample, Span<T> worst)
        {
            var arm = leftArm * new Point<T>(sample.Left.X.Value, sample.Left.Y.Value);
            var a = arm - kingpin;
            var b = leftLoop.FirstLink(a);
            var c = b * acrossTriangle;
            var span = c - kingpin;
            var rightArm = rightLoop.FirstLink(span);

            worst[0] = T.Max(worst[0], T.Abs(arm.Dot(b - a) * perArmAndRod));
            worst[1] = T.Max(worst[1], T.Abs(0.5 * (sideAndRodSquared - a.SquaredLength()) * perSideAndRod));
            worst[2] = T.Max(worst[2], T.Abs(c.Dot(rightArm - span) * perSideAndRod));
            worst[3] = T.Max(worst[3], T.Abs(0.5 * (armAndRodSquared - span.SquaredLength()) * perArmAndRod));
            return (rightArm * undoRightArm * new Point<T>(sample.Undo.X.Value, sample.Undo.Y.Value)).Angle();
        }
    }
}
