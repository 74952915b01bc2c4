using Atoll.Jobs.Results;
using Atoll.Mechanisms.Model;

namespace Atoll.Reports.Reviews;

/// <summary>What a list of a front's designs says of each.</summary>
internal static class FrontColumns
{
    /// <summary>The worst miss, the traded figures, and then what else a designer chooses by.</summary>
    /// <param name="result">With a front.</param>
    public static List<FrontColumn> Of(RunResult result)
    {
        string[] keys = [.. result.Job.Mechanism.TradeOff!.Figures.Select(figure => figure.Key), "links", "size",
            "minTransmission"];
        List<FrontColumn> columns =
        [
            new("Worst miss", TradeOff.WorstMiss),
            .. keys.Distinct().Select(key => new FrontColumn(
                key == "minTransmission" ? "Transmission" : $"{char.ToUpperInvariant(key[0])}{key[1..]}",
                assessment => assessment.Figures.FirstOrDefault(figure => figure.Name == key))),
        ];
        return columns.FindAll(column => column.Of(result.Front[0].Assessment) is not null);
    }
}

internal sealed record FrontColumn(string Name, Func<Assessment, Figure?> Of);
