using Atoll.Evolution.Fronts;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Growth;
using Atoll.Mechanisms.Layouts;
using Atoll.Mechanisms.Methods;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Linkages;

/// <summary>The axes on which linkages are compared. They scale with the targets, and are otherwise fixed.</summary>
internal static class LinkageTradeOff
{
    /// <summary>
    /// The objective's axis runs between RMS misses of these shares of the targets' size, or of a radian.
    /// </summary>
    private const double Exact = 3e-6, Useless = 0.15;

    /// <summary>
    /// A search for the best fit alone is one for a front of links, which one layout makes a single design.
    /// </summary>
    public static LinkageFigure[] FiguresOf(SettingValues values) =>
        DrawingTask.TradedFigures(values) is [_, ..] given ? given
        : [values[DrawingTask.GoodEnough] is null ? LinkageFigure.Links : LinkageFigure.Size];

    /// <param name="task">With all the job's rows.</param>
    public static TradeOff Of(LayoutTask task, LayoutSpace layouts, SettingValues values)
    {
        var (figures, goodEnough) = (FiguresOf(values), values.OptionalNumber(DrawingTask.GoodEnough));
        var whole = layouts.Any.Negligible / (IMeetsTargets.PerfectFit * IMeetsTargets.PerfectFit);
        var (scale, traces) = (task.Scale, task.Extent is not null);
        var amplified = traces ? 1 : Angles.ToDegrees(1) / scale;
        FrontAxis AxisOf(LinkageFigure figure) => figure switch
        {
            LinkageFigure.Material => new(scale / 4, 32 * scale, IsLogarithmic: true),
            LinkageFigure.Size => new(scale / 2, 32 * scale, IsLogarithmic: true),
            LinkageFigure.Links => new(2, layouts.Links[^1] + 2, IsLogarithmic: false),
            LinkageFigure.Transmission => new(0, 1, IsLogarithmic: false),
            _ => new(amplified, 1000 * amplified, IsLogarithmic: true),
        };

        var floor = Math.Max(Exact * Exact * whole, layouts.Curve is null ? TargetRounding.Objective(task) : 0);

        // The RMS miss of a least-squares fit is about half of its worst.
        var enough = (traces ? goodEnough / scale : goodEnough * Angles.ToRadians(1)) / 2;
        var space = new FrontSpace(
            new(Exact * Exact * whole, Useless * Useless * whole, IsLogarithmic: true),
            Array.ConvertAll(figures, AxisOf), floor)
        {
            ComplexityFigure = Array.IndexOf(figures, LinkageFigure.Links),
            GoodEnough = enough * enough * whole,
        };
        return new(space, Array.ConvertAll(figures, Traded), goodEnough);
    }

    private static TradedFigure Traded(LinkageFigure figure)
    {
        var name = DrawingTask.TradeOff.Choices[(int)figure];
        return figure == LinkageFigure.Transmission
            ? new(name, "minTransmission", degrees => double.CosPi(degrees / 180))
            : new(name, name, value => value);
    }
}
