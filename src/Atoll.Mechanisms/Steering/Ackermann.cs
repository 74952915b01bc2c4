using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Steering;

/// <summary>A symmetric Watt six-bar that steers two wheels about one centre (Peñuñuri et al., section VII).</summary>
internal sealed class Ackermann : Mechanism
{
    private readonly SteeringTask task;

    private Ackermann(Specification specification) : base(specification)
    {
        task = new(specification);
        var track = task.Track;
        Variable[] variables =
        [
            new("h", Quantity.Position, new(0.1 * track, 0.45 * track), "how far the rods lie ahead of the axle"),
            new("x", Quantity.Position, new(-0.5 * track, 0.5 * track),
                "the triangle's width; negative if the rods overlap"),
            new("xi", Quantity.Angle, new(-45, 45), "how far each steering arm leans inwards at its front"),
        ];
        Variables = [.. variables.Select(specification.Bound)];
        if (Variables[0].Range is { Lower: 0, Upper: 0 })
            throw new InputException(
                "bounds.h is 0, but the steering arms need a length: h must not be 0.", "bounds.h");
        if (Variables[2].Range is var xi && (xi.Lower <= -90 || xi.Upper >= 90))
            throw new InputException(
                $"bounds.xi is [{xi.Lower}, {xi.Upper}], but must lie between -90° and 90°.", "bounds.xi");

        var (h, x) = (Variables[0].Range, Variables[1].Range);
        Box box = new([new(h.Lower, h.Upper), new(x.Lower, x.Upper), Gene.Angle(xi)]);
        Thinning = Thinning.Applies(specification)
            ? new(new(() => new SteeringProblem(task, task.Goals, box)), genes => genes, genes => Decode(genes))
            : null;
        var goals = Thinning is null ? task.Goals : KeyRow.Of(specification.Targets, Thinning.KeyRows)
            .Select(key => task.Goals[key.Row] with { Share = key.Share * task.Goals[key.Row].Share });
        Problem = new SteeringProblem(task, goals, box);
    }

    public static Family Family { get; } = new(
        "ackermann", "A Watt six-bar that steers a vehicle's front wheels about one centre.", SteeringTask.Settings,
        specification => new Ackermann(specification));

    public override SettingValues Values => task.Values;

    public override IReadOnlyList<Variable> Variables { get; }

    /// <summary>Both dyads keep the side that they have with the wheels straight, so there is one branch: +1.</summary>
    public override int Dyads => 1;

    public override Problem Problem { get; }

    public override Thinning? Thinning { get; }

    public override Design Decode(ReadOnlySpan<double> genes)
    {
        var xi = Variables[2].Range;
        return new([genes[0], genes[1], Math.Clamp(Angles.ToDegrees(genes[2]), xi.Lower, xi.Upper)], [1]);
    }

    public override double[] Encode(Design design) =>
        [design.Values[0], design.Values[1], Angles.ToRadians(design.Values[2])];

    public override Motion? Animate(Design design, int poses) => new SteeringLinkage(task, design).Animate(poses);

    public override Assessment Assess(Design design) => Assess(design, null);

    public override Assessment Estimate(Design design, KeyRow[] rows) => Assess(design, rows);

    private Assessment Assess(Design design, KeyRow[]? rows)
    {
        var linkage = new SteeringLinkage(task, design);
        var (checker, lefts) = (linkage.Checker, task.HasTargets ? linkage.Schedule.Inputs : []);
        var assembly = checker.AssemblyOnOneBranch();
        if (!assembly.Passed)
            return new(double.NaN, [assembly, CheckBounds(design)], [], []) { Drawing = checker.DrawingWith(lefts) };

        var fit = checker.Fit(linkage.Schedule.At(rows));
        var (worst, least) = (fit.Misses.Max(miss => Math.Abs(miss.Output ?? 0)), checker.LeastTransmission);
        Figure[] figures =
        [
            new("rmsSteeringError", "RMS steering error", Angles.ToDegrees(Math.Sqrt(fit.Objective)), Quantity.Angle),
            new("worstSteeringError", "Worst steering error", worst, Quantity.Angle),
            new("minTransmission", "Least transmission angle", least, Quantity.Angle),
            .. linkage.Lengths,
        ];
        return new(
            fit.Objective,
            [assembly, checker.Transmission(task.MinTransmission), CheckBounds(design)],
            new DeferredList<Figure>(figures.Concat(checker.Figures())),
            task.HasTargets ? fit.Misses : [])
        {
            Warnings = [.. checker.Warnings()],
            Drawing = checker.DrawingWith(lefts),
        };
    }
}
