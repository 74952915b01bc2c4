using Atoll.Evolution.Plans;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Outlines;

/// <summary>One link cut from a uniform plate, so that it has a given mass, centre of mass and inertia.</summary>
internal sealed class LinkShape : Mechanism
{
    /// <summary>The share by which smoothing may let the inertia slip.</summary>
    private const double PerfectInertia = 1e-9;

    private static readonly LinkSettings Link = new("link");

    private readonly MassProperties wanted;
    private readonly Outline outline;

    public LinkShape(Specification specification) : base(specification)
    {
        var length = specification.Values.Number(Link.Length);
        wanted = Link.Read(specification.Values);
        Values = Plate.WithDefaults(specification.Values, length);
        var size = Math.Max(length, 3 * Math.Sqrt(wanted.JointInertia / wanted.Mass));
        outline = new(specification, "", new(Values), length, size, symmetric: wanted.CentreY == 0);
        Problem = new ShapeProblem(outline, wanted);
    }

    public static Family Family { get; } = new(
        "link-shape",
        "The outline of a link, cut from plate, that has a given mass, centre of mass and inertia.",
        [.. Link.All, .. Plate.Definitions],
        specification => new LinkShape(specification))
    { TakesTargets = false };

    public override SettingValues Values { get; }

    public override IReadOnlyList<Variable> Variables => outline.Variables;

    public override int Dyads => 0;

    public override string LengthUnit => "m";

    public override Problem Problem { get; }

    public override Design Decode(ReadOnlySpan<double> genes) => new([.. genes], []);

    public override double[] Encode(Design design) => [.. design.Values];

    /// <summary>
    /// A perfect fit leaves freedom over, which a second stage spends on smoothness if the run is polished.
    /// </summary>
    public override Stage? NextStage(SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> earlier) =>
        earlier switch
        {
            [] => new("search", Problem),
            [[{ Rank.Feasible: true } best, ..] fits]
                when settings.Polish && best.Rank.Objective <= Problem.Negligible =>
                new("smooth the outline", new FairingProblem(outline, wanted, PerfectInertia))
                {
                    Starts = [.. fits.Select(fit => fit.Genes)],
                    ScoresTheJob = false,
                    Patience = 0.2,
                },
            _ => null,
        };

    public override IReadOnlyList<Design> Designs(
        SearchSettings settings, IReadOnlyList<IReadOnlyList<Candidate>> archives) =>
        archives is [_, [{ Rank.Feasible: true } smoothest, ..]]
            ? [Decode(smoothest.Genes)]
            : base.Designs(settings, archives);

    public override Assessment Assess(Design design)
    {
        var link = new CutLink(outline, design.Values);
        var verdict = new ShapeChecks(link, "link");
        var match = verdict.Match(wanted);
        var objective = 100 * Math.Abs(link.Properties.Inertia / wanted.Inertia - 1);
        return new(
            objective, [.. match, verdict.Width(), CheckBounds(design)], [.. link.Properties.Figures("link")], [])
        {
            Warnings = match[0] is { Passed: false, Required: false } ? [match[0].Detail] : [],
        };
    }

    /// <summary>The link turning about its first joint, which shows the room that it needs.</summary>
    public override Motion Animate(Design design, int poses) => new(
        "Link angle",
        [new("O", JointKind.Fixed), new("A", JointKind.Moving)],
        [new("link", LinkKind.Input, [0, 1]) { Outline = new CutLink(outline, design.Values).Trace() }],
        [.. Enumerable.Range(0, poses).Select(index => PoseAt(360.0 * index / poses))]);

    public override IReadOnlyList<Chart> Series(Design design)
    {
        var places = new CutLink(outline, design.Values).Trace();
        Place[] closed = [.. places, places[0]];
        Curve[] curves =
        [
            new("Outline", [.. closed.Select(place => place.X)], [.. closed.Select(place => place.Y)]),
            new("Joints", [0, outline.Length], [0, 0], Dots: true),
        ];
        return [new("Outline", "Along the link (m)", "Across the link (m)", curves) { FollowsInput = false }];
    }

    private Pose PoseAt(double degrees)
    {
        var (sin, cos) = Math.SinCos(Angles.ToRadians(degrees));
        return new(degrees, [default, new(outline.Length * cos, outline.Length * sin)]);
    }
}
