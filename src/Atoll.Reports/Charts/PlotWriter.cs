using System.Text;
using Atoll.Reports.Formatting;
using static Atoll.Reports.Formatting.NumberFormat;

namespace Atoll.Reports.Charts;

/// <summary>Lays one <see cref="Plot"/> out as SVG.</summary>
internal sealed class PlotWriter
{
    private const double Top = 10, CharacterWidth = 6.8, LegendRow = 18;
    private const string ShadeColour = "#f3e3b5", LimitColour = "#b3261e";

    // After Okabe and Ito, whose colours stay apart under the common kinds of colour blindness.
    private static readonly string[] Palette =
        ["#0072b2", "#d55e00", "#009e73", "#b0569a", "#c98a00", "#3fa7dc", "#444c56", "#7a5cc9"];

    private readonly StringBuilder svg = new();
    private readonly Plot plot;
    private readonly PlotAxis xAxis, yAxis;
    private readonly double left, right, bottom;
    private double legendX, legendY;

    public PlotWriter(Plot plot)
    {
        this.plot = plot;
        ValueRange xs = new(), ys = new();
        foreach (var series in plot.Series)
        {
            xs.Add(series.X);
            ys.Add(series.Y);
            ys.Add(series.Lower);
            ys.Add(series.Upper);
            if (series.Style == SeriesStyle.Bars)
            {
                xs.Add(xs.Lower - 0.6);
                xs.Add(xs.Upper + 0.6);
                ys.Add(0);
            }
        }

        ys.Add(plot.Limit ?? double.NaN);
        if (plot.Marks.Count > 0 && !plot.LogX)
        {
            var margin = plot.WholeX ? 0.5 : 0.04 * (xs.Upper - xs.Lower);
            xs.Add([xs.Lower - margin, xs.Upper + margin]);
        }

        xAxis = xs.ToAxis(plot.LogX, plot.Width / 70, widen: false, plot.XLabel, plot.WholeX ? 1 : 0);
        yAxis = ys.ToAxis(plot.LogY, plot.Height / 48, widen: true, plot.YLabel, 0);
        var longest = 0;
        foreach (var tick in yAxis.Ticks)
            longest = Math.Max(longest, tick.Label.Length);
        (left, right, bottom) = (26 + CharacterWidth * Math.Max(3, longest), plot.Width - 16, plot.Height - 40);
        (legendX, legendY) = (left, plot.Height + 10);
        if (plot.ToScale)
        {
            double width = right - left, height = bottom - Top;
            var perPixel = 1.06 * Math.Max((xAxis.Upper - xAxis.Lower) / width, (ys.Upper - ys.Lower) / height);
            xAxis = xs.Around(perPixel * width, plot.Width / 70);
            yAxis = ys.Around(perPixel * height, plot.Height / 48);
        }
    }

    public static string Colour(int index) => Palette[index % Palette.Length];

    public string Write()
    {
        WriteShading();
        WriteAxes();
        svg.Append("<g fill=\"none\" stroke-linejoin=\"round\" stroke-linecap=\"round\">");
        for (var index = 0; index < plot.Series.Count; index++)
            WriteSeries(plot.Series[index], plot.Series[index].Colour ?? index);
        svg.Append("</g>");
        if (plot.Limit is { } limit)
        {
            const string Stroke = $"stroke=\"{LimitColour}\" stroke-dasharray=\"5 4\"";
            svg.Append("<path d=\"M").Pixel(left, Y(limit)).Append('H').Pixel(right).Append("\" " + Stroke + "/>");
            WriteKey(plot.LimitName, "h16", Stroke);
        }

        foreach (var mark in plot.Marks)
        {
            Add($"<circle class=\"mark\" data-show=\"{mark.Shows}\" role=\"button\" tabindex=\"0\" r=\"5\"" +
                $" cx=\"{Pixel(X(mark.X))}\" cy=\"{Pixel(Y(mark.Y))}\" fill=\"{Colour(mark.Colour)}\">" +
                $"<title>{Markup.Escape(mark.Label)}</title></circle>");
        }

        if (plot.Shaded.Count > 0)
            WriteKey(plot.ShadedName, "h16", $"stroke=\"{ShadeColour}\" stroke-width=\"11\"");
        if (plot.Cursor)
        {
            Add($"<path class=\"cursor\" visibility=\"hidden\" stroke=\"#1c2733\" d=\"M0 {Top}V{Pixel(bottom)}\"" +
                $" data-axis=\"{Csv.Cell(xAxis.Lower)} {Csv.Cell(xAxis.Upper)} {Pixel(left)} {Pixel(right)}\"/>");
        }

        var height = legendX > left ? legendY + 10 : plot.Height;
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"plot\"" +
            $" viewBox=\"0 0 {plot.Width} {Pixel(height)}\"" +
            $" role=\"{(plot.Marks.Count > 0 ? "group" : "img")}\" aria-label=\"{Markup.Escape(plot.Title)}\"" +
            " font-family=\"system-ui, sans-serif\"" +
            $" font-size=\"12\" fill=\"#4d5a68\">{svg}</svg>";
    }

    private void Add(string markup) => svg.Append(markup);

    private double X(double value) => double.IsFinite(value) ? left + xAxis.Share(value) * (right - left) : double.NaN;

    private double Y(double value) =>
        double.IsFinite(value) ? bottom - yAxis.Share(value) * (bottom - Top) : double.NaN;

