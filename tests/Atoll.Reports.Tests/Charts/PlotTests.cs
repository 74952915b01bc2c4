using System.Globalization;
using System.Xml.Linq;
using Atoll.Reports.Charts;

namespace Atoll.Reports.Tests.Charts;

public sealed class PlotTests
{
    [Theory]
    [InlineData(0.003, 0.0236, false, "0 0.005 0.01 0.015 0.02 0.025")]
    [InlineData(-170, 170, true, "-180 -90 0 90 180")]
    [InlineData(1.0000011, 1.0000049, false, "1.000001 1.000002 1.000003 1.000004 1.000005")]
    [InlineData(0, 2e6, false, "0 500k 1M 1.5M 2M")]
    [InlineData(50, 50, false, "44 46 48 50 52 54 56")]
    public void A_linear_axis_widens_to_round_ticks(double lower, double upper, bool degrees, string labels) =>
        Assert.Equal(
            labels.Split(' '), PlotAxis.Linear(lower, upper, 5, widen: true, degrees).Ticks.Select(tick => tick.Label));

    [Theory]
    [InlineData(3e-3, 40, "0.001 0.01 0.1 1 10 100")]
    [InlineData(2e-12, 0.5, "1e-12 1e-10 1e-8 1e-6 1e-4 0.01 1")]
    [InlineData(1200, 9000, "1k 2k 5k 10k")]
    public void A_logarithmic_axis_marks_powers_of_ten(double lower, double upper, string labels) =>
        Assert.Equal(
            labels.Split(' '), PlotAxis.Logarithmic(lower, upper, 5, widen: true).Ticks.Select(tick => tick.Label));

    [Fact]
    public void Points_lie_level_with_their_ticks()
    {
        var svg = Draw(new("", "", "", [new("a", [0, 1, 2], [1, 100, 10])]) { LogY = true });
        var heights = Points(svg, "series").Select(point => point.Y);

        // A label's baseline is 4 below its line.
        double Level(string label) =>
            (double)svg.Descendants().First(text => !text.HasElements && text.Value == label).Attribute("y")! - 4;
        Assert.Equal([Level("1"), Level("100"), Level("10")], heights);
    }

    [Fact]
    public void Steps_hold_each_value_and_their_band_follows_them()
    {
        PlotSeries steps = new("a", [0, 1], [3, 1]) { Style = SeriesStyle.Steps, Lower = [2, 0], Upper = [4, 2] };
        var svg = Draw(new("", "", "", [steps]));
        var (line, band) = (Points(svg, "series"), Points(svg, "band"));

        Assert.Equal([line[0], (line[2].X, line[0].Y), line[2]], line);
        Assert.Equal([line[0].X, line[2].X, line[2].X, line[2].X, line[2].X, line[0].X], band.Select(point => point.X));
        Assert.Equal(line[0].Y, (band[1].Y + band[4].Y) / 2, 0.1);
    }

    [Fact]
    public void A_shape_drawn_to_scale_keeps_its_proportions()
    {
        var corners = Points(Draw(new("", "", "", [new("a", [0, 8, 8], [0, 0, 1])]) { ToScale = true }), "series");
        Assert.Equal(8, (corners[1].X - corners[0].X) / (corners[1].Y - corners[2].Y), 0.03);
    }

    [Fact]
    public void A_value_that_is_not_finite_leaves_a_gap()
    {
        var svg = Draw(new("", "", "", [new("a", [0, 1, 2, 3, 4], [0, 1, double.NaN, 1, 0])]));
        Assert.Equal(2, PathOf(svg, "series").Count(letter => letter == 'M'));
    }

    [Fact]
    public void A_long_series_is_thinned_but_keeps_its_spike()
    {
        double[] x = [.. Enumerable.Range(0, 100_000).Select(index => (double)index)];
        var points = Points(
            Draw(new("", "", "", [new("a", x, [.. x.Select(each => each == 50_001 ? 1.0 : 0)])])), "series");
        Assert.InRange(points.Count, 4, 400);
        Assert.Equal(10, points.Min(point => point.Y));
    }

    [Fact]
    public void Any_numbers_and_names_give_a_well_formed_chart()
    {
        double[][] samples = [[], [0], [5, 5], [double.NaN, double.PositiveInfinity],
            [-double.MaxValue, double.MaxValue], [0, 5e-324], [-1, 0]];
        var combinations =
            from values in samples
            from style in Enum.GetValues<SeriesStyle>()
            from log in new[] { false, true }
            select (values, style, log);
        foreach (var (values, style, log) in combinations)
        {
            var name = string.Concat(SampleRuns.Hostile);
            PlotSeries series = new(name, values, values) { Style = style, Lower = values, Upper = values };
            var svg = Draw(new(name, name, name, [series, series]) { LogX = log, LogY = log });
            Assert.DoesNotMatch("NaN|Infinity", svg.ToString());
            Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script");
        }
    }

    private static XElement Draw(Plot plot) => XElement.Parse(plot.ToSvg());

    private static string PathOf(XElement svg, string name) =>
        svg.Descendants().First(element => (string?)element.Attribute("class") == name).Attribute("d")!.Value;

    private static List<(double X, double Y)> Points(XElement svg, string name) =>
        [.. PathOf(svg, name).TrimStart('M').Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture))
            .Chunk(2).Select(pair => (pair[0], pair[1]))];
}
