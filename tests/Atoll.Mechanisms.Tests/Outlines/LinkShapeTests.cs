using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Outlines;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Tests.Outlines;

public class LinkShapeTests
{
    private static readonly double[] Symmetric = [0.06, 0.03, 0.035, 0.02, 0.012, 0.016];

    private static readonly double[] Lopsided = [.. Symmetric, 0.015, 0.01, 0.009, 0.02];

    private static readonly KeyedJob Job = new(LinkShape.Family,
    [
        ("link.length", 0.2), ("link.mass", 0.3), ("link.centreX", 0.08), ("link.inertia", 0.002),
        ("plate.density", 2700), ("plate.thickness", 0.01), ("plate.minWidth", 0.015), ("plate.stations", 4),
        ("search.islands", 4), ("search.patience", 0.2),
    ]);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_search_recovers_the_mass_properties_of_a_known_outline(bool lopsided)
    {
        var known = lopsided ? Job.With(("link.centreY", 0.01)).Assess(Lopsided) : Job.Assess(Symmetric);
        string[] names = ["mass", "centreX", "centreY", "inertia"];

        var (_, found, _) = Job.With(
            [.. names.Select(name => ($"link.{name}", (object?)known.FigureOf(name)))]).Search();

        Assert.Empty(found.Failures());
        Assert.InRange(found.Objective, 0, 1e-4);
        Assert.All(names, name => Assert.Equal(known.FigureOf(name), found.FigureOf(name), 1e-5));
    }

    [Fact]
    public void The_search_the_check_and_the_drawn_polygon_weigh_an_outline_alike()
    {
        var specification = Job.Create().Specification;
        var plate = new Plate(Plate.WithDefaults(specification.Values, 0.2));
        var outline = new Outline(specification, "", plate, 0.2, 0.2, symmetric: false);
        var body = outline.Weigh<Real>([.. Lopsided.Select(value => (Real)value)]);
        var link = new CutLink(outline, Lopsided);
        var places = link.Trace(2000);
        var area = places.Zip([.. places.Skip(1), places[0]], (one, next) => one.X * next.Y - one.Y * next.X).Sum() / 2;

        Assert.Equal(27 * area, link.Properties.Mass, 1e-7);
        Assert.Equal(link.Properties.Mass, body.Mass.Value, 1e-14);
        Assert.Equal(link.Properties.CentreX, body.Centre.X.Value, 1e-14);
        Assert.Equal(link.Properties.CentreY, body.Centre.Y.Value, 1e-14);
        Assert.Equal(link.Properties.Inertia, body.Inertia.Value, 1e-16);
    }

    [Fact]
    public void Smoothing_removes_the_lumps_of_a_perfect_fit()
    {
        static double Bends(IReadOnlyList<double> values) =>
            Enumerable.Range(3, 7).Sum(index => Math.Abs(values[index - 1] - 2 * values[index] + values[index + 1]));

        var (design, found, outcome) = Job.With(("plate.stations", 9)).Search();

        Assert.Empty(found.Failures());
        Assert.InRange(Bends(design.Values), 0, Bends(outcome.Archives[0][0].Genes) / 2);
    }

    [Theory]
    [InlineData("plate.thickness", 0.05, "a plain bar 15 mm wide already has 0.4289 kg")]
    [InlineData("link.inertia", 0.0003, "any outline at least 15 mm wide has an inertia of")]
    public void It_says_why_no_plate_can_match(string key, double value, string reason)
    {
        var (_, found, _) = Job.With((key, value), ("search.evaluations", 20_000)).Search();

        Assert.False(found.Feasible);
        Assert.StartsWith("No plate of", found.CheckOf("plate").Detail);
        Assert.Contains(reason, found.CheckOf("plate").Detail);
    }

    [Fact]
    public void It_says_when_the_bounds_leave_too_little_metal()
    {
        var job = Job.With([.. Job.Create().Variables.Select(variable => ($"bounds.{variable.Name}", (object?)0.01))]);

        Assert.Contains("the largest outline within the bounds has", job.Assess(Symmetric).CheckOf("plate").Detail);
    }

    [Fact]
    public void With_no_tolerance_on_inertia_the_closest_outline_is_feasible_with_a_warning()
    {
        var (_, found, _) = Job.With(("link.inertia", 0.0003), ("plate.inertiaTolerance", null)).Search();

        Assert.True(found.Feasible);
        Assert.StartsWith("No plate of", Assert.Single(found.Warnings));
    }

    [Theory]
    [InlineData(0.002, "wide at its narrowest")]
    [InlineData(-0.05, "may cross itself, since these are negative: y2, y3")]
    public void A_pinched_or_crossed_outline_fails(double waist, string reason)
    {
        var check = Job.Assess(0.06, 0.03, 0.035, waist, waist, 0.016).CheckOf("minWidth");

        Assert.False(check.Passed);
        Assert.Contains(reason, check.Detail);
    }

    [Fact]
    public void An_outline_with_no_area_is_infeasible() => Assert.False(Job.Assess(new double[6]).Feasible);

    [Theory]
    [InlineData("link.mass", -1.0)]
    [InlineData("link.inertia", null)]
    [InlineData("plate.thickness", null)]
    [InlineData("bounds.y2", -0.01)]
    public void A_contradictory_job_names_the_key(string key, object? value) =>
        Assert.Equal(key, Assert.Throws<InputException>(Job.With((key, value)).Create).Key);
}
