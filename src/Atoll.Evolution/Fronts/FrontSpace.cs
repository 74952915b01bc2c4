namespace Atoll.Evolution.Fronts;

/// <summary>What a front trades: the objective against one or two figures. Less is better on every axis.</summary>
/// <param name="Floor">Objectives below this are all equally good.</param>
internal sealed record FrontSpace(FrontAxis Objective, IReadOnlyList<FrontAxis> Figures, double Floor)
{
    /// <summary>Which of the figures is the complexity, or -1.</summary>
    public int ComplexityFigure { get; init; } = -1;

    /// <summary>About the objective of a design that is just good enough, if the user said what is.</summary>
    public double? GoodEnough { get; init; }

    /// <summary>A design's place: the objective's share of its axis, and then each figure's.</summary>
    public double[] PlaceOf(double objective, IReadOnlyList<double> figures)
    {
        var place = new double[1 + Figures.Count];
        place[0] = Objective.ShareOf(Math.Max(objective, Floor));
        for (var figure = 0; figure < Figures.Count; figure++)
            place[1 + figure] = Figures[figure].ShareOf(figures[figure]);
        return place;
    }

    /// <summary>How far the first place is behind the second on its worst axis; at most 0 if on none.</summary>
    public static double Lag(double[] one, double[] other)
    {
        var lag = double.MinValue;
        for (var axis = 0; axis < one.Length; axis++)
            lag = Math.Max(lag, one[axis] - other[axis]);
        return lag;
    }
}
