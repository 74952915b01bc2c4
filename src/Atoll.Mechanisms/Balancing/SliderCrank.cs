using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Outlines;

namespace Atoll.Mechanisms.Balancing;

/// <summary>
/// A slider-crank whose crank and rod are to shake the frame least. A design holds the links' point masses, unless
/// the route is direct and the job bounds none of them, and then their outlines, if there is a plate.
/// </summary>
internal sealed class SliderCrank : Mechanism
{
    private static readonly string[] PointMassNames = ["m11", "m12", "m13", "l1", "m21", "m22", "m23", "l2"];

    private readonly BalanceTask task;
    private readonly PointMasses[] masses;
    private readonly Outline[] outlines;
    private readonly BalanceProblem? balance;
    private readonly PlateProblem? plates;
    private readonly DirectRoute? direct;
    private readonly MatchRoute? match;

    /// <summary>The job fixes the lengths, so every design has the same.</summary>
    private readonly Lazy<(Check[] Checks, Figure[] Figures, Drawing? Drawing)> kinematics;

    public SliderCrank(Specification specification) : base(specification)
    {
        task = new(specification.Values);
        masses = task.Direct && !PointMassNames.Any(specification.Bounds.ContainsKey)
            ? []
            : [.. task.Links.Select((link, index) => new PointMasses(specification, link, index + 1, task.Symmetric))];
        outlines = task.Plate is { } plate
            ? [.. task.Links.Select(link =>
                new Outline(specification, $"{link.Name}_", plate, link.Length, link.Reach, task.Symmetric))]
            : [];
        Variables = [.. masses.SelectMany(link => link.Variables), .. outlines.SelectMany(link => link.Variables)];

        var shaking = new ShakingObjective(task);
        balance = task.Direct ? null : new(shaking, masses[0], masses[1]);
        plates = outlines.Length > 0 ? new(shaking, outlines[0], outlines[1], masses) : null;
        direct = plates is null ? null : new(plates, outlines);
        match = balance is null || direct is null ? null : new(balance, outlines, direct);
        kinematics = new(() =>
        {
            var checker = SliderCrankDrawing.Check(task);
            Check[] checks = [checker.AssemblyOnOneBranch(), checker.Transmission(0)];
            return (checks, [.. checker.Figures()], checker.DrawingWith([]));
        });
    }

    public static Family Family { get; } = new(
        "slider-crank",
        "A slider-crank balanced against shaking force and moment, and optionally its links' outlines.",
        BalanceSettings.All,
        specification => new SliderCrank(specification))
    { TakesTargets = false };

    public override SettingValues Values => task.Values;

    public override IReadOnlyList<Variable> Variables { get; }

    public override int Dyads => 0;

    public override string LengthUnit => "m";

    public override Problem Problem => (Problem?)plates ?? balance!;

    private int MassVariables => PointMasses.Count * masses.Length;

    public override Design Decode(ReadOnlySpan<double> genes) =>
        new(plates?.Decode(genes) ?? balance!.Decode(genes), []);

    public override double[] Encode(Design design) =>
        plates is null ? balance!.Encode(design.Values) : [.. design.Values.Skip(MassVariables)];

    public override Assessment Assess(Design design)
    {
        var links = Read(design);
        var (checks, figures, drawing) = kinematics.Value;
        return new(
            links.Objective, [.. links.Checks(), .. checks, CheckBounds(design)], [.. links.Figures(), .. figures], [])
        {
            Drawing = drawing,
        };
    }

    public override Motion Animate(Design design, int poses) => Read(design).Animate(poses);

    public override Stage? NextStage(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> earlier) =>
        match is not null ? match.Next(settings, earlier)
        : direct is not null ? direct.Next(settings, earlier)
        : base.NextStage(settings, earlier);

    public override IReadOnlyList<Design> Designs(
        SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives) =>
        match?.Designs(archives) ?? direct?.Designs(archives) ?? base.Designs(settings, archives);

    private BalancedDesign Read(Design design) => new(
        task,
        [.. design.Values.Take(MassVariables).Chunk(PointMasses.Count)],
        [.. outlines.Select((outline, index) => new CutLink(
            outline,
            design.Values.Skip(MassVariables + index * outline.Variables.Count).Take(outline.Variables.Count)))]);
}
