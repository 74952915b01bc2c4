using System.Numerics;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Animation;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Stops;
using Atoll.Mechanisms.Timing;
using Atoll.Numerics;
using static Atoll.Mechanisms.FourBars.FourBarTask;

namespace Atoll.Mechanisms.FourBars;

/// <summary>A planar crank-rocker for path, function, motion and hybrid tasks, after Peñuñuri et al. (2011).</summary>
internal sealed class FourBar : Mechanism
{
    /// <summary>Of more targets that are not thinned, a few stand in during the first of two stages.</summary>
    private const int MostTargets = 64;

    private readonly FourBarTask task;
    private readonly FourBarEncoding encoding;
    private readonly KeyTiming? keys;
    private readonly FourBarProblem? keyProblem;

    public FourBar(Specification specification) : base(specification)
    {
        task = new(specification);
        encoding = new(task, task.Timing);
        var thins = Thinning.Applies(specification);
        keys = thins ? KeyTiming.Weighted(task.Timing, task.Targets)
            : task.Targets.Count > MostTargets ? KeyTiming.Even(task.Timing, task.Targets)
            : null;
        keyProblem = keys is null ? null : new(new(task, keys.Timing));
        Problem = thins ? keyProblem! : new FourBarProblem(encoding);
        Thinning = thins
            ? new(new(() => new FourBarProblem(encoding)), genes => keys!.Expand(genes), genes => DecodeWhole(genes))
            : null;
    }

    public static Family Family { get; } = new(
        "four-bar",
        "A crank-rocker whose coupler point, coupler or rocker meets the targets.",
        [
            LinkageSettings.CrankDirection, LinkageSettings.MinTransmission, LinkageSettings.MaxLinkRatio,
            LinkageSettings.CrankAngles, LinkageSettings.CouplerAngles, LinkageSettings.OutputAngles,
            LinkageSettings.LengthWeight,
        ],
        specification => new FourBar(specification));

    public override SettingValues Values => task.Values;

    public override IReadOnlyList<Variable> Variables => task.Variables;

    public override int Dyads => 1;

    public override Problem Problem { get; }

    public override Thinning? Thinning { get; }

    public override Design Decode(ReadOnlySpan<double> genes) =>
        DecodeWhole(Thinning is null ? genes : keys!.Expand(genes));

    public override double[] Encode(Design design) => Encode(design, DirectionOf(design));

    public override Assessment Assess(Design design) => Assess(design, null);

    public override Assessment Estimate(Design design, KeyRow[] rows) => Assess(design, rows);

    public override Motion? Animate(Design design, int poses)
    {
        var schedule = Schedule(design, DirectionOf(design));
        var checker = Dimensions(design).Check(schedule.Inputs[0], InputScale.FromGroundLink);
        return DrawingMotion.Of(checker, schedule, Values.OptionalNumber(LinkageSettings.MinTransmission) ?? 0, poses);
    }

    public override bool TakesDrawnDesign => true;

    public override Design? DesignOf(Drawing drawing)
    {
        var point = task.Extent is null ? null : drawing.Point;
        if (AssurGroup.Decompose(drawing) is not [_, var dyad] || (task.Extent is not null && point is null)
            || FourBarDrawing.Recognise(drawing, dyad, point) is not var (fourBar, drawn)
            || LinkageMovement.Follow(fourBar.At(drawn) with { Stops = drawing.Stops }) is not { } movement)
        {
            return null;
        }

        var schedule = StopFinder.Schedule(movement, LinkageTargets.OfCrankFamily(task.Targets, Values));
        var ((ground, crank, coupler, rocker), arm) = (fourBar.Lengths, fourBar.Arm ?? 0);
        double?[] starts =
        [
            task.CouplerStart is null ? null : schedule.CouplerStart,
            task.OutputStart is null ? null : schedule.OutputStart,
            task.CrankStart is null ? null : drawn + schedule.Inputs[0],
        ];
        var free = schedule.Inputs.Where((_, row) => task.Timing.TurnOf(row) is null).Select(stop => drawn + stop);
        double[] values =
        [
            fourBar.Pivot.Real, fourBar.Pivot.Imaginary, ground, crank, coupler, rocker, arm.Real, arm.Imaginary,
            fourBar.Heading, .. starts.OfType<double>(), .. free,
        ];
        return new(values, [fourBar.Branch]) { Clockwise = schedule.Direction < 0 };
    }

