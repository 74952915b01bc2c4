using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.FourBars;

/// <summary>A planar crank-rocker for path, function, motion and hybrid tasks, after Peñuñuri et al. (2011).</summary>
internal sealed class FourBar : Mechanism
{
    private readonly FourBarTask task;
    private readonly FourBarEncoding encoding;
    private readonly KeyTargets? keyTargets;

    public FourBar(Specification specification) : base(specification)
    {
        task = new(specification);
        encoding = new(task, task.Timing);
        Problem = new FourBarProblem(encoding);
        keyTargets = task.Targets.Count > KeyTargets.Threshold ? new(encoding) : null;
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

    public override Design Decode(ReadOnlySpan<double> genes)
    {
        var design = encoding.Decode(genes);
        return design with { Clockwise = DirectionOf(design) < 0 };
    }

    public override double[] Encode(Design design) => encoding.Encode(design, DirectionOf(design));

    public override Assessment Assess(Design design)
    {
        var trial = new FourBarTrial(encoding, design, DirectionOf(design));
        var lengths = trial.Linkage.Lengths;
        return new(
            trial.Objective,
            [.. lengths.Checks(Values), trial.CheckOrder(), CheckBounds(design)],
            [.. MissFigures.Of(trial.Misses)],
            trial.Misses)
        {
            Warnings = [.. lengths.Warnings()],
        };
    }

    public override Motion Animate(Design design, int poses) =>
        FourBarMotion.Of(task, new(encoding, design, DirectionOf(design)), poses);

    public override Stage? NextStage(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> earlier) =>
        KeyTargetsFor(settings) is not { } keys ? base.NextStage(settings, earlier) : earlier switch
        {
            [] => new("key targets", keys.Problem) { StagesAfter = 1, ScoresTheJob = false },
            [var found] => new("all targets", Problem)
            {
                Starts = [.. found.Select(each => keys.Expand(each.Genes))],
                Patience = 0,
            },
            _ => null,
        };

    public override IReadOnlyList<Design> Designs(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives) =>
        KeyTargetsFor(settings) is not { } keys ? base.Designs(settings, archives)
        : archives is [_, [_, ..] finished, ..] ? [.. finished.Select(each => Decode(each.Genes))]
        : [.. archives[0].Select(each => Decode(keys.Expand(each.Genes)))];

    private KeyTargets? KeyTargetsFor(SearchSettings settings) => settings.Polish ? keyTargets : null;

    /// <summary>
    /// The job's direction, or else the one that the free crank angles show. A design with neither may come from a
    /// file that holds only its variables, so it is turned the way that fits better.
    /// </summary>
    private int DirectionOf(Design design)
    {
        if (task.Timing.Direction is { } direction)
            return direction;
        if (design.Values.Count > task.SharedVariables)
            return new FourBarTrial(encoding, design, -1).CheckOrder().Passed ? -1 : 1;
        return design.Clockwise || Score(design, -1) < Score(design, 1) ? -1 : 1;
    }

    private double Score(Design design, int direction) =>
        Problem.Score(Array.ConvertAll(encoding.Encode(design, direction), gene => (Lanes)gene)).Objective[0];
}
