using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Methods;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Tests;

/// <summary>A job for a family that takes no targets, given by the keys of a job file.</summary>
internal sealed record KeyedJob(Family Family, IReadOnlyList<(string Key, object? Value)> Keys)
{
    private const string BoundsPrefix = "bounds.";

    /// <summary>Later keys replace earlier ones.</summary>
    public KeyedJob With(params (string Key, object? Value)[] keys) => this with { Keys = [.. Keys, .. keys] };

    public Mechanism Create()
    {
        var values = SettingValues.Empty;
        var bounds = new Dictionary<string, Interval>();
        foreach (var (key, value) in Keys)
        {
            if (key.StartsWith(BoundsPrefix, StringComparison.Ordinal))
                bounds[key[BoundsPrefix.Length..]] = value is double only ? new(only, only) : (Interval)value!;
            else
                values = values.With(
                    Family.Settings.Concat(SearchSettings.Definitions).Single(each => each.Key == key), value);
        }

        return Family.Create(new([], values.WithFallback(SearchSettings.SeedSetting, 1), bounds));
    }

    public Assessment Assess(params double[] values) => Create().Assess(new(values, []));

    /// <summary>The search's best design, whether or not it passes its checks.</summary>
    public (Design Design, Assessment Assessment, RunOutcome Outcome) Search(int threads = 1)
    {
        var mechanism = Create();
        var synthesis = new Synthesis(mechanism, SearchSettings.Resolve(mechanism.Values, mechanism.Problem), null);
        var outcome = PlainLoop.Run(synthesis.Plan, threads);
        var design = synthesis.Designs(outcome)[0];
        return (design, mechanism.Assess(design), outcome);
    }
}

internal static class AssessmentParts
{
    public static double FigureOf(this Assessment assessment, string name) =>
        assessment.Figures.Single(figure => figure.Name == name).Value;

    public static Check CheckOf(this Assessment assessment, string name) =>
        assessment.Checks.Single(check => check.Name == name);

    public static string[] Failures(this Assessment assessment) =>
        [.. assessment.Checks.Where(check => !check.Passed).Select(check => check.Name)];
}
