using System.Runtime.CompilerServices;
using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Evolution.Islands;

/// <summary>Figures that describe a population.</summary>
internal static class PopulationStatistics
{
    /// <summary>The mean standard deviation of the free genes, each as a share of its range; 0.29 if uniform.</summary>
    [MethodImpl(Hot.Loop)]
    public static double Diversity(Population population, Box box)
    {
        double total = 0, free = 0;
        for (var gene = 0; gene < population.Dimension; gene++)
        {
            if (box[gene].Width == 0 || box[gene].Kind == GeneKind.Sign)
                continue;
            var row = population.Row(gene);
            double sum = 0, squares = 0;
            foreach (var value in row)
            {
                sum += value - row[0];
                squares += (value - row[0]) * (value - row[0]);
            }

            total += Math.Sqrt(Math.Max(0, squares - sum * sum / row.Length) / row.Length) / box[gene].Width;
            free++;
        }

        return free > 0 ? total / free : 0;
    }

    public static double FeasibleShare(Population population)
    {
        var feasible = 0.0;
        for (var member = 0; member < population.Size; member++)
            feasible += population.RankOf(member).Feasible ? 1 : 0;
        return feasible / population.Size;
    }
}
