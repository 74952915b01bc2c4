using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Fronts;

/// <summary>
/// Picks one part of a front by making a single merit of its axes: the objective, plus the square of each weighted
/// figure. That is still a sum of squares, so polishing takes it as it is.
/// </summary>
internal sealed record FrontAim(double[] Weights, double TieBreakWeight, int MostComplexity)
{
    public static FrontAim Read(BinaryReader reader) =>
        new(reader.ReadNumbers(), reader.ReadDouble(), reader.ReadInt32());

    public void Write(BinaryWriter writer)
    {
        writer.WriteNumbers(Weights);
        writer.Write(TieBreakWeight);
        writer.Write(MostComplexity);
    }

    /// <summary>The candidate's rank with the merit in the place of the objective.</summary>
    public Rank MeritOf(Candidate candidate)
    {
        var traits = candidate.Traits!;
        var merit = candidate.Rank.Objective + Square(TieBreakWeight * traits.TieBreak);
        for (var figure = 0; figure < Weights.Length; figure++)
            merit += Square(Weights[figure] * traits.Figures[figure]);
        return candidate.Rank with { Objective = merit };
    }

    private static double Square(double value) => value * value;
}
