using System.Text;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Charts;
using Atoll.Reports.Formatting;
using Atoll.Reports.Pictures;
using Atoll.Reports.Reviews;

namespace Atoll.Reports.Pages;

/// <summary>The miss at each target: in close-up, as bars and as a table.</summary>
internal static class TargetSection
{
    /// <summary>Beyond this many targets the table lists only the worst; misses.csv has them all.</summary>
    private const int MostRows = 100, WorstRows = 20;

    public static string Write(DesignReview review, Motion? motion)
    {
        var misses = review.Assessment.Misses;
        if (misses.Count == 0)
            return "";
        var html = new StringBuilder(
            "<section class=\"misses\"><h2>The miss at each target</h2><div class=\"split\"><div>");
        if (motion is not null
            && PathCloseUp.Create(motion, review.Targets, review.Units.Length, 560, 340) is { } closeUp)
        {
            html.Append("<figure><figcaption>The path and its targets, close up</figcaption><div class=\"canvas\">");
            html.Append(closeUp.ForPage("The path and its targets")).Append("</div></figure>");
        }

        var kinds = MissKind.In(review.Assessment);
        foreach (var kind in kinds)
        {
            double[] numbers = new double[misses.Count], values = new double[misses.Count];
            for (var index = 0; index < misses.Count; index++)
                (numbers[index], values[index]) = (index + 1, kind.Of(misses[index]) ?? double.NaN);
            PlotSeries bars = new(kind.Label, numbers, values) { Style = SeriesStyle.Bars };
            var axis = kind.Quantity != Quantity.Plain ? review.Units.Heading("Miss", kind.Quantity)
                : review.InputQuantity == Quantity.Angle ? "Per unit of crank speed"
                : "Radians per unit of stroke";
            html.Append(
                new Plot(kind.Label, "Target", axis, [bars]) { WholeX = true, Width = 480, Height = 170 }.ToFigure());
        }

        return html.Append("</div><div>").Append(Rows(review, kinds, motion is { Poses.Count: > 1 }))
            .Append("</div></div></section>").ToString();
    }

    private static string Rows(DesignReview review, List<MissKind> kinds, bool moves)
    {
        var misses = review.Assessment.Misses;
        var worst = new double[kinds.Count];
        for (var column = 0; column < kinds.Count; column++)
            worst[column] = kinds[column].Worst(review.Assessment);

        var turns = review.InputQuantity == Quantity.Angle;
        var furthest = turns ? 0 : misses.Max(miss => Math.Abs(miss.Crank));
        var labelled = review.Targets.Any(target => !string.IsNullOrEmpty(target.Label));
        var table = new HtmlTable(
            ["Target", labelled ? "Label" : null,
                review.Units.Heading(turns ? "Crank" : "Stroke", review.InputQuantity),
                .. kinds.Select(kind => review.Units.Heading(kind.Label, kind.Quantity))]);
        foreach (var index in Listed(misses, kinds, worst))
        {
            var cells = new HtmlCell?[3 + kinds.Count];
            var input = turns
                ? NumberFormat.Pixel(misses[index].Crank)
                : NumberFormat.AlignedWith(misses[index].Crank, furthest, 4);
            cells[0] = HtmlCell.Text($"{index + 1}");
            cells[1] = labelled ? HtmlCell.Text(review.Targets.ElementAtOrDefault(index)?.Label, "label") : null;
            input += input.Contains('.') || !turns ? "" : ".0";
            cells[2] = new(
                moves ? $"<button type=\"button\" data-input=\"{input}\">{input}</button>" : input, "number");
            for (var column = 0; column < kinds.Count; column++)
            {
                var value = kinds[column].Of(misses[index]);
                var text = value is { } given ? NumberFormat.AlignedWith(given, worst[column]) : "";
                cells[3 + column] = new(
                    value is { } size && Math.Abs(size) == worst[column] ? $"<b>{text}</b>" : text, "number");
            }

            table.Add(cells);
        }

        var which = misses.Count > MostRows ? $"The worst {WorstRows} of {NumberFormat.Count(misses.Count)}. " : "";
        var hint = moves
            ? " <span class=\"screen\">Choose a value of the input to stop the mechanism there.</span>"
            : "";
        return table.ToHtml("The miss at each target", "targets")
            + $"<p class=\"note\">{which}The largest miss is in bold.{hint}</p>";
    }

    /// <summary>
    /// In the order of travel. A row is as bad as the largest share that it has of any column's worst.
    /// </summary>
    private static int[] Listed(IReadOnlyList<Miss> misses, List<MissKind> kinds, double[] worst)
    {
        int[] rows = [.. Enumerable.Range(0, misses.Count)];
        if (rows.Length <= MostRows)
            return rows;
        var badness = new double[rows.Length];
        for (var row = 0; row < rows.Length; row++)
        {
            for (var column = 0; column < kinds.Count; column++)
                badness[row] = double.MaxNumber(
                    badness[row], Math.Abs(kinds[column].Of(misses[row]) ?? 0) / worst[column]);
        }

        Array.Sort(badness, rows);
        rows = rows[^WorstRows..];
        Array.Sort(rows);
        return rows;
    }
}
