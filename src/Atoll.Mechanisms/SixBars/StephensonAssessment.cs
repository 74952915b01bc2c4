using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.SixBars;

/// <summary>Holds what the plain check found of one design to the job's limits.</summary>
/// <param name="values">The design, in the order of <see cref="GeneIndex"/>.</param>
internal sealed class StephensonAssessment(StephensonTask task, double[] values, TargetSchedule schedule)
{
    private readonly IStephensonCheck found = task.Surface.Check(task, values, schedule);
    private readonly List<Check> checks = [];
    private readonly List<Figure> figures = [];

    public Assessment With(Check bounds)
    {
        var (fit, assembly) = (found.Fit, ImpossibleLength() ?? found.Assembly);
        figures.AddRange(MissFigures.Of(fit.Misses));
        checks.Add(assembly with { Value = assembly.Value - 360 * Math.Floor(assembly.Value / 360 ?? 0) });
        var transmissions = assembly.Passed ? found.Transmissions : [];
        if (assembly.Passed)
        {
            checks.Add(transmissions.MinBy(each => each.Degrees)!.Against(task.MinTransmission));
            figures.AddRange(transmissions.Select(each => each.FigureAtJoint));
            CheckSwing(found.Swing);
        }

        CheckLengths();
        if (task.SixBar && task.Surface.Size > 0 && double.IsFinite(fit.Objective))
        {
            figures.Add(new("pathTerm", "Objective from the path", fit.PathError, Quantity.Plain));
            figures.Add(new("dwellTerm", "Objective from dwells and angles", fit.MotionError, Quantity.Plain));
        }

        checks.AddRange([OrderCheck.WithinTurn(schedule, task.Timing.MayClose), bounds]);
        return new(fit.Objective, checks, new DeferredList<Figure>(figures.Concat(found.Figures)), fit.Misses)
        {
            Warnings = [.. transmissions.SelectMany(each => each.Warnings())],
            Drawing = found.Drawing,
        };
    }

    private Check? ImpossibleLength()
    {
        foreach (var gene in StephensonTask.LinksOf(task.SixBar))
        {
            var (variable, value) = (task.VariableAt(gene), values[gene]);
            if (value > 0 && (variable.Quantity != Quantity.Arc || value < 180))
                continue;
            var allowed = variable.Quantity == Quantity.Arc ? "between 0° and 180°" : "above 0";
            return new(
                "assembly", false, $"It cannot be assembled: {variable.Name} is {value:G6}, but must be {allowed}.");
        }

        return null;
    }

    private void CheckSwing(double swing)
    {
        figures.Add(new("swing", "Output swing", swing, Quantity.Angle));
        if (!task.SixBar)
            return;
        var limit = task.MinSwing;
        var detail =
            $"The output swings through {swing:F3}°{(limit > 0 ? $"; at least {limit:G6}° is required" : "")}.";
        checks.Add(new("minSwing", swing >= limit - Assessment.Slack, detail) { Value = swing, Limit = limit });
    }

    private void CheckLengths()
    {
        if (task.Values.Flag(DwellSettings.ShortestCrank))
        {
            var other = ((int[])[GeneIndex.Ground, GeneIndex.Coupler, GeneIndex.Rocker]).MinBy(gene => values[gene]);
            var passed = values[GeneIndex.Crank] <= values[other] * (1 + Assessment.Slack);
            checks.Add(new("shortestCrank", passed, passed
                ? "The crank is the four-bar's shortest link."
                : $"The crank must be the four-bar's shortest link, but {task.VariableAt(other).Name} is shorter."));
        }

        var lengths = Array.ConvertAll(StephensonTask.LinksOf(task.SixBar).ToArray(), gene => values[gene]);
        if (task.Surface.Curvature == 0 && LinkRatioCheck.Of(lengths, task.MaxLinkRatio) is { Value: > 0 } ratio)
            checks.Add(ratio);
    }
}
