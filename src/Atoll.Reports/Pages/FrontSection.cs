using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Charts;
using Atoll.Reports.Reviews;

namespace Atoll.Reports.Pages;

/// <summary>The choice that a front offers: a chart and a table, in which a click shows a design.</summary>
internal static class FrontSection
{
    /// <param name="designs">With every design of the front.</param>
    public static string Write(RunResult result, List<DesignView> designs)
    {
        var (tradeOff, units, columns) =
            (result.Job.Mechanism.TradeOff!, designs[0].Review.Units, FrontColumns.Of(result));
        var members = designs.Index().Where(each => each.Item.FrontPlace is not null)
            .OrderBy(each => each.Item.FrontPlace).ToList();
        var table = new HtmlTable(
        [
            "Design", "Layout",
            .. columns.Select(column => units.Heading(column.Name, column.Of(result.Front[0].Assessment)!.Quantity)),
        ]);
        foreach (var (rank, view) in members)
        {
            table.Add(
            [
                new($"<button type=\"button\" data-show=\"{rank}\">{view.Name}</button>"),
                HtmlCell.Text(result.Front[view.FrontPlace!.Value - 1].Layout),
                .. columns.Select(column => HtmlCell.Number(column.Of(view.Review.Assessment)?.Value ?? double.NaN, 3)),
            ]);
        }

        var charts = tradeOff.Figures.Select(figure => Chart(figure, members, tradeOff.GoodEnough).ToFigure());
        var traded = string.Join(" and ", tradeOff.Figures.Select(figure => figure.Name));
        return $"""
            <section class="front"><h2>The choice</h2>
            <p>None of these {members.Count} designs is beaten on both the fit and {traded}, and each passes every
            check. <span class="screen">Pick one to see it move below.</span></p>
            <div class="split"><div>{string.Concat(charts)}</div>{table.ToHtml("The front", "designs")}</div>
            </section>
            """;
    }

    /// <summary>
    /// The fit is shown as an RMS miss where that is what the objective sums, and otherwise as it is.
    /// </summary>
    private static Plot Chart(TradedFigure figure, List<(int Rank, DesignView View)> members, double? goodEnough)
    {
        var first = members[0].View.Review;
        var (units, own) = (first.Units, figure.In(first.Assessment)!);
        var miss = goodEnough is not null ? TradeOff.WorstMiss(first.Assessment)
            : first.Assessment.Figures.Where(each => each.Name.StartsWith("rms", StringComparison.Ordinal))
                .ToList() is [var only] ? only
            : null;
        double Fit(Assessment assessment) =>
            goodEnough is not null ? TradeOff.WorstMiss(assessment)?.Value ?? double.NaN
            : assessment.Figures.FirstOrDefault(each => each.Name == miss?.Name)?.Value ?? assessment.Objective;
        static int LinksOf(DesignView view) => view.Review.Design.Drawing?.BodyCount ?? 0;

        var kinds = members.Select(each => LinksOf(each.View)).Distinct().Order().ToList();
        var marks = members.ConvertAll(each =>
        {
            var (x, y) = (figure.In(each.View.Review.Assessment)!, Fit(each.View.Review.Assessment));
            var label = $"{each.View.Name}: {figure.Name} {units.Show(x)}, {miss?.Label ?? "objective"} "
                + units.Show(y, miss?.Quantity ?? Quantity.Plain);
            return new PlotMark(x.Value, y, label, each.Rank, kinds.IndexOf(LinksOf(each.View)));
        });
        var series = marks.GroupBy(mark => mark.Colour).OrderBy(kind => kind.Key).Select(kind => new PlotSeries(
            $"{kinds[kind.Key]} links", [.. kind.Select(mark => mark.X)], [.. kind.Select(mark => mark.Y)])
        {
            Style = SeriesStyle.Dots,
        });
        return new(
            $"The fit against {figure.Name}", units.Heading(own.Label, own.Quantity),
            miss is null ? "Objective" : units.Heading(miss.Label, miss.Quantity), [.. series])
        {
            Marks = marks,
            WholeX = figure.Key == "links",
            LogX = marks.Max(mark => mark.X) > 20 * marks.Min(mark => mark.X) && own.Quantity != Quantity.Angle,
            LogY = marks.Max(mark => mark.Y) > 5 * marks.Min(mark => mark.Y),
            Limit = goodEnough,
            LimitName = "good enough",
            Width = 480,
        };
    }
}
