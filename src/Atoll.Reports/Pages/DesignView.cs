using System.Text;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Charts;
using Atoll.Reports.Exports;
using Atoll.Reports.Formatting;
using Atoll.Reports.Geometry;
using Atoll.Reports.Pictures;
using Atoll.Reports.Reviews;

using static Atoll.Reports.Formatting.Markup;

namespace Atoll.Reports.Pages;

/// <summary>All that the page says of one design. The page shows one of these at a time.</summary>
/// <param name="rank">0 for the best design, and from 1 for its alternatives.</param>
internal sealed class DesignView(DesignReview review, int poses, int rank)
{
    public DesignReview Review => review;

    /// <summary>Its place on the run's front, from 1; null if it has none, or the front offers no choice.</summary>
    public int? FrontPlace { get; init; }

    /// <summary>Relative to the page.</summary>
    public string? ExportFolder => FrontPlace is { } place ? $"{RunFolder.FrontFolder}/{place}" : null;

    /// <summary>Those in <see cref="ExportFolder"/>.</summary>
    public IReadOnlyList<ExportFile> Exports =>
        field ??= FrontPlace is null ? [] : ExportFile.AllOf(review, Motion, solids: false);

    public string Name => FrontPlace is { } place ? $"Design {place}{(rank == 0 ? ", the winner" : "")}"
        : rank == 0 ? "Best design"
        : $"Alternative {rank}";

    /// <summary>Null if there is nothing to draw.</summary>
    public Motion? Motion { get; } = review.Mechanism.Animate(review.Design, poses) is { Poses.Count: > 0 } motion
        ? motion
        : null;

    /// <param name="advice">HTML to end the verdict with.</param>
    public string ToHtml(string advice = "")
    {
        var sensitivity = rank == 0 ? review.Sensitivity : null;
        var animation = Motion is null ? "" : Animation(Motion);
        var export = FrontPlace is not null ? ExportLinks()
            : rank == 0 ? ""
            : "<p class=\"note\">The files in this folder hold the best design. For this one's, and its " +
                $"tolerances, run <code>atoll report . --alternative {rank}</code> there.</p>";
        return $"""
            <article data-design="{rank}">
            <section class="overview{(Motion is null ? " still" : "")}">
            {VerdictSection.Verdict(review, sensitivity, advice)}
            {animation}
            <div class="facts">{VerdictSection.Dimensions(review)}{export}</div>
            </section>
            {(rank == 0 ? PartsSection.Write(review, Motion) : "")}
            {(FrontPlace is null || rank == 0 ? $"{TargetSection.Write(review, Motion)}\n{Charts()}" : "")}
            {(rank == 0 ? LoadSection.Write(review) : "")}
            {CheckSection.Checks(review)}
            {(sensitivity is null ? "" : CheckSection.Tolerances(review, sensitivity))}
            {(rank == 0 ? PathBandSection.Write(review) : "")}
            </article>
            """;
    }

    private string ExportLinks()
    {
        var links = Exports.Select(export => $"<a href=\"{ExportFolder}/{export.Name}\">{export.Name}</a>");
        var more = rank == 0
            ? ""
            : $" For its full page and files, run <code>atoll report . --front {FrontPlace}</code> here.";
        return $"<p class=\"note exports\">Its files: {string.Join(", ", links)}.{more}</p>";
    }

    private string Animation(Motion motion)
    {
        var picture = MechanismPicture.Of(motion, review.Targets, review.Units.Length, 720, 500)
            .ForPage($"The {review.Job.Family.Name} mechanism");
        var turns = motion.InputQuantity == Quantity.Angle;
        var (stroke, drawn) = (Math.Abs(motion.Poses[^1].Input - motion.Poses[0].Input), motion.NearestToDrawn());
        var readings = motion.Poses
            .Select(pose => turns ? NumberFormat.Pixel(pose.Input) : NumberFormat.AlignedWith(pose.Input, stroke, 4))
            .ToList();
        var (inputs, unit) = (string.Join(',', readings), Escape(turns ? "°" : $" {review.Units.Length}"));
        var controls = motion.Poses.Count < 2 ? "" : $"""
            <div class="controls" data-inputs="[{inputs}]" data-cycles="{(motion.Cycles ? "true" : "false")}"
             data-unit="{unit}">
            <button type="button" class="play">Play</button>
            <label for="crank">{Escape(motion.InputLabel)}</label>
            <input id="crank" type="range" min="0" max="{motion.Poses.Count - 1}" value="{drawn}" autocomplete="off">
            <span class="reading">{readings[drawn]}{unit}</span>
            </div>
            """;
        var hint = motion.Spherical
            ? "<p class=\"hint\">Drag or use the arrow keys to turn the sphere; Home turns it back.</p>"
            : "";
        return $"<div class=\"stage\"><div class=\"canvas\">{picture}{hint}</div>{controls}{Legend(motion)}</div>";
    }

