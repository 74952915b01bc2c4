using System.Numerics;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.FourBars;
using Atoll.Mechanisms.Methods;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Tests.FourBars;

internal static class FourBarJobs
{
    public static FourBar Create(
        IEnumerable<Target> targets, (Setting Setting, object? Value)[]? given = null,
        Dictionary<string, Interval>? bounds = null) =>
        new(new([.. targets], (given ?? [])
            .Aggregate(SettingValues.Empty, (values, each) => values.With(each.Setting, each.Value)), bounds ?? []));

    public static IEnumerable<Target> Path(IEnumerable<Complex> points) =>
        points.Select(point => new Target { X = point.Real, Y = point.Imaginary });

    public static (Design Design, Assessment Assessment) Solve(FourBar mechanism)
    {
        var settings = SearchSettings.Resolve(
            mechanism.Values.With(SearchSettings.SeedSetting, 1).With(SearchSettings.PatienceSetting, 0.3),
            mechanism.Problem);
        var synthesis = new Synthesis(mechanism, settings, null);
        var design = synthesis.Designs(PlainLoop.Run(synthesis.Plan))[0];
        return (design, mechanism.Assess(design));
    }

    public static Check Check(this Assessment assessment, string name) =>
        assessment.Checks.Single(check => check.Name == name);

    public static double Figure(this Assessment assessment, string name) =>
        assessment.Figures.Single(figure => figure.Name == name).Value;
}
