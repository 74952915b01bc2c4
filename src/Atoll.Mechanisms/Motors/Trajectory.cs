namespace Atoll.Mechanisms.Motors;

/// <summary>The crank and the motor at one moment, in SI units and radians.</summary>
/// <param name="Supplied">The electrical energy taken since the start.</param>
/// <param name="Lost">The energy turned to heat since the start, in the armature, the bearings and the damper.</param>
internal readonly record struct MotorInstant(
    double Time, double Angle, double Speed, double Current, double Supplied, double Lost);

/// <summary>A design's motion from rest, integrated finely and apart from the search (eqs. 46 to 48).</summary>
internal sealed class Trajectory
{
    private const double Tolerance = 1e-10;

    /// <summary>Bounds the work on a motor that makes thousands of turns in the time asked for.</summary>
    private const int MostSteps = 20_000;

    private readonly CrankRocker linkage;
    private readonly MotorDrive drive;
    private readonly RadauIntegrator radau;
    private readonly List<MotorInstant> instants = [default];

    /// <param name="linkage">Must turn fully, clear of its change points.</param>
    /// <param name="lastAngle">Ends the integration early, once the crank is past it.</param>
    public Trajectory(CrankRocker linkage, MotorDrive drive, double seconds, double lastAngle = double.PositiveInfinity)
    {
        (this.linkage, this.drive) = (linkage, drive);
        radau = new(Rates, [1, 1, drive.Inductance], [1, drive.FreeSpeed, drive.StallCurrent]);
        var step = Math.Min(seconds, 1 / drive.FreeSpeed) / 1000;
        for (var count = 0; count < MostSteps && End.Time < seconds && End.Angle < lastAngle; count++)
        {
            var time = Math.Min(End.Time + Math.Min(step, seconds / 200), seconds);
            step = time - End.Time;

            // Two half steps are about 32 times as accurate as the whole one, which measures their error.
            var middle = Advance(End, End.Time + step / 2);
            var fine = Advance(middle, time);
            var error = Distance(Advance(End, time), fine) / (31 * Tolerance);
            if (error <= 1)
                instants.AddRange(middle, fine);
            step *= double.IsNaN(error) ? 0.25 : Math.Clamp(0.8 * Math.Pow(error, -1.0 / 6), 0.2, 3);
        }
    }

    /// <summary>In order of time, and closest where most is happening.</summary>
    public IReadOnlyList<MotorInstant> Instants => instants;

    /// <summary>At the time asked for, unless the last angle or the limit on steps came first.</summary>
    public MotorInstant End => instants[^1];

    public MotorInstant At(double time)
    {
        var before = instants[Math.Max(0, instants.FindLastIndex(instant => instant.Time <= time))];
        return time > before.Time ? Advance(before, time) : before;
    }

    /// <summary>When the crank first reaches an angle above zero; null if it never does.</summary>
    public double? TimeOf(double angle)
    {
        var index = instants.FindIndex(instant => instant.Angle >= angle);
        if (index < 1)
            return null;
        double early = instants[index - 1].Time, late = instants[index].Time;
        for (var halving = 0; halving < 36; halving++)
        {
            var middle = (early + late) / 2;
            (early, late) = Advance(instants[index - 1], middle).Angle < angle ? (middle, late) : (early, middle);
        }

        return late;
    }

    /// <summary>The moment between two times at which a quantity is greatest.</summary>
    public MotorInstant Peak(Func<MotorInstant, double> quantity, double from, double to)
    {
        List<MotorInstant> within =
            [At(from), .. instants.Where(instant => instant.Time > from && instant.Time < to), At(to)];
        var best = within.IndexOf(within.MaxBy(quantity));
        double early = within[Math.Max(best - 1, 0)].Time, late = within[Math.Min(best + 1, within.Count - 1)].Time;
        for (var round = 0; round < 24; round++)
        {
            double left = early + 0.48 * (late - early), right = early + 0.52 * (late - early);
            (early, late) = quantity(At(left)) < quantity(At(right)) ? (left, late) : (early, right);
        }

        return new[] { within[best], At((early + late) / 2) }.MaxBy(quantity);
    }

    /// <summary>The energy in the moving parts, the spring and the winding.</summary>
    public double Stored(MotorInstant instant)
    {
        var links = linkage.Reduce(instant.Angle, drive.MassPerLength);
        var twist = links.RockerAngle - drive.RestAngle;
        return ((links.Inertia + drive.Inertia) * instant.Speed * instant.Speed + drive.Stiffness * twist * twist
            + drive.Inductance * instant.Current * instant.Current) / 2;
    }

    /// <summary>One step; a step that fails gives NaN.</summary>
    private MotorInstant Advance(MotorInstant from, double time)
    {
        var step = time - from.Time;
        if (radau.Step([from.Angle, from.Speed, from.Current], step) is not { } stages)
            return new(time, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);
        double supplied = from.Supplied, lost = from.Lost;
        for (var stage = 0; stage < stages.Length; stage++)
        {
            double share = step * RadauIntegrator.Weights[stage], speed = stages[stage][1], current = stages[stage][2];
            var drag = Drag(linkage.Reduce(stages[stage][0], drive.MassPerLength));
            supplied += share * drive.Voltage * current;
            lost += share * (drive.Resistance * current * current + drag * speed * speed);
        }

        return new(time, stages[^1][0], stages[^1][1], stages[^1][2], supplied, lost);
    }

    private double[] Rates(double[] state)
    {
        double speed = state[1], current = state[2];
        var links = linkage.Reduce(state[0], drive.MassPerLength);
        var torque = drive.TorquePerAmpere * current - (links.InertiaSlope * speed / 2 + Drag(links)) * speed
            - drive.Stiffness * links.RockerRate * (links.RockerAngle - drive.RestAngle);
        var volts = drive.Voltage - drive.VoltsPerSpeed * speed - drive.Resistance * current;
        return [speed, torque / (links.Inertia + drive.Inertia), volts];
    }

    private double Drag(ReducedInertia links) => drive.Damping * links.RockerRate * links.RockerRate + drive.Friction;

    private double Distance(MotorInstant one, MotorInstant other) => Math.Abs(one.Angle - other.Angle)
        + Math.Abs(one.Speed - other.Speed) / drive.FreeSpeed
        + Math.Abs(one.Current - other.Current) / drive.StallCurrent;
}
