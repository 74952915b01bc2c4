using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.SixBars;

/// <summary>Refuses a Stephenson or spherical job that is incomplete or contradicts itself.</summary>
internal static class StephensonRefusals
{
    public static void CheckTargets(IReadOnlyList<Target> targets, Surface surface, bool sixBar)
    {
        if (targets.Count < 2)
        {
            var found = targets.Count == 1 ? "is only 1 target" : "are no targets";
            throw new InputException($"There {found}, but this linkage needs at least 2.", "targets");
        }

        for (var row = 0; row < targets.Count; row++)
        {
            var fault = surface.FaultOf(targets[row]) ?? targets[row] switch
            {
                { Dwell: true } when !sixBar =>
                    "This target is a dwell, but a four-bar's rocker cannot rest. Use mechanism: spherical-stephenson.",
                { X: null, Y: null, Coupler: null, Output: null, Dwell: false } =>
                    $"This target prescribes nothing. Give a point{(sixBar ? ", a dwell" : "")} or an output angle.",
                { X: null, Y: null, Coupler: null, Output: null, Crank: null } =>
                    "This dwell has no crank angle, point or output angle, "
                    + "so it could fall anywhere. Give one of them.",
                { Weight: < 0 } target => $"weight is {target.Weight}, but must be 0 or more.",
                _ => null,
            };
            if (fault is not null)
                throw new InputException(fault, "targets", row);
        }

        var counted = targets.Where(target => target.Weight > 0).ToList();
        var hasOutput = counted.Exists(target => target.Dwell || target.Output is not null);
        var fourBar = surface.Curvature > 0 ? "spherical-four-bar" : "four-bar";
        var whole = (counted.Count, hasOutput, surface.Size) switch
        {
            (0, _, _) => "Every weight is 0, but at least one must be above 0.",
            (_, false, _) when sixBar =>
                "No target is a dwell or has an output angle, so the output link has nothing to do. "
                + $"Add a dwell or an output column, or use mechanism: {fourBar}.",
            (_, false, 0) => "All targets are the same point, but a path needs at least 2 different ones.",
            (_, _, > 1e30 or (> 0 and < 1e-30)) =>
                $"The targets span {surface.Size:G3}, but must span 1e-30 to 1e30. Use another unit.",
            _ => null,
        };
        if (whole is not null)
            throw new InputException(whole, "targets");
    }

    public static void CheckLimits(StephensonTask task)
    {
        foreach (var variable in task.Variables.Where(variable => task.Specification.Bounds.ContainsKey(variable.Name)))
        {
            var (key, (lower, upper)) = ($"bounds.{variable.Name}", variable.Range);
            if (variable.Quantity == Quantity.Arc && (lower < 0 || upper > 180 + 1e-9 || upper == 0 || lower >= 180))
                throw new InputException($"{key} is [{lower}, {upper}], but an arc must lie between 0° and 180°.", key);
            if (variable.PerTarget && variable.Range.Width < 360)
                throw new InputException(
                    $"{key} cannot be bounded. To set that angle, fill in the target's crank column.", key);
        }

        var crank = task.VariableAt(GeneIndex.Crank);
        foreach (var link in ((int[])[GeneIndex.Ground, GeneIndex.Coupler, GeneIndex.Rocker]).Select(task.VariableAt))
        {
            if (task.Values.Flag(DwellSettings.ShortestCrank) && link.Range.Upper < crank.Range.Lower)
            {
                throw new InputException(
                    $"{crank.Name} is at least {crank.Range.Lower} and {link.Name} at most {link.Range.Upper}, "
                    + "but the crank must be the shortest link. "
                    + $"Change the bounds, or set {DwellSettings.ShortestCrank.Key} to false.",
                    $"bounds.{crank.Name}");
            }
        }

        if (task.MaxLinkRatio is { } ratio)
            CheckRatio([.. StephensonTask.LinksOf(task.SixBar).ToArray().Select(task.VariableAt)], ratio);

        var route = DwellSettings.Route.Key;
        if (task.Values.Word(DwellSettings.Route) != "together" && task.Surface.Size == 0)
            throw new InputException(
                $"{route} is 'four-bar-first', but the targets have no path to fit it to. Use 'together'.", route);
    }

    private static void CheckRatio(List<Variable> links, double ratio)
    {
        Variable longest = links.MaxBy(link => link.Range.Lower)!, shortest = links.MinBy(link => link.Range.Upper)!;
        var key = LinkageSettings.MaxLinkRatio.Key;
        if (longest.Range.Lower > ratio * shortest.Range.Upper)
        {
            throw new InputException(
                $"{longest.Name} is at least {longest.Range.Lower} and {shortest.Name} at most {shortest.Range.Upper}, "
                + $"but {key} is {ratio}. Change the bounds or the ratio.", $"bounds.{longest.Name}");
        }
    }
}
