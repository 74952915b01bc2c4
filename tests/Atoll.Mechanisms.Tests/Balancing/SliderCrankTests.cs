using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Balancing;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Tests.Balancing;

public class SliderCrankTests
{
    private static readonly KeyedJob Job = new(SliderCrank.Family,
    [
        ("crank.length", 0.08), ("crank.mass", 0.4), ("crank.centreX", 0.04), ("crank.inertia", 0.0004),
        ("rod.length", 0.25), ("rod.mass", 0.6), ("rod.centreX", 0.125), ("rod.inertia", 0.0035), ("slider.mass", 0.25),
        ("search.islands", 4), ("search.patience", 0.2),
    ]);

    private static readonly KeyedJob Plated = Job.With(
        ("constraints.minRodInertia", 0.011), ("plate.density", 7850), ("plate.thickness", 0.016),
        ("plate.minWidth", 0.008));

    [Fact]
    public void The_search_recovers_the_textbook_counterweights_that_cancel_the_force()
    {
        var (_, found, _) = Job.With(
            ("weights.moment", 0), ("slider.offset", 0.03),
            ("constraints.crankMass", 1.9), ("constraints.rodMass", 0.8),
            ("bounds.l1", new Interval(0.01, 0.2))).Search();

        // The rod's counterweight brings rod and slider to the crank pin, and the crank's brings all to the pivot.
        Assert.Empty(found.Failures());
        Assert.Equal(-0.25 * 0.25 / 0.8, found.FigureOf("rodCentreX"), 1e-5);
        Assert.Equal(-(0.8 + 0.25) * 0.08 / 1.9, found.FigureOf("crankCentreX"), 1e-5);
        Assert.InRange(found.FigureOf("force"), 0, 1e-4);
    }

