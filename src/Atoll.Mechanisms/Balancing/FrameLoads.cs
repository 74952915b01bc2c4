using System.Numerics;
using Atoll.Mechanisms.Outlines;

namespace Atoll.Mechanisms.Balancing;

/// <summary>
/// The shaking of the frame by two rigid links and the slider, from each body's own acceleration. It shares no code
/// with the search. Loads are multiples of the task's unit force and unit moment.
/// </summary>
internal sealed class FrameLoads
{
    private readonly BalanceTask task;
    private readonly MassProperties crank;
    private readonly MassProperties rod;

    public FrameLoads(BalanceTask task, MassProperties crank, MassProperties rod)
    {
        (this.task, this.crank, this.rod) = (task, crank, rod);
        var loads = task.CrankAngles.Select(At).ToList();
        Force = Math.Sqrt(loads.Average(load => load.Force * load.Force));
        Moment = Math.Sqrt(loads.Average(load => load.Moment * load.Moment));
    }

    /// <summary>The RMS over the turn; likewise <see cref="Moment"/>.</summary>
    public double Force { get; }

    public double Moment { get; }

    public double Objective => task.ForceWeight * Force + task.MomentWeight * Moment;

    private static (Complex Pin, Complex Slider) JointsAt(BalanceTask task, double crankAngle)
    {
        var pin = Complex.FromPolarCoordinates(task.Crank.Length, crankAngle);
        var rise = task.Offset - pin.Imaginary;
        return (pin, new(pin.Real + Math.Sqrt(task.Rod.Length * task.Rod.Length - rise * rise), task.Offset));
    }

    /// <summary>
    /// The size of the force on the frame, and the moment on it about the crank's pivot, anticlockwise.
    /// </summary>
    public (double Force, double Moment) At(double crankAngle)
    {
        var (pin, slider) = JointsAt(task, crankAngle);
        var span = slider - pin;

        // The slider keeps to its line, so its velocity and acceleration have no y part. That fixes the rod's.
        var rate = -pin.Real / span.Real;
        var acceleration = (pin.Imaginary + rate * rate * span.Imaginary) / span.Real;
        Complex AccelerationOf(Complex arm) => -pin + new Complex(-rate * rate, acceleration) * arm;

        var crankCentre = new Complex(crank.CentreX, crank.CentreY) * pin / task.Crank.Length;
        var rodArm = new Complex(rod.CentreX, rod.CentreY) * span / task.Rod.Length;
        Complex rodForce = rod.Mass * AccelerationOf(rodArm), sliderForce = task.SliderMass * AccelerationOf(span);
        var force = rodForce + sliderForce - crank.Mass * crankCentre;
        var moment = rod.Inertia * acceleration
            + (Complex.Conjugate(pin + rodArm) * rodForce + Complex.Conjugate(slider) * sliderForce).Imaginary;
        return (force.Magnitude / task.UnitForce, -moment / task.UnitMoment);
    }
}
