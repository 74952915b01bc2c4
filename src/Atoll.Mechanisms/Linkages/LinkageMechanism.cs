using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Layouts;
using Atoll.Mechanisms.Methods;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Statics;

namespace Atoll.Mechanisms.Linkages;

/// <summary>
/// Any planar linkage with one freedom: a drawing to be checked, or a layout whose dimensions are searched.
/// </summary>
internal sealed class LinkageMechanism : Mechanism
{
    /// <summary>
    /// Every design of a front is checked and written at every target, so a long table gets a short one.
    /// </summary>
    private const int ManyTargets = 1000, ShortFront = 8, ShortestFront = 4;

    private readonly DrawingAssessment judge;
    private readonly LinkageSearch? search;
    private Design? drawn;

    private LinkageMechanism(Specification specification) : base(specification)
    {
        Values = LinkageSettings.WithLengthWeight(specification.Values, specification.Targets);
        judge = new(specification with { Values = Values });
        _ = DrawingTask.TradedFigures(Values);
        if (specification.Drawing is { } drawing)
        {
            _ = DrawingTask.TargetsOf(drawing, specification.Targets, Values);
            _ = DrawingTask.LimitsOf(drawing, specification);
            AppliedLoad.Of(Values)?.RequireOf(drawing);
        }

        try
        {
            RefuseMethods();
            var choice = new LayoutChoice(specification with { Values = Values });
            search = new(
                choice, specification.Drawing, Thinning.Applies(specification), given => DesignOf(given).Drawing!);
            (Values, Notes, ChoosesLayout) = (choice.Values, choice.Notes, choice.IsOpen);
            if (search.SeeksFront)
                Values = SearchSettings.ForFront(Values);
            if (search.TradeOff is not null && specification.Targets.Count > ManyTargets)
            {
                var designs = Math.Clamp(Thinning.MostDesigns(specification.Targets.Count), ShortestFront, ShortFront);
                Values = Values.WithFallback(SearchSettings.FrontSizeSetting, designs);
            }
        }
        catch (InputException refusal) when (specification.Drawing is not null)
        {
            SearchRefusal = refusal;
        }
    }

    public static Family Family { get; } = new(
        "linkage", "Any planar linkage with one freedom: a drawing, or a layout to be searched.", DrawingTask.Settings,
        specification => new LinkageMechanism(specification))
    {
        TakesDrawing = true,
    };

    public bool ChoosesLayout { get; }

    public override SettingValues Values { get; }

    public override IReadOnlyList<Variable> Variables => [];

    public override int Dyads => 0;

    public override bool TakesDrawnDesign => true;

    public override bool HasObjective => Specification.Targets.Count > 0;

    public override InputException? SearchRefusal { get; }

    public override IReadOnlyList<string> Notes { get; } = [];

    public override LayoutProblem Problem => search?.Problem ?? throw SearchRefusal!;

    public override SearchSize Size => search?.SizeFor(Specification.Targets.Count) ?? throw SearchRefusal!;

    public override TradeOff? TradeOff => search?.TradeOff;

    public override IReadOnlyList<Variable> VariablesOf(Design design) =>
        new DrawingDimensions(design.Drawing!).Variables;

    /// <summary>The job's own drawing is asked for as the start and again as the design, so it is kept.</summary>
    public override Design DesignOf(Drawing drawing) =>
        ReferenceEquals(drawing, Specification.Drawing) ? drawn ??= judge.WithStops(drawing) : judge.WithStops(drawing);

    public override Design Decode(ReadOnlySpan<double> genes) =>
        DesignFrom(CandidateDrawing.Of(Problem, LayoutCandidate.Decode(Problem, genes)));

    public override double[] Encode(Design design) => LayoutCandidate.Of(Problem, design.Drawing!).Encode(Problem);

    public override Assessment Assess(Design design) => judge.Assess(design, null);

    public override Assessment Estimate(Design design, KeyRow[] rows) => judge.Assess(design, rows);

    public override Motion? Animate(Design design, int poses) => judge.Animate(design, poses);

    public override Stage? NextStage(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> earlier) =>
        search!.Next(settings, earlier);

    public override IReadOnlyList<Design> Designs(
        SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives) =>
        Thinning.ForEach(Specification, search!.Found(settings, archives).ToList(), drawing =>
            DrawingTask.MatchesCurve(Values) || drawing.Stops.Count != Specification.Targets.Count
                ? judge.WithStops(drawing)
                : DesignFrom(drawing));

    private static Design DesignFrom(Drawing drawing) =>
        new DrawingDimensions(drawing).Design with { Clockwise = drawing.Stops[^1] < drawing.Stops[0] };

    private void RefuseMethods()
    {
        var given = Values.Word(StartingRegion.Region) != "bounds" ? StartingRegion.Region
            : Values[Refinement.AccuracyLevels] is not null ? Refinement.AccuracyLevels
            : null;
        if (given is not null)
            throw new InputException(
                $"{given.Key} is a method of the papers' families, and not of linkage. Leave it out.", given.Key);
    }
}
