using System.Text;
using Atoll.Mechanisms.Animation;
using Atoll.Mechanisms.Statics;
using Atoll.Reports.Formatting;
using Atoll.Reports.Geometry;
using Atoll.Reports.Pictures;
using Atoll.Reports.Reviews;

namespace Atoll.Reports.Pages;

/// <summary>The traced path, with the band in which errors of manufacture may put it.</summary>
internal static class PathBandSection
{
    /// <summary>In pixels. A band that reaches less far from the path than this is drawn wider.</summary>
    private const double LeastReach = 4;

    public static string Write(DesignReview review)
    {
        if (review.Band is not var (band, summary))
            return "";
        var (picture, times) = band.Link is null ? Draw(band.Sections) : ("", 1);
        var key = band.Link is not null ? ""
            : $"The darker band is for errors that fall by chance, and the paler for all at their worst"
                + $"{(times > 1 ? $"; both are drawn {NumberFormat.Short(times)} times as wide" : "")}. ";
        return $"""
            <section class="play-band"><h2>With play in the pins</h2>
            <p>{Markup.Escape(summary)}</p>{picture}
            <p class="note">{key}To state your own, use <code>atoll report . --tolerance 0.05 --play 0.1</code>.</p>
            </section>
            """;
    }

    private static (string Svg, double Times) Draw(IReadOnlyList<BandSection> sections)
    {
        var (box, widest) = (new BoundingBox(), sections.Max(section => section.Worst));
        foreach (var section in sections)
        {
            box.Add(DrawingMotion.PlaceOf(section.Place).Plus(new(section.Worst, section.Worst)));
            box.Add(DrawingMotion.PlaceOf(section.Place).Minus(new(section.Worst, section.Worst)));
        }

        var view = new Viewport(720, 340).FitTo(box, 24, 120);
        var reach = view.Scale * widest;
        var times = reach is > 0 and < LeastReach ? NumberFormat.RoundStep(3 * LeastReach / reach) : 1;
        var places = sections.Select(section => view.Project(DrawingMotion.PlaceOf(section.Place))).ToList();
        var svg = new StringBuilder($"<svg class=\"sketch strays\" width=\"{view.Width}\" viewBox=\"")
            .Pixel(-view.Width / 2.0, -view.Height / 2.0).Append(' ').Pixel(view.Width, view.Height)
            .Append("\" role=\"img\" aria-label=\"The band round the path\">");
        void Band(string name, Func<BandSection, double> halfWidth)
        {
            svg.Append("<g class=\"").Append(name).Append("\">");
            for (var index = 1; index < places.Count; index++)
            {
                svg.Append("<path d=\"M").Pixel(places[index - 1].X, places[index - 1].Y).Append(' ')
                    .Pixel(places[index].X, places[index].Y).Append("\" stroke-width=\"")
                    .Pixel(times * view.Scale * (halfWidth(sections[index - 1]) + halfWidth(sections[index])))
                    .Append("\"/>");
            }

            svg.Append("</g>");
        }

        Band("worst", section => section.Worst);
        Band("likely", section => section.Likely);
        svg.Append("<path class=\"curve\" d=\"M");
        places.ForEach(place => svg.Pixel(place.X, place.Y).Append(' '));
        return (svg.Append("\"/></svg>").ToString(), times);
    }
}