    [Fact]
    public void The_search_and_the_check_score_any_design_alike()
    {
        var mechanism = Job.With(("slider.offset", -0.1), ("weights.force", 0.3), ("weights.moment", 2)).Create();
        var genes = new Lanes[8];
        mechanism.Problem.Box.Draw(genes, new RandomStream(1));
        var scores = mechanism.Problem.Score(genes);

        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            var verdict = mechanism.Assess(mechanism.Decode([.. genes.Select(gene => gene[lane])]));
            Assert.Equal(verdict.Objective, scores.Objective[lane], 1e-9);
            Assert.Equal(verdict.Feasible, scores.Violation[lane] == 0);
        }
    }

    [Fact]
    public void The_speed_turns_loads_into_newtons()
    {
        // All but weightless apart from 1 kg at the crank pin, which pulls with m r ω².
        var verdict = Job.With(("slider.mass", 0), ("crank.rpm", 600)).Assess(1, 0, 0, 0.08, 1e-12, 0, 0, 0.1);

        Assert.Equal(0.08 * Math.Pow(20 * Math.PI, 2), verdict.FigureOf("forceAtSpeed"), 1e-6);
    }

    [Fact]
    public void Symmetric_links_keep_their_centres_on_their_axes_at_some_cost()
    {
        var job = Job.With(("slider.offset", 0.06));
        var (design, free, _) = job.Search();
        var (_, symmetric, _) = job.With(("constraints.symmetricLinks", true)).Search();

        Assert.Empty(symmetric.Failures());
        Assert.Equal((0, 0), (symmetric.FigureOf("crankCentreY"), symmetric.FigureOf("rodCentreY")));
        Assert.InRange(free.Objective, 0, 0.99 * symmetric.Objective);
        Assert.Equal(
            ["symmetricLinks"], job.With(("constraints.symmetricLinks", true)).Assess([.. design.Values]).Failures());
    }

    [Fact]
    public void One_job_balances_and_then_shapes_each_link_to_match()
    {
        var (design, found, outcome) = Plated.Search();

        Assert.Empty(found.Failures());
        Assert.Equal(
            ["balance", "shape the crank", "shape the rod"], outcome.Stages.Take(3).Select(stage => stage.Name));
        Assert.Equal(outcome.Archives[0][0].Rank.Objective, found.FigureOf("cutObjective"), 0.002);
        Assert.All(Plated.Create().Animate(design, 8)!.Links, link =>
            Assert.True(link.Masses.Count == 3 && link.Outline.Count > 100));
        Assert.Equal(design.Values, Plated.Search(threads: 2).Design.Values);
    }

    [Fact]
    public void When_no_plate_can_match_it_says_so_and_the_direct_route_gives_the_best_that_can_be_cut()
    {
        var job = Plated.With(("constraints.minRodInertia", 0.002), ("plate.stations", 4));
        var (_, matched, _) = job.Search();
        var (_, direct, _) = job.With(("plate.route", "direct")).Search();

        Assert.False(matched.Feasible);
        Assert.StartsWith("No plate of 7850 kg/m³ and 16 mm can match the rod", matched.CheckOf("rodPlate").Detail);
        Assert.EndsWith("set plate.route to direct.", matched.CheckOf("rodPlate").Detail);
        Assert.Empty(direct.Failures());
        Assert.InRange(direct.Objective, matched.Objective, 0.5 * direct.FigureOf("originalObjective"));
    }

    [Fact]
    public void The_direct_route_keeps_to_bounds_on_the_point_masses()
    {
        var job = Plated.With(
            ("plate.route", "direct"), ("plate.stations", 4), ("bounds.l1", new Interval(0.01, 0.04)));
        var (design, found, _) = job.Search();

        Assert.Empty(found.Failures());
        Assert.Equal(0.04, design.Values[3], 1e-6);
    }

    [Fact]
    public void The_direct_route_says_when_the_plate_is_too_light_for_the_limits()
    {
        var (_, found, _) = Plated.With(
            ("plate.route", "direct"), ("plate.density", 30), ("search.evaluations", 5000)).Search();

        Assert.StartsWith("No plate of 30 kg/m³ and 16 mm can make the crank", found.CheckOf("crankPlate").Detail);
    }

    [Fact]
    public void A_run_that_ends_while_balancing_gives_a_whole_design_that_does_not_pass()
    {
        var (design, found, _) = Plated.With(("search.epochs", 1)).Search();

        Assert.Equal(30, design.Values.Count);
        Assert.False(found.Feasible);
    }

    [Fact]
    public void A_negative_point_mass_is_infeasible() =>
        Assert.Equal(["pointMasses", "bounds"], Job.Assess(-0.1, 0.5, 0.5, 0.05, 0.3, 0.1, 0.1, 0.1).Failures());

    [Theory]
    [InlineData("rod.length", 0.08, "rod.length", "too short for the crank")]
    [InlineData("slider.offset", -0.2, "rod.length", "too short for the crank")]
    [InlineData("crank.mass", -2.0, "crank.mass", "above 0")]
    [InlineData("slider.mass", -1.0, "slider.mass", "at least 0")]
    [InlineData("rod.inertia", null, "rod.inertia", "missing")]
    [InlineData("plate.density", 7850.0, "plate.thickness", "missing")]
    [InlineData("plate.route", "direct", "plate.density", "missing")]
    [InlineData("bounds.m11", -1.0, "bounds.m11", "cannot be negative")]
    [InlineData("bounds.m21", 4.0, "constraints.rodMass", "from 4 to 10 kg together")]
    [InlineData("bounds.l2", 0.01, "constraints.minRodInertia", "allow at most 0.0003")]
    public void A_contradictory_job_names_the_cause(string key, object? value, string blamed, string cause)
    {
        var refusal = Assert.Throws<InputException>(Job.With((key, value)).Create);

        Assert.Equal(blamed, refusal.Key);
        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void Keys_that_contradict_one_another_are_refused()
    {
        var weightless = Job.With(("weights.force", 0), ("weights.moment", 0));
        var lopsided = Job.With(("constraints.symmetricLinks", true), ("bounds.m12", 0.1), ("bounds.m13", 0.2));

        Assert.Contains("nothing to balance", Assert.Throws<InputException>(weightless.Create).Message);
        Assert.Contains("share no value", Assert.Throws<InputException>(lopsided.Create).Message);
    }
}
