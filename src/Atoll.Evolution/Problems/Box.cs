using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Evolution.Problems;

/// <summary>The bounds of a search.</summary>
internal sealed class Box(IEnumerable<Gene> genes)
{
    private readonly Gene[] genes = [.. genes];

    public int Dimension => genes.Length;

    public IReadOnlyList<Gene> Genes => genes;

    public Gene this[int index] => genes[index];

    /// <summary>Draws eight candidates uniformly.</summary>
    [MethodImpl(Hot.Loop)]
    public void Draw(Span<Lanes> candidates, RandomStream random)
    {
        random.Fill(candidates);
        for (var index = 0; index < genes.Length; index++)
            candidates[index] = Lanes.MultiplyAdd(candidates[index], genes[index].Width, genes[index].Lower);
    }

    /// <summary>Reflects what lies outside (Portilla-Flores et al., eq. 82), and clamps what still does.</summary>
    [MethodImpl(Hot.Loop)]
    public void Confine(Span<Lanes> candidates)
    {
        var all = genes.AsSpan(0, candidates.Length);
        for (var index = 0; index < all.Length; index++)
        {
            Lanes value = candidates[index], lower = all[index].Lower, upper = all[index].Upper;
            if (all[index].Kind == GeneKind.Periodic)
                value -= (upper - lower) * Lanes.Floor((value - lower) / (upper - lower));
            value = Lanes.Max(value, lower + lower - value);
            value = Lanes.Min(value, upper + upper - value);
            candidates[index] = Lanes.Max(value, lower);
        }
    }

    /// <summary>
    /// The largest difference in any gene, as a share of that gene's range. Other signs and whole numbers count as 1.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public double Distance(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var largest = 0.0;
        for (var index = 0; index < first.Length; index++)
        {
            var gene = genes[index];
            var share = gene.Width > 0 ? Math.Abs(first[index] - second[index]) / gene.Width : 0;
            largest = Math.Max(largest, gene.Kind switch
            {
                GeneKind.Periodic => Math.Min(share, 1 - share),
                GeneKind.Sign => first[index] < 0 == second[index] < 0 ? 0 : 1,
                GeneKind.Whole => Math.Round(first[index]) == Math.Round(second[index]) ? 0 : 1,
                _ => share,
            });
        }

        return largest;
    }
}
