using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using static Atoll.Numerics.Angles;

namespace Atoll.Mechanisms.Motors;

/// <summary>A crank-rocker driven by a geared DC motor, against a spring and a damper on the rocker.</summary>
internal sealed class MotorRocker : Mechanism
{
    private const int MostChartPoints = 1000;

    private readonly Drive drive;
    private readonly SwingLimits limits;
    private readonly double duration;

    public MotorRocker(Specification specification) : base(specification)
    {
        var given = specification.Values;
        limits = new(given);
        Values = given
            .WithFallback(MotorSettings.BackEmfConstant, given[MotorSettings.TorqueConstant])
            .WithFallback(MotorSettings.Duration, limits.TurnTime);
        drive = new(Values);
        duration = Values.Number(MotorSettings.Duration);
        if (duration < limits.TurnTime)
        {
            throw new InputException(
                $"{MotorSettings.Duration.Key} is {duration}, but must be at least "
                + $"{MotorSettings.TurnTime.Key}, {limits.TurnTime}.",
                MotorSettings.Duration.Key);
        }

        Variables =
        [
            Length("L1", "ground link O-Q"),
            Length("L2", "crank O-B"),
            Length("L3", "coupler B-C"),
            Length("L4", "rocker Q-C"),
            specification.Bound(new("theta1", Quantity.Angle, new(-45, 45), "the ground link's direction")),
        ];
        RefuseLongCrank();

        // The spring's twist follows the tilt, so the tilt is not periodic however wide its range.
        var tilt = new Gene(ToRadians(Variables[4].Range.Lower), ToRadians(Variables[4].Range.Upper));
        var lengths = Variables.Take(4).Select(variable => new Gene(variable.Range.Lower, variable.Range.Upper));
        Problem = new SwingProblem(new([.. lengths, tilt]), drive, limits);
    }

    public static Family Family { get; } = new(
        "motor-rocker",
        "A crank-rocker with the widest swing that a DC motor can drive against a spring and a damper.",
        MotorSettings.All,
        specification => new MotorRocker(specification))
    { TakesTargets = false };

    public override SettingValues Values { get; }

    public override IReadOnlyList<Variable> Variables { get; }

    public override int Dyads => 0;

    public override string LengthUnit => "m";

    public override Problem Problem { get; }

    public override Design Decode(ReadOnlySpan<double> genes) => new([.. genes[..4], ToDegrees(genes[4])], []);

    public override double[] Encode(Design design) => [.. design.Values.Take(4), ToRadians(design.Values[4])];

    public Trajectory? Simulate(CrankRocker linkage) => linkage.CanBeDriven ? new(linkage, drive, duration) : null;

    public override Assessment Assess(Design design)
    {
        var linkage = CrankRocker.Of(design);
        var verdict = new SwingVerdict(linkage, drive, limits, duration);

        // A report tries dozens of designs near this one, and reads only their checks, which end with the first turn.
        var figures = new DeferredList<Figure>(verdict.Figures());
        return new(linkage.Swing * linkage.Swing, [.. verdict.Checks(), CheckBounds(design)], figures, [])
        {
            Warnings = new DeferredList<string>(verdict.Warnings()),
        };
    }

    public override Motion? Animate(Design design, int poses)
    {
        var linkage = CrankRocker.Of(design);
        var (from, to) = linkage.Reach;
        if (linkage.Lengths.Shortest <= 0 || !(from < to))
            return null;

        // A crank that locks rocks over the stretch that it can reach, across the ground link if it can pass it.
        var turns = from == 0 && to == Math.PI;
        (from, to) = turns ? (-linkage.Tilt, Math.Tau - linkage.Tilt)
            : from == 0 ? (-to, to)
            : to == Math.PI ? (from, Math.Tau - from)
            : (from, to);
        var steps = turns ? poses : Math.Max(1, poses - 1);
        double[] angles = [.. Enumerable.Range(0, poses).Select(index => linkage.Tilt + from + (to - from) * index / steps)];
        return new(
            "Crank angle",
            [new("O", JointKind.Fixed), new("B", JointKind.Moving), new("C", JointKind.Moving), new("Q", JointKind.Fixed)],
            [
                new("ground", LinkKind.Frame, [0, 3]), new("crank", LinkKind.Input, [0, 1]),
                new("coupler", LinkKind.Coupler, [1, 2]), new("rocker", LinkKind.Output, [3, 2]),
            ],
            [.. angles.Select(angle => PoseAt(linkage, angle))])
        {
            Cycles = turns,
            Charts = [.. ChartsOverTime(linkage), .. ChartsOverTurn(linkage, angles)],
        };
    }

    private static Pose PoseAt(CrankRocker linkage, double angle)
    {
        static Place Along(Place from, double length, double direction) =>
            new(from.X + length * Math.Cos(direction), from.Y + length * Math.Sin(direction));

        Place tip = Along(default, linkage.Crank, angle), pivot = Along(default, linkage.Ground, linkage.Tilt);
        return new(ToDegrees(angle), [default, tip, Along(pivot, linkage.Rocker, linkage.DirectionsAt(angle).Rocker), pivot]);
    }

    private Chart[] ChartsOverTime(CrankRocker linkage)
    {
        if (Simulate(linkage) is not { Instants: var all })
            return [];
        var count = Math.Min(all.Count, MostChartPoints);
        Instant[] shown = [.. Enumerable.Range(0, count).Select(index => all[index * (all.Count - 1) / Math.Max(1, count - 1)])];
        double[] times = [.. shown.Select(instant => instant.Time)];

        Chart Over(string name, string unit, Func<Instant, double> value) =>
            new($"{name} over time", "Time (s)", $"{name} ({unit})", [new(name, times, [.. shown.Select(value)])])
            {
                FollowsInput = false,
            };

        var transmission = Over("Transmission angle", "°", instant => linkage.TransmissionDegreesAt(instant.Angle));
        return
        [
            Over("Crank speed", "rad/s", instant => instant.Speed),
            Over("Current", "A", instant => instant.Current),
            transmission with { Limit = limits.MinTransmission },
        ];
    }

    private Chart[] ChartsOverTurn(CrankRocker linkage, double[] angles)
    {
        Chart Over(string name, Func<double, double> degrees) => new(
            name, "Crank angle (°)", $"{name} (°)",
            [new(name, [.. angles.Select(ToDegrees)], [.. angles.Select(degrees)])]);

        return
        [
            Over("Transmission angle", linkage.TransmissionDegreesAt) with { Limit = limits.MinTransmission },
            Over("Rocker angle", angle => ToDegrees(linkage.DirectionsAt(angle).Rocker)),
        ];
    }

    private Variable Length(string name, string description) =>
        Specification.Bound(new(name, Quantity.Length, new(0.05, 0.5), description));

    private void RefuseLongCrank()
    {
        var shortest = Variables[1].Range.Lower;
        foreach (var other in new[] { Variables[0], Variables[2], Variables[3] }.Where(other => other.Range.Upper <= shortest))
        {
            throw new InputException(
                $"The crank L2 is at least {shortest} m and {other.Name} at most {other.Range.Upper} m, but the crank of a "
                + "crank-rocker must be its shortest link. Change the bounds of either.",
                Specification.Bounds.ContainsKey("L2") ? "bounds.L2" : $"bounds.{other.Name}");
        }
    }
}