    private void WriteShading()
    {
        for (var index = 0; index < plot.Shaded.Count; index++)
        {
            double from = X(plot.Shaded[index].Lower), to = X(plot.Shaded[index].Upper);
            var width = Math.Max(3, Math.Abs(to - from));
            Add($"<rect class=\"shaded\" x=\"{Pixel((from + to - width) / 2)}\" y=\"{Top}\" width=\"{Pixel(width)}\"" +
                $" height=\"{Pixel(bottom - Top)}\" fill=\"{ShadeColour}\" opacity=\".7\"/>");
        }
    }

    private void WriteAxes()
    {
        var grid = new SvgPath();
        svg.Append("<g text-anchor=\"end\">");
        foreach (var tick in yAxis.Ticks)
        {
            grid.Segment(left, Y(tick.Value), right, Y(tick.Value));
            WriteText(left - 6, Y(tick.Value) + 4, tick.Label);
        }

        svg.Append("</g><g text-anchor=\"middle\">");
        foreach (var tick in xAxis.Ticks)
        {
            grid.Segment(X(tick.Value), Top, X(tick.Value), bottom + 4);
            WriteText(X(tick.Value), bottom + 17, tick.Label);
        }

        WriteText((left + right) / 2, bottom + 35, plot.XLabel);
        svg.Append("<g transform=\"rotate(-90)\">");
        WriteText(-(Top + bottom) / 2, 12, plot.YLabel);
        Add($"</g></g><path d=\"{grid}\" stroke=\"#1c2733\" opacity=\".1\"/>" +
            $"<path d=\"M{Pixel(left)} {Top}V{Pixel(bottom)}H{Pixel(right)}\" fill=\"none\" stroke=\"#8793a1\"/>");
    }

    private void WriteSeries(PlotSeries series, int place)
    {
        var path = new SvgPath(series.Style == SeriesStyle.Dots ? 1.5 : 2);
        var stroke = $"stroke=\"{Colour(place)}\" ";
        var (shape, key) =
            ("stroke-width=\"1.8\"" + (place < Palette.Length ? "" : " stroke-dasharray=\"6 4\""), "h16");
        var sample = shape;
        if (series.Style == SeriesStyle.Dots)
        {
            for (var index = 0; index < series.X.Count; index++)
                path.Dot(X(series.X[index]), Y(series.Y[index]));
            (sample, key) = ("stroke-width=\"6\"", "m8 0h0");
            shape = series.X.Count > 80 ? "stroke-width=\"3\"" : sample;
        }
        else if (series.Style == SeriesStyle.Bars)
        {
            var width = Math.Clamp((right - left) / (xAxis.Upper - xAxis.Lower) * 0.7, 1, 28);
            TraceBars(path, series);
            shape = $"stroke-linecap=\"butt\" stroke-width=\"{Pixel(width)}\"";
        }
        else
        {
            WriteBand(series, place);
            Trace(path, series, series.Y, backwards: false);
        }

        Add($"<path class=\"series\" d=\"{path}\" {stroke}{shape}/>");
        if (plot.Series.Count > 1)
            WriteKey(series.Name, key, stroke + sample);
    }

    /// <summary>Of the bars that fall on one pixel, only the tallest is drawn.</summary>
    private void TraceBars(SvgPath path, PlotSeries series)
    {
        var tallest = double.PositiveInfinity;
        for (var index = 0; index < series.X.Count; index++)
        {
            var x = X(series.X[index]);
            tallest = Y(series.Y[index]) < tallest ? Y(series.Y[index]) : tallest;
            if (index + 1 < series.X.Count && (int)X(series.X[index + 1]) == (int)x)
                continue;
            if (double.IsFinite(tallest))
                path.Segment(x, Y(0), x, tallest);
            tallest = double.PositiveInfinity;
        }
    }

    private void WriteBand(PlotSeries series, int place)
    {
        if (series.Lower.Count == 0)
            return;
        double[] lower = [.. series.Lower], upper = [.. series.Upper];
        var band = new SvgPath();
        for (int first = 0, end = 0; first < lower.Length; first = ++end)
        {
            while (end < lower.Length && double.IsFinite(lower[end] + upper[end]))
                end++;
            var stretch = series with { X = series.X.ToArray()[first..end] };
            Trace(band, stretch, upper[first..end], backwards: false);
            Trace(band, stretch, lower[first..end], backwards: true);
            band.LiftPen();
        }

        Add($"<path class=\"band\" d=\"{band}\" fill=\"{Colour(place)}\" opacity=\".16\"/>");
    }

    private void Trace(SvgPath path, PlotSeries series, IReadOnlyList<double> values, bool backwards)
    {
        for (var step = 0; step < values.Count; step++)
        {
            var index = backwards ? values.Count - 1 - step : step;
            if (series.Style == SeriesStyle.Steps && step > 0)
                path.LineTo(X(series.X[backwards ? index + 1 : index]), Y(values[backwards ? index : index - 1]));
            path.LineTo(X(series.X[index]), Y(values[index]));
        }
    }

    private void WriteKey(string name, string shape, string stroke)
    {
        if (name.Length == 0)
            return;
        var width = 40 + CharacterWidth * name.Length;
        if (legendX > left && legendX + width > plot.Width + 18)
            (legendX, legendY) = (left, legendY + LegendRow);
        svg.Append("<path d=\"M").Pixel(legendX, legendY - 4).Append(shape + "\" " + stroke + "/><g fill=\"#1c2733\">");
        WriteText(legendX + 21, legendY, name);
        svg.Append("</g>");
        legendX += width;
    }

    private void WriteText(double x, double y, string text) =>
        svg.Append("<text x=\"").Pixel(x).Append("\" y=\"").Pixel(y)
            .Append("\">").Append(Markup.Escape(text)).Append("</text>");
}
