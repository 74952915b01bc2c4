using Atoll.Evolution.Fronts;

namespace Atoll.Mechanisms.Model;

/// <summary>
/// What a job trades its objective against. All is read from assessments, and nothing from the search.
/// </summary>
/// <param name="GoodEnough">The worst miss that will do.</param>
internal sealed record TradeOff(FrontSpace Space, IReadOnlyList<TradedFigure> Figures, double? GoodEnough)
{
    /// <summary>Designs with the same figures fit equally well within this share of the objective.</summary>
    private const double EqualShare = 1e-3;

    /// <summary>As a length, or in degrees if no point is prescribed.</summary>
    public static Figure? WorstMiss(Assessment assessment) =>
        assessment.Figures.FirstOrDefault(figure => figure.Name == "worstMiss")
        ?? assessment.Figures.Where(figure => figure.Name is "worstCouplerError" or "worstOutputError")
            .MaxBy(figure => figure.Value);

    /// <summary>Whether the two hypervolumes are on one scale.</summary>
    public bool HasAxesOf(TradeOff other) =>
        Space.Objective == other.Space.Objective && Space.Figures.SequenceEqual(other.Space.Figures);

    public bool IsMetBy(Assessment assessment) => WorstMiss(assessment)?.Value <= GoodEnough;

    /// <summary>Less is better in each.</summary>
    public double[] CostsOf(Assessment assessment) => [.. Figures.Select(figure => figure.CostOf(assessment))];

    /// <summary>From 0 to 1, on axes that follow from the job alone.</summary>
    public double Hypervolume(IEnumerable<Assessment> front) =>
        Evolution.Fronts.Hypervolume.Of(front.Select(each => Space.PlaceOf(each.Objective, CostsOf(each))));

    /// <summary>Those that no other beats, best fit first. Of two equals, the earlier stays.</summary>
    public List<T> Front<T>(IEnumerable<T> designs, Func<T, Assessment> assessmentOf)
    {
        List<(T Design, double Objective, double[] Costs)> kept = [];
        foreach (var design in designs)
        {
            var (objective, costs) =
                (Math.Max(assessmentOf(design).Objective, Space.Floor), CostsOf(assessmentOf(design)));
            if (!costs.All(double.IsFinite) || kept.Exists(other => FrontSpace.Lag(other.Costs, costs) <= 0
                && other.Objective <= (other.Costs.SequenceEqual(costs) ? 1 + EqualShare : 1) * objective))
            {
                continue;
            }

            kept.RemoveAll(other => FrontSpace.Lag(costs, other.Costs) <= 0 && objective <= other.Objective);
            kept.Add((design, objective, costs));
        }

        return [.. kept.Select(each => each.Design).OrderBy(design => assessmentOf(design).Objective)];
    }
}

/// <param name="Name">As <c>tradeOff</c> names it.</param>
/// <param name="Key">The name of its <see cref="Figure"/>.</param>
/// <param name="Cost">Makes a value into one on the front's axis, where less is better.</param>
internal sealed record TradedFigure(string Name, string Key, Func<double, double> Cost)
{
    public Figure? In(Assessment assessment) => assessment.Figures.FirstOrDefault(figure => figure.Name == Key);

    public double CostOf(Assessment assessment) => In(assessment) is { } figure ? Cost(figure.Value) : double.NaN;
}
