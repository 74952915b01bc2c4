using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Exports;
using Atoll.Reports.Reviews;

namespace Atoll.Cli.Terminal;

/// <summary>A run's front in a few lines.</summary>
internal static class FrontSummary
{
    private const int MostLines = 8;

    /// <summary>Nothing unless a front was sought.</summary>
    public static void Show(RunResult result)
    {
        if (result is { Front: [_], Job.Mechanism.Objectives: > 1 })
            ConsoleText.Line("Front: this one design, which is the best found on every objective.");
        if (result is not { Front: [_, _, ..] front, Job: var job })
            return;

        // Evenly along the front, with the winner in the place of its nearest neighbour.
        var lines = Math.Min(MostLines, front.Count);
        var places = Enumerable.Range(0, lines).Select(line => line * (front.Count - 1) / (lines - 1)).ToList();
        if (front.ToList().FindIndex(design => design.IsSameAs(result.Design)) is >= 0 and var winner)
            places[places.IndexOf(places.MinBy(place => Math.Abs(place - winner)))] = winner;

        if (job.Mechanism.TradeOff is not { } tradeOff)
        {
            ShowObjectives(result, places);
            return;
        }

        var columns = FrontColumns.Of(result);
        var traded = string.Join(" and ", tradeOff.Figures.Select(figure => figure.Name));
        ConsoleText.Line();
        ConsoleText.Line($"Front: {front.Count} designs that trade the fit against {traded}");
        ConsoleText.Table([
            ["design", "layout", .. columns.Select(column => column.Name.ToLowerInvariant()), ""],
            .. places.Select(place => (string[])
            [
                $"{place + 1}",
                front[place].Layout ?? "",
                .. columns.Select(column => Amount(column.Of(front[place].Assessment), job.LengthUnit)),
                front[place].IsSameAs(result.Design) ? "the winner" : "",
            ])]);
        if (!front.Any(design => design.IsSameAs(result.Design)))
            ConsoleText.Line("  The winner is none of these: it has a smaller worst miss, but a larger objective.");
        ConsoleText.Line(
            $"  The report shows each one moving, and its files are in {RunFolder.FrontFolder}/N beside it.");
    }

    private static void ShowObjectives(RunResult result, List<int> places)
    {
        ConsoleText.Line();
        ConsoleText.Line($"Front: {result.Front.Count} designs, of which the first is shown above");
        ConsoleText.Table([
            ["design", .. ProblemText.Objectives(result.Job)],
            .. places.Select(place => (string[])
                [$"{place + 1}", .. result.Front[place].Assessment.Objectives.Select(DisplayFormat.Number)])]);
        ConsoleText.Line($"  The report draws them, and {ProblemTables.FrontFile} beside it has their variables.");
    }

    private static string Amount(Figure? figure, string? unit) =>
        figure is null ? "" : new UnitFormat(unit).Show(figure.Value, figure.Quantity);
}