    public override Stage? NextStage(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> earlier) =>
        !HasTwoStages(settings) ? base.NextStage(settings, earlier) : earlier switch
        {
            [] => new("key targets", keyProblem!) { StagesAfter = 1, ScoresTheJob = false },
            [var found] => new("all targets", Problem)
            {
                Starts = [.. found.Select(each => keys!.Expand(each.Genes))],
                Patience = 0,
            },
            _ => null,
        };

    public override IReadOnlyList<Design> Designs(
        SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives) =>
        !HasTwoStages(settings) ? base.Designs(settings, archives)
        : archives is [_, [_, ..] finished, ..] ? [.. finished.Select(each => Decode(each.Genes))]
        : [.. archives[0].Select(each => Decode(keys!.Expand(each.Genes)))];

    private Design DecodeWhole(ReadOnlySpan<double> genes)
    {
        var design = encoding.Decode(genes);
        return design with { Clockwise = DirectionOf(design) < 0 };
    }

    private double[] Encode(Design design, int direction) =>
        encoding.Encode(design, direction) is var genes && Thinning is null ? genes : keys!.Reduce(genes);

    private Assessment Assess(Design design, KeyRow[]? rows)
    {
        var (fourBar, schedule) = (Dimensions(design), Schedule(design, DirectionOf(design)).At(rows));
        var checker = fourBar.Check(schedule.Inputs[0], InputScale.FromGroundLink);
        var (fit, order) = (checker.Fit(schedule), OrderCheck.WithinTurn(schedule, task.Timing.MayClose));
        var figures = new DeferredList<Figure>(MissFigures.Of(fit.Misses).Concat(checker.Figures()));
        return new(fit.Objective, [.. fourBar.Lengths.Checks(checker, Values), order, CheckBounds(design)], figures,
            fit.Misses)
        {
            Warnings = [.. fourBar.Lengths.Warnings(checker)],
            Drawing = checker.DrawingWith(schedule.Inputs),
        };
    }

    private FourBarDrawing Dimensions(Design design)
    {
        var values = design.Values;
        return new(
            new(values[X0], values[Y0]),
            values[Gamma],
            new(values[Ground], values[Crank], values[Coupler], values[Rocker]),
            design.Branches[0],
            task.Extent is null ? null : new Complex(values[Along], values[Across]));
    }

    /// <param name="direction">+1 for an anticlockwise crank, -1 for a clockwise one.</param>
    private TargetSchedule Schedule(Design design, int direction)
    {
        var values = design.Values;
        var cranks = task.Timing.Cranks(encoding.StartOf(values), direction, row => values[task.CrankVariable(row)]);
        return new(task.Targets, cranks, direction)
        {
            CouplerStart = task.CouplerStart is { } theta ? values[theta] : 0,
            OutputStart = task.OutputStart is { } phi ? values[phi] : 0,
            LengthWeight = Values.Number(LinkageSettings.LengthWeight),
        };
    }

    private bool HasTwoStages(SearchSettings settings) => settings.Polish && keys is not null && Thinning is null;

    /// <summary>
    /// The job's direction, or else the one that the free crank angles show. A design with neither may come from a
    /// file that holds only its variables, so it is turned the way that fits better.
    /// </summary>
    private int DirectionOf(Design design)
    {
        if (task.Timing.Direction is { } direction)
            return direction;
        if (design.Values.Count > task.SharedVariables)
            return OrderCheck.WithinTurn(Schedule(design, -1), task.Timing.MayClose).Passed ? -1 : 1;
        return design.Clockwise || Score(design, -1) < Score(design, 1) ? -1 : 1;
    }

    private double Score(Design design, int direction) =>
        Problem.Score(Array.ConvertAll(Encode(design, direction), gene => (Lanes)gene)).Objective[0];
}