    private string Legend(Motion motion)
    {
        var legend = new StringBuilder("<ul class=\"legend\">");
        foreach (var link in motion.Links)
        {
            legend.Append("<li><i class=\"").Append(MechanismPicture.ClassOf(motion, link)).Append("\"></i>")
                .Append(Escape(link.Name));
            for (var index = 0; index < link.Joints.Count && link.Kind != LinkKind.Wheel; index++)
                legend.Append(index == 0 ? " " : "–").Append(Escape(motion.Joints[link.Joints[index]].Name));
            legend.Append("</li>");
        }

        if (motion.Actuator is var (from, to))
        {
            var ends = Escape($"{motion.Joints[from].Name}–{motion.Joints[to].Name}");
            legend.Append("<li><i class=\"input\"></i>actuator ").Append(ends).Append("</li>");
        }

        foreach (var joint in motion.Joints)
            legend.Append(
                joint.Kind == JointKind.Tracer ? $"<li><i class=\"curve\"></i>path of {Escape(joint.Name)}</li>" : "");
        if (review.Targets.Any(target => target.Position() is not null))
            legend.Append("<li><i class=\"ring\"></i>target</li>");
        if (review.Targets.Any(target => target.Dwell && target.Position() is not null))
            legend.Append("<li><i class=\"ring dwell\"></i>target in a dwell</li>");
        foreach (var (index, shapes) in motion.Space?.Lists.Index() ?? [])
        {
            if (shapes.Count > 0)
                legend.Append("<li><i class=\"zone ").Append(SpacePicture.Classes[index]).Append("\"></i>")
                    .Append(SpacePicture.Meanings[index]).Append("</li>");
        }

        if (motion.Links.Any(link => link.Masses.Count > 0))
            legend.Append("<li><i class=\"disc\"></i>point mass, by area</li>");
        return legend.Append("</ul>").ToString();
    }

    /// <summary>
    /// Without the points either side of a gap: the linkage locks there, and its speeds are unbounded.
    /// </summary>
    private static double[] ValuesWithGaps(Curve curve, double gap)
    {
        double[] values = [.. curve.Y];
        for (var index = 1; index < values.Length; index++)
        {
            if (Math.Abs(curve.X[index] - curve.X[index - 1]) > gap)
                values[index - 1] = values[index] = double.NaN;
        }

        return values;
    }

    /// <summary>Both axes are lengths.</summary>
    private bool IsShape(Chart chart) => $"({review.Units.Length})" is var unit
        && chart.XLabel.EndsWith(unit, StringComparison.Ordinal)
        && chart.YLabel.EndsWith(unit, StringComparison.Ordinal);

    private string Charts()
    {
        List<Chart> charts = [.. review.Mechanism.Series(review.Design), .. Motion?.Charts ?? []];
        if (charts.Count == 0)
            return "";

        var heading = charts.All(IsShape) ? "The shape" : "Through the motion";

        // Two abreast where three would leave one alone, or a gap.
        var paired = charts.Count is 1 or 2 or 4;
        var html = new StringBuilder($"<section><h2>{heading}</h2><div class=\"{(paired ? "split" : "charts")}\">");
        foreach (var chart in charts)
        {
            var gap = chart.FollowsInput && Motion is { Cycles: false }
                ? Motion.GapThreshold()
                : double.PositiveInfinity;
            var series = chart.Curves.Select(curve => curve.Dots
                ? new PlotSeries(curve.Name, curve.X, curve.Y) { Style = SeriesStyle.Dots }
                : new PlotSeries(curve.Name, curve.X, ValuesWithGaps(curve, gap)));
            var xLabel = review.Units.Heading(chart.XLabel, chart.XIsLength ? Quantity.Position : Quantity.Plain);
            var plot = new Plot(chart.Title, xLabel, review.Units.Heading(chart.YLabel, chart.YQuantity), [.. series])
            {
                Shaded = chart.Shaded,
                ShadedName = "dwell",
                Limit = chart.Limit,
                LimitName = "limit",
                Cursor = chart.FollowsInput,
                ToScale = IsShape(chart),
                Width = paired ? 480 : 400,
            };
            html.Append(plot.ToFigure());
        }

        return html.Append("</div></section>").ToString();
    }
}
