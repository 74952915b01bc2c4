using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.FourBars;
using Atoll.Mechanisms.Methods;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.SixBars;
using Atoll.Mechanisms.Spherical;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Tests.SixBars;

/// <summary>Jobs for the steering, Stephenson and spherical linkages, and designs that are in no paper.</summary>
internal static class StephensonJobs
{
    public static Design KnownPlanar { get; } =
        new([12, -7, 25, 90, 28, 75, 70, 40, 45, 110, 95, 150, 105, 40], [1, -1]);

    public static Design KnownSpherical { get; } =
        new([70, 30, -20, 62, 19, 55, 48, 30, 24, 60, 52, 90, 100, 40], [1, -1]);

    public static Family Named(string name) => FamilyCatalog.All.Single(family => family.Name == name);

    public static Design Known(Family family) => family == PlanarSurface.StephensonFamily ? KnownPlanar
        : family == SphericalSurface.StephensonFamily ? KnownSpherical
        : new([.. KnownSpherical.Values.Take(9), 40], [1]);

    public static Mechanism Job(
        this Family family, IEnumerable<Target> targets, (Setting Setting, object? Value)[]? given = null,
        Dictionary<string, Interval>? bounds = null) => family.Create(new(
            [.. targets],
                (given ?? []).Aggregate(SettingValues.Empty, (values, each) => values.With(each.Setting, each.Value)),
            bounds ?? []));

    /// <summary>A job whose targets do not matter, to move and check designs with.</summary>
    public static Mechanism Any(this Family family, params (Setting Setting, object? Value)[] given)
    {
        double? z = family == PlanarSurface.StephensonFamily ? null : 0;
        return family.Job(
            [new() { X = 1, Y = 0, Z = z, Crank = 0, Dwell = family != SphericalSurface.FourBarFamily },
                new() { X = 0, Y = 1, Z = z, Crank = 90 }],
            [(LinkageSettings.CrankDirection, "anticlockwise"), .. given]);
    }

    /// <summary>The known design's coupler point and output at each 20° of crank.</summary>
    public static List<Target> Trace(this Family family)
    {
        Assert.True(family.Any().Assess(Known(family)).Feasible);
        var motion = family.Any().Animate(Known(family), 18)!;
        return [.. motion.Poses.Select((pose, index) => new Target
        {
            X = pose.Places[4].X,
            Y = pose.Places[4].Y,
            Z = motion.Spherical ? pose.Places[4].Z : null,
            Crank = 20 * index,
            Output = motion.Chart("Output angle").Curves[0].Y[index],
        })];
    }

    /// <summary>With default settings, or within a budget.</summary>
    public static IReadOnlyList<Design> Search(this Mechanism mechanism, long? evaluations = null)
    {
        var values = mechanism.Values.With(SearchSettings.SeedSetting, 1)
            .With(StoppingRule.EvaluationsSetting, evaluations);
        var settings = SearchSettings.Resolve(values, mechanism.Problem);
        var synthesis = new Synthesis(mechanism, settings, null);
        return synthesis.Designs(PlainLoop.Run(synthesis.Plan));
    }

    /// <summary>What the search makes of a design.</summary>
    public static (double Objective, double Violation) Score(this Mechanism mechanism, Design design)
    {
        var scores = mechanism.Problem.Score(Array.ConvertAll(mechanism.Encode(design), gene => (Lanes)gene));
        return (scores.Objective[0], scores.Violation[0]);
    }

    public static Design With(this Design design, Mechanism mechanism, string name, double value) =>
        design with
        {
            Values =
            [.. mechanism.Variables.Zip(design.Values, (variable, old) => variable.Name == name ? value : old)]
        };

    public static Chart Chart(this Motion motion, string title) => motion.Charts.Single(chart => chart.Title == title);
}
