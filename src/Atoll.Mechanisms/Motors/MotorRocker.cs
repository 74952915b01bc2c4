using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Animation;
using Atoll.Mechanisms.Model;
using static Atoll.Numerics.Angles;

namespace Atoll.Mechanisms.Motors;

/// <summary>A crank-rocker driven by a geared DC motor, against a spring and a damper on the rocker.</summary>
internal sealed class MotorRocker : Mechanism
{
    private const int MostChartPoints = 1000;

    private readonly MotorDrive drive;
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

    public Trajectory? Simulate(CrankRocker linkage) =>
        linkage.CanBeDriven(linkage.Check()) ? new(linkage, drive, duration) : null;

    public override Assessment Assess(Design design)
    {
        var linkage = CrankRocker.Of(design);
        var checker = linkage.Check();
        var verdict = new SwingAssessment(linkage, checker, drive, limits, duration);

        // A report tries dozens of designs near this one, and reads only their checks, which end with the first turn.
        var figures = new DeferredList<Figure>(verdict.Figures().Concat(checker.Figures()));
        return new(linkage.Swing * linkage.Swing, [.. verdict.Checks(), CheckBounds(design)], figures, [])
        {
            Warnings = new DeferredList<string>(verdict.Warnings()),
            Drawing = checker.DrawingWith([]),
        };
    }

    public override Motion? Animate(Design design, int poses) =>
        DrawingMotion.Of(CrankRocker.Of(design).Check(), null, limits.MinTransmission, poses);

    public override IReadOnlyList<Chart> Series(Design design)
    {
        var linkage = CrankRocker.Of(design);
        if (Simulate(linkage) is not { Instants: var all })
            return [];
        var count = Math.Min(all.Count, MostChartPoints);
        MotorInstant[] shown =
            [.. Enumerable.Range(0, count).Select(index => all[index * (all.Count - 1) / Math.Max(1, count - 1)])];
        double[] times = [.. shown.Select(instant => instant.Time)];

        Chart Over(string name, string unit, Func<MotorInstant, double> value) =>
            new($"{name} over time", "Time (s)", $"{name} ({unit})", [new(name, times, [.. shown.Select(value)])])
            {
                FollowsInput = false,
            };

        var checker = linkage.Check();
        var transmission = Over("Transmission angle", "°", instant =>
            checker.Angles[0].Degrees(checker.Movement!.Within(ToDegrees(instant.Angle) - checker.Scale.Drawn)));
        return
        [
            Over("Crank speed", "rad/s", instant => instant.Speed),
            Over("Current", "A", instant => instant.Current),
            transmission with { Limit = limits.MinTransmission },
        ];
    }

    private Variable Length(string name, string description) =>
        Specification.Bound(new(name, Quantity.Length, new(0.05, 0.5), description));

    private void RefuseLongCrank()
    {
        var shortest = Variables[1].Range.Lower;
        foreach (var other in new[] { Variables[0], Variables[2], Variables[3] }.Where(other =>
            other.Range.Upper <= shortest))
        {
            throw new InputException(
                $"The crank L2 is at least {shortest} m and {other.Name} at most {other.Range.Upper} "
                + "m, but the crank of a crank-rocker must be its shortest link. Change the bounds of either.",
                Specification.Bounds.ContainsKey("L2") ? "bounds.L2" : $"bounds.{other.Name}");
        }
    }
}
