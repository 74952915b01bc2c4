using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Reviews;

namespace Atoll.Reports.Pages;

/// <summary>The most that each pin must bear. The curves are among the motion's charts.</summary>
internal static class LoadSection
{
    public static string Write(DesignReview review)
    {
        if (review.NewLoadAnalysis() is not { } loads)
            return "";
        var table = new HtmlTable(
            "Pin", review.Units.Heading("Peak force", Quantity.Force),
            review.Units.Heading("At the input", review.InputQuantity));
        foreach (var pin in loads.Pins)
        {
            var (at, force) = loads.PeakOf(pin);
            table.Add(HtmlCell.Text(loads.Drawing.Chain(pin), "name"), HtmlCell.Number(force),
                HtmlCell.Number(Math.Round(at, 3)));
        }

        return $"""
            <section class="loads"><h2>Forces on the pins</h2>
            <p>For a slow motion, without friction or the links' own weight. Where a pin joins more than two parts, this
            is the most that any of them bears.</p>
            {table.ToHtml("Forces on the pins", "forces")}
            </section>
            """;
    }
}
