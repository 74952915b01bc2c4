using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Motors;

/// <summary>
/// The search's integration of the start from rest. Linearly implicit Euler steps are extrapolated to fourth order,
/// which stays stable for any inductance, even none. Each lane has its own clock and step size.
/// </summary>
internal sealed class FirstTurn(MotorDrive drive, double seconds)
{
    private const double Tolerance = 1e-4;

    /// <summary>A lane that needs more is ringing against its spring, and counts as stalled where it stands.</summary>
    private const int MostSteps = 600;

    /// <summary>Of the results of 1, 2, 3 and 4 Euler steps, in the fourth-order result.</summary>
    private static ReadOnlySpan<double> Weights => [-1.0 / 6, 4, -13.5, 32.0 / 3];

    /// <summary>The same, in the difference between the fourth-order result and the third-order one.</summary>
    private static ReadOnlySpan<double> ErrorWeights => [-1.0 / 6, 2, -4.5, 8.0 / 3];

    /// <summary>
    /// The crank's angle when the time is up. A crank that completes its turn sooner is taken to keep its speed,
    /// which leaves the answer exact where it matters: close to one turn.
    /// </summary>
    /// <param name="wanted">1 in the lanes to integrate, and 0 in those that are to give 0.</param>
    [MethodImpl(Hot.Loop)]
    public T FinalAngle<T>(ReadOnlySpan<T> genes, T wanted) where T : struct, IReal<T>
    {
        var linkage = new LoadedLinkage<T>(drive, genes);
        var state = default(MotorState<T>);
        T remaining = seconds * wanted, step = Math.Min(seconds / 16, 0.2 / drive.FreeSpeed);
        for (var count = 0; count < MostSteps; count++)
        {
            var due = T.IfLess(state.Angle, Math.Tau, remaining, 0);
            if (!T.AnyLess(0, due))
                break;
            step = T.Min(step, due);
            var error = T.IfLess(0, due, Advance(linkage, state, step, out var next), 2);
            state.Angle = T.IfLess(error, 1, next.Angle, state.Angle);
            state.Speed = T.IfLess(error, 1, next.Speed, state.Speed);
            state.Current = T.IfLess(error, 1, next.Current, state.Current);
            remaining = T.IfLess(error, 1, remaining - step, remaining);

            // Rounding keeps the step's own derivatives out of a gradient. An error that is NaN shrinks the step.
            var growth = T.Min(T.Max(0.85 / T.Sqrt(T.Sqrt(error)), 0.25), 4);
            step *= 1.0 / 32 * T.Round(32.0 * growth);
        }

        return T.IfLess(state.Angle, Math.Tau, state.Angle, T.MultiplyAdd(T.Abs(state.Speed), remaining, state.Angle));
    }

    /// <returns>The step's error, as a multiple of what is allowed.</returns>
    [MethodImpl(Hot.Loop)]
    private T Advance<T>(in LoadedLinkage<T> linkage, in MotorState<T> start, in T step, out MotorState<T> end)
        where T : struct, IReal<T>
    {
        var load = linkage.At(start.Angle, start.Speed);
        var error = end = default;
        for (var parts = 1; parts <= Weights.Length; parts++)
        {
            var result = Euler(linkage, start, load, 1.0 / parts * step, parts);
            end.Add(Weights[parts - 1], result);
            error.Add(ErrorWeights[parts - 1], result);
        }

        // An error in speed counts as the angle that it adds before it dies away, and one in current as the angle
        // that its flux is worth.
        var braking = load.Damping + drive.TorquePerAmpere * drive.VoltsPerSpeed / drive.Resistance;
        var fading = 1 / (load.Inertia / braking + drive.Inductance / drive.Resistance);
        var miss = T.Abs(error.Angle) + T.Abs(error.Speed) / (T.Abs(start.Speed) + fading + Math.Tau / seconds)
            + drive.Inductance / drive.VoltsPerSpeed * T.Abs(error.Current);

        // No step may turn the crank by more than a radian, since the estimate could then miss a whole bump in the
        // load.
        var travel = (end.Angle - start.Angle) * (end.Angle - start.Angle);
        return T.Max(travel * travel, 1 / Tolerance * miss);
    }

    /// <summary>
    /// Takes equal steps, each implicit in the linear part of the equations as it stood at the start.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private MotorState<T> Euler<T>(
        in LoadedLinkage<T> linkage, MotorState<T> state, in CrankLoad<T> first, in T step, int count)
        where T : struct, IReal<T>
    {
        var admittance = step / (drive.Resistance * step + drive.Inductance);
        var drag = first.Damping + step * first.Stiffness + drive.TorquePerAmpere * drive.VoltsPerSpeed * admittance;
        var gain = step / (first.Inertia + step * drag);
        for (var index = 0; index < count; index++)
        {
            var load = index == 0 ? first : linkage.At(state.Angle, state.Speed);
            var volts = drive.Voltage - drive.VoltsPerSpeed * state.Speed - drive.Resistance * state.Current;
            var torque = (drive.TorquePerAmpere * state.Current - load.Torque) * (first.Inertia / load.Inertia);
            var change =
                gain * (torque + drive.TorquePerAmpere * admittance * volts - step * first.Stiffness * state.Speed);
            state.Speed += change;
            state.Angle += step * state.Speed;
            state.Current += admittance * (volts - drive.VoltsPerSpeed * change);
        }

        return state;
    }

    private struct MotorState<T> where T : struct, IReal<T>
    {
        public T Angle;
        public T Speed;
        public T Current;

        [MethodImpl(Hot.Inline)]
        public void Add(double weight, in MotorState<T> other)
        {
            Angle += weight * other.Angle;
            Speed += weight * other.Speed;
            Current += weight * other.Current;
        }
    }
}
