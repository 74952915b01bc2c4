using System.Numerics;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Statics;
using static Atoll.Jobs.Tests.Linkages.LinkageRuns;

namespace Atoll.Jobs.Tests.Linkages;

/// <summary>Forces, and the tolerances that follow from them.</summary>
public class LoadTests
{
    private const string Lever = "linkage: {joints: {O: [0, 0], B: [20, 5], Q: [0, -50], P: [40, 60]}, ground: [O, Q], "
        + "links: [[O, B], [Q, P]], slots: [{joint: B, along: [Q, P]}], input: {crank: [O, B]}, point: P, output: [Q, "
        + "P]}";

    private static readonly Complex Force = new(7, -20);

    public static TheoryData<string> Drawings =>
        ["four-bar", "jansen-leg", "peaucellier", "scissor-lift", "stephenson-2", "lever"];

    [Theory]
    [MemberData(nameof(Drawings))]
    public void The_input_does_the_load_s_work_and_every_part_is_in_balance(string name)
    {
        var drawing = DrawingOf(name);
        var (movement, torque) = (LinkageMovement.Follow(drawing)!, drawing.Output is null ? 0 : 150);
        var loads = new LoadAnalysis(movement, new(Force, torque), InputScale.FromDrawnPose(drawing));
        var (tolerance, peak) = (1e-9 * Force.Magnitude * drawing.Size(), 0.0);
        foreach (var input in Sweep.Evenly(movement.Covered.Lower + 0.01, movement.Covered.Upper - 0.01, 400))
        {
            var ((effort, forces), places) = (loads.At(input), movement.Within(input).Places());
            Complex[] before = movement.Within(input - 1e-3).Places(), after = movement.Within(input + 1e-3).Places();
            var work = (Complex.Conjugate(Force) * (after[drawing.Point!.Value] - before[drawing.Point.Value])).Real
                + (drawing.Output is var (from, to)
                    ? torque * ((after[to] - after[from]) / (before[to] - before[from])).Phase
                    : 0);
            Assert.Equal(-work / (drawing.HasCrank ? double.DegreesToRadians(2e-3) : 2e-3), effort, 1e3 * tolerance);
            peak = Math.Max(peak, Math.Abs(effort));

            var contacts = loads.Contacts.Zip(forces).ToList();
            foreach (var part in contacts.Where(each => each.First.Part > 0).GroupBy(each => each.First.Part))
            {
                var moment = part.Sum(each => (Complex.Conjugate(places[each.First.Joint]) * each.Second).Imaginary)
                    + (drawing.HasCrank && drawing.BodyOf(drawing.Input.Joints) == part.Key ? effort : 0)
                    + (drawing.Output is { } output && drawing.BodyOf(output) == part.Key ? torque : 0);
                Assert.Equal(0, part.Aggregate(Complex.Zero, (sum, each) => sum + each.Second).Magnitude, tolerance);
                Assert.Equal(0, moment, tolerance);
            }

            foreach (var pin in contacts.GroupBy(each => each.First.Joint))
                Assert.Equal(0, pin.Aggregate(pin.Key == drawing.Point ? -Force : 0, (sum, each) => sum + each.Second)
                    .Magnitude, tolerance);
        }

        Assert.InRange(loads.Figures().First().Value / peak, 1 - 1e-9, 1.005);
    }

    /// <summary>Each hole is moved in turn, and the linkage is solved again.</summary>
    [Theory]
    [InlineData("four-bar")]
    [InlineData("jansen-leg")]
    [InlineData("stephenson-2")]
    public void The_band_adds_up_what_moving_each_hole_does(string name)
    {
        const double Tolerance = 0.02, Play = 0.06;
        var drawing = DrawingOf(name);
        foreach (var section in ToleranceBand.Of(drawing, [], Tolerance, Play)!.Sections.Where(
            (_, index) => index % 18 == 0))
        {
            var state = LinkageMovement.Follow(drawing)!.Within(section.Input);
            var (posed, point, nudge) = (drawing.Moved(state.PlaceOf), drawing.Point!.Value, 1e-7 * drawing.Size());
            var errors = posed.PartJoints().Index().SelectMany(part => part.Item.Select(joint =>
            {
                double Across(Complex way)
                {
                    Complex[] Shape(int body) =>
                        [.. posed.Joints.Select(
                            (each, index) => each.Position + (body == part.Index && index == joint ? nudge * way : 0))];

                    // The solver holds the line between the crank's joints, where the statics hold the crank itself.
                    var (pivot, tip) = posed.Input.Joints;
                    var crank = Shape(posed.BodyOf(posed.Input.Joints));
                    var solver = new LinkageSolver(posed, Shape);
                    var moved =
                        solver.Solve(solver.Start()!, double.RadiansToDegrees(
                            ((crank[tip] - crank[pivot]) / posed.Span(posed.Input.Joints)).Phase))!;
                    return ((moved.PlaceOf(point) - section.Place)
                        / Complex.FromPolarCoordinates(nudge, state.Velocities[point].Phase)).Imaginary;
                }

                return double.Hypot(Across(1), Across(Complex.ImaginaryOne))
                    * (Tolerance + (posed.IsPin(joint) ? Play : 0)) / 2;
            })).ToList();

            Assert.Equal(1, section.Worst / errors.Sum(), 1e-3);
            Assert.Equal(1, section.Likely / Math.Sqrt(errors.Sum(error => error * error)), 1e-3);
        }
    }

    [Theory]
    [InlineData("layout: four-bar")]
    [InlineData("maxLinks: 6")]
    public void A_search_keeps_the_input_under_its_limit(string layout)
    {
        const string Task = "targets: [[0, 0], [10, 2], [20, 12], [30, 30], [40, 34], [50, 35]]\n"
            + "search: {seed: 1, islands: 4, evaluations: 500000}\n";
        var most = 0.6 * Run(Job.FromJson($"{Task}{layout}\nload: {{force: [0, -10]}}")).Figure("peakInput");

        var result = Run(
            Job.FromJson(FormattableString.Invariant($"{Task}{layout}\nload: {{force: [0, -10], maxInput: {most}}}")));

        Assert.InRange(result.Figure("peakInput"), 0, most);
        Assert.InRange(result.Figure("worstMiss"), 0, 2);
    }

    [Theory]
    [InlineData(101, true)]
    [InlineData(99, false)]
    public void A_weight_on_a_crank_needs_its_moment(double most, bool passes)
    {
        var assessment =
            Assess("linkage: {joints: {O: [0, 0], B: [6, 8]}, ground: [O], links: [[O, B]], input: {crank: [O, B]}, "
            + $"point: B}}\nload: {{force: [0, -10], maxInput: {most}}}");

        Assert.Equal(passes, assessment.Feasible);
        Assert.Equal(100, assessment.Figure("peakInput"), 1e-6);
        Assert.Equal(10, assessment.Figure("peakPinForce"), 1e-9);
    }

    private static Drawing DrawingOf(string name) =>
        Job.FromJson(name == "lever" ? Lever : Example(name)).Mechanism.Specification.Drawing!;
}
