using Atoll.Mechanisms.Animation;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Outlines;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Balancing;

/// <summary>
/// One design of a slider-crank, to be judged and drawn. Each list has the crank and the rod, or is empty.
/// </summary>
/// <param name="points">The variables of each link's point masses.</param>
internal sealed class BalancedDesign(BalanceTask task, IReadOnlyList<double[]> points, IReadOnlyList<CutLink> cuts)
{
    private const string Remedy = " To find the best balance that this plate allows, set plate.route to direct.";

    private readonly MassProperties[] links =
        points.Count > 0 ? [.. points.Select(PointMasses.Combine)] : [.. cuts.Select(cut => cut.Properties)];

    private readonly FrameLoads before = new(task, task.Crank.Original, task.Rod.Original);

    private FrameLoads After => field ??= new(task, links[0], links[1]);

    public double Objective => After.Objective;

    /// <summary>The crank's speed squared, in rad²/s², if the job gives it.</summary>
    private double? SpeedSquared => task.Values.OptionalNumber(BalanceSettings.Rpm) is { } rpm
        ? Math.Pow(rpm * Math.Tau / 60, 2)
        : null;

    public IEnumerable<Check> Checks()
    {
        List<Check> checks = [];
        foreach (var (index, link) in task.Links.Index().Take(cuts.Count))
        {
            var verdict = new ShapeChecks(cuts[index], link.Name);
            var impossible = task.Direct ? verdict.Limits(link.Mass).ToList() : [];
            checks.AddRange(impossible.Count > 0 || points.Count == 0
                ? impossible
                : verdict.Match(links[index], task.Direct ? "" : Remedy));
            checks.Add(verdict.Width());
        }

        checks.AddRange([.. task.Crank.Checks(links[0]), .. task.Rod.Checks(links[1])]);
        if (points.Count == 0)
            return checks;

        var least = points.SelectMany(values => values[..3]).Min();
        checks.Add(new(
            "pointMasses", least >= -Assessment.Slack,
            $"The smallest point mass is {least:G4} kg; none may be negative.")
        {
            Value = least,
            Limit = 0,
        });
        if (task.Symmetric)
        {
            var off = links.Max(link => Math.Abs(link.CentreY));
            checks.Add(new(
                "symmetricLinks", off <= Assessment.Slack,
                $"The centres of mass are at most {off * 1000:G4} mm off the links' axes, and must be on them.")
            { Value = off, Limit = 0 });
        }

        return checks;
    }

    public IEnumerable<Figure> Figures()
    {
        yield return new("force", "RMS shaking force", After.Force, Quantity.Plain);
        yield return new("moment", "RMS shaking moment", After.Moment, Quantity.Plain);
        yield return new("originalForce", "RMS shaking force before", before.Force, Quantity.Plain);
        yield return new("originalMoment", "RMS shaking moment before", before.Moment, Quantity.Plain);
        yield return new("originalObjective", "Objective before", before.Objective, Quantity.Plain);
        if (points.Count > 0 && cuts.Count > 0)
        {
            var cut = new FrameLoads(task, cuts[0].Properties, cuts[1].Properties);
            yield return new("cutObjective", "Objective of the outlines", cut.Objective, Quantity.Plain);
        }

        if (SpeedSquared is { } squared)
        {
            yield return new(
                "forceAtSpeed", "RMS force at speed", After.Force * task.UnitForce * squared, Quantity.Plain, "N");
            yield return new(
                "momentAtSpeed", "RMS moment at speed", After.Moment * task.UnitMoment * squared, Quantity.Plain,
                "N·m");
        }

        foreach (var figure in task.Links.SelectMany((link, index) => links[index].Figures(link.Name)))
            yield return figure;
    }

    public Motion Animate(int poses)
    {
        var motion = DrawingMotion.Of(SliderCrankDrawing.Check(task), null, 0, poses)!;
        double[] degrees = [.. motion.Poses.Select(pose => pose.Input)];
        return motion with
        {
            Links = [.. motion.Links.Select((link, index) => link with
            {
                Masses = points.Count > 0 ? PointMasses.Place(points[index]) : [],
                Outline = cuts.Count > 0 ? cuts[index].Trace() : [],
            })],
            Charts =
            [
                Compare("Shaking force", "N", task.UnitForce, degrees, load => load.Force),
                Compare("Shaking moment", "N·m", task.UnitMoment, degrees, load => load.Moment),
            ],
        };
    }

    private Chart Compare(
        string title, string unit, double size, double[] degrees, Func<(double Force, double Moment), double> part)
    {
        var scale = SpeedSquared * size ?? 1;
        Curve Of(string name, FrameLoads loads) =>
            new(name, degrees, [.. degrees.Select(angle => scale * part(loads.At(Angles.ToRadians(angle))))]);

        var label = $"{title} ({(SpeedSquared is null ? "normalised" : unit)})";
        return new(title, "Crank angle (°)", label, [Of("Before", before), Of("After", After)]);
    }
}
