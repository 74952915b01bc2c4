using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Stops;
using Atoll.Mechanisms.Timing;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>A Stephenson III six-bar in the plane or on the sphere, or the spherical four-bar alone.</summary>
internal sealed class Stephenson : Mechanism
{
    private readonly StephensonTask task;
    private readonly StephensonProblem problem;
    private readonly KeyTiming? keys;

    /// <summary>The first stage of the route that fits the four-bar first (Kebrle et al., test A); else null.</summary>
    private readonly StephensonProblem? pathOnly;

    public Stephenson(StephensonTask task) : base(task.Specification)
    {
        this.task = task;
        keys = Thinning.Applies(Specification) ? KeyTiming.Weighted(task.Timing, task.Targets) : null;
        var searched = keys is null ? task : task.With(keys.Timing);
        problem = task.Surface.CreateProblem(searched, searched.Box, withOutput: true);
        Thinning = keys is null ? null : new(
            new(() => task.Surface.CreateProblem(task, task.Box, withOutput: true)), genes => keys.Expand(genes),
            genes => task.Decode(genes));
        if (task.Values.Word(DwellSettings.Route) != "together")
        {
            var box = Freeze(GeneIndex.IsOfOutputDyad, index => task.Box[index].Lower + task.Box[index].Width / 2);
            pathOnly = task.Surface.CreateProblem(searched, box, withOutput: false);
        }
    }

    public override SettingValues Values => task.Values;

    public override IReadOnlyList<Variable> Variables => task.Variables;

    public override int Dyads => task.SixBar ? 2 : 1;

    public override StephensonProblem Problem => problem;

    public override Thinning? Thinning { get; }

    public override Design Decode(ReadOnlySpan<double> genes) => task.Decode(keys is null ? genes : keys.Expand(genes));

    public override double[] Encode(Design design) => Encode(design, DirectionOf(design));

    public override Assessment Assess(Design design) => Assess(design, null);

    public override Assessment Estimate(Design design, KeyRow[] rows) => Assess(design, rows);

    public override Motion? Animate(Design design, int poses) => task.Surface
        .Check(task, task.ByGene(design), task.Schedule(design, DirectionOf(design)))
        .Animate(task.MinTransmission, poses);

    public override bool TakesDrawnDesign => task.Surface.Curvature == 0;

    public override Design? DesignOf(Drawing drawing)
    {
        if (!TakesDrawnDesign || StephensonDrawing.Recognise(drawing) is not { } values)
            return null;
        var drawn = values[GeneIndex.CrankStart];
        var redrawn = StephensonDrawing.At(values, drawn) with { Stops = drawing.Stops };
        return LinkageMovement.Follow(redrawn) is { } movement
            ? task.DesignOf(
                values, drawn, StopFinder.Schedule(movement, LinkageTargets.OfCrankFamily(task.Targets, Values)))
            : null;
    }

    public override Stage? NextStage(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> earlier) =>
        pathOnly is null ? base.NextStage(settings, earlier) : earlier switch
        {
            [] => new("four-bar", pathOnly) { StagesAfter = 1, ScoresTheJob = false },
            [[var best, ..]] => new("output dyad", problem)
            {
                Box = Freeze(index => !GeneIndex.IsOfOutputDyad(index), index => best.Genes[index]),
            },
            _ => null,
        };

    public override IReadOnlyList<Design> Designs(
        SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives) =>
        [.. (archives.LastOrDefault(archive => archive.Count > 0) ?? []).Select(candidate => Decode(candidate.Genes))];

    private double[] Encode(Design design, int direction) =>
        task.Encode(design, direction) is var genes && keys is null ? genes : keys!.Reduce(genes);

    private Assessment Assess(Design design, KeyRow[]? rows) =>
        new StephensonAssessment(task, task.ByGene(design), task.Schedule(design, DirectionOf(design)).At(rows))
            .With(CheckBounds(design));

    private Box Freeze(Func<int, bool> frozen, Func<int, double> value) => new(problem.Box.Genes.Select((gene, index) =>
        !frozen(index) ? gene
        : gene.Kind == GeneKind.Sign ? Gene.FixedSign(value(index) < 0 ? -1 : 1)
        : new(value(index), value(index))));

    /// <summary>
    /// The job's direction, or else the one that the free crank angles show. A design with neither may come from a
    /// file that holds only its variables, so it is turned the way that fits better.
    /// </summary>
    private int DirectionOf(Design design)
    {
        double Score(int direction) =>
            problem.Score(Array.ConvertAll(Encode(design, direction), gene => (Lanes)gene)).Objective[0];

        if (task.Timing.Direction is { } given)
            return given;
        if (task.Timing.OrderedGenes.Count > 0)
            return OrderCheck.WithinTurn(task.Schedule(design, -1), task.Timing.MayClose).Passed ? -1 : 1;
        return design.Clockwise || Score(-1) < Score(1) ? -1 : 1;
    }
}
