using Atoll.Jobs.Studies.Analysis;
using Atoll.Jobs.Studies.Statistics;
using Atoll.Reports.Charts;
using Atoll.Reports.Formatting;
using static Atoll.Reports.Formatting.NumberFormat;

namespace Atoll.Reports.Studies;

/// <summary>
/// A box for each contestant's feasible runs, with whiskers to the best and the worst and a dot for each run.
/// </summary>
internal sealed class BoxPlot
{
    private const double Width = 400, Left = 24, Right = Width - 28;

    private readonly ProblemComparison problem;
    private readonly List<List<double>> samples;
    private readonly PlotAxis axis;
    private readonly double rowHeight, bottom;

    public BoxPlot(ProblemComparison problem)
    {
        this.problem = problem;
        samples = [.. problem.Contestants.Select(
            contestant => contestant.Runs.Where(run => run.Feasible).Select(run => run.Objective).Order().ToList())];
        var all = samples.SelectMany(sample => sample).DefaultIfEmpty().ToList();
        axis = StudyCharts.SpansDecades(all)
            ? PlotAxis.Logarithmic(Math.Max(1e-300, all.Where(value => value > 0).Min()), all.Max(), 4, widen: true)
            : PlotAxis.Linear(all.Min(), all.Max(), 3, widen: true);
        rowHeight = Math.Clamp(200.0 / samples.Count, 42, 100);
        bottom = rowHeight * samples.Count;
    }

    public string ToFigure()
    {
        var title = $"Final {problem.Measure} of each run";
        var label = char.ToUpperInvariant(problem.Measure[0]) + problem.Measure[1..];
        var ticks = axis.Ticks.Select(tick =>
            $"<path d=\"M{X(tick.Value)} 10V{Pixel(bottom + 4)}\" stroke=\"#1c2733\" opacity=\".1\"/>"
            + $"<text x=\"{X(tick.Value)}\" y=\"{Pixel(bottom + 17)}\">{tick.Label}</text>");
        return $"""
            <figure><figcaption>{title}</figcaption>
            <svg xmlns="http://www.w3.org/2000/svg" class="boxes" viewBox="0 0 {Width} {Pixel(bottom + 40)}" role="img"
             aria-label="{title}" font-family="system-ui, sans-serif" font-size="12" fill="#4d5a68">
            <g text-anchor="middle">{string.Concat(ticks)}
            <text x="{Width / 2}" y="{Pixel(bottom + 35)}">{label}</text></g>
            <path d="M{Left} {Pixel(bottom)}H{Right}" stroke="#8793a1"/>
            {string.Concat(samples.Select(Row))}</svg></figure>

            """;
    }

    private string X(double value) => Pixel(Place(value));

    private double Place(double value) => Left + axis.Share(value) * (Right - Left);

    private string Row(List<double> sample, int index)
    {
        var contestant = problem.Contestants[index];
        var middle = (index + 0.5) * rowHeight + 8;
        var infeasible = contestant.Runs.Count - sample.Count;
        var label = $"<text x=\"{Left}\" y=\"{Pixel(middle - 14)}\" fill=\"#1c2733\">"
            + $"{Markup.Escape(contestant.Name)}{(infeasible > 0 ? $" ({infeasible} infeasible)" : "")}</text>";
        if (sample.Count == 0)
            return label;

        // The golden ratio scatters the dots evenly across the box, the same way each time.
        var dots = new SvgPath();
        foreach (var (place, value) in sample.Index())
            dots.Dot(Place(value), middle - 6 + 12 * ((0.5 + place * 0.618034) % 1));
        string colour = PlotWriter.Colour(index), y = Pixel(middle), top = Pixel(middle - 9);
        string lower = X(Quantile.Of(sample, 0.25)), upper = X(Quantile.Of(sample, 0.75));
        return $"""
            {label}<g stroke="{colour}"><path d="M{X(sample[0])} {y}H{lower}M{upper} {y}H{X(sample[^1])}"/>
            <path class="box" d="M{lower} {top}H{upper}v18H{lower}z" fill="{colour}" fill-opacity=".16"/>
            <path d="M{X(Quantile.Of(sample, 0.5))} {top}v18" stroke-width="2.5"/>
            <path d="{dots}" stroke-width="3.5" stroke-linecap="round" opacity=".55"/></g>

            """;
    }
}
