using Atoll.Evolution.Problems;

namespace Atoll.Mechanisms.Methods;

/// <summary>Ways to take a part of a box.</summary>
internal static class SubBoxes
{
    public static double[] Confine(Box box, IEnumerable<double> genes) =>
        [.. genes.Select((value, index) => box[index].Confine(value))];

    /// <summary>The neighbourhood of a point of the stage's box, on that point's branches.</summary>
    /// <param name="reach">How far a gene may move either way, given its range and its value.</param>
    public static Box Around(Problem problem, Box box, double[] centre, Func<Gene, double, double> reach)
    {
        Gene[] genes = [.. box.Genes.Select((gene, index) => Around(gene, centre[index], reach(gene, centre[index])))];
        var first = genes.Length - ((problem as SmoothProblem)?.OrderedGenes ?? 0);
        for (var index = first + 1; index < genes.Length; index++)
            genes[index] = genes[index] with { Lower = Math.Max(genes[index].Lower, genes[index - 1].Lower) };
        for (var index = genes.Length - 2; index >= first; index--)
            genes[index] = genes[index] with { Upper = Math.Min(genes[index].Upper, genes[index + 1].Upper) };
        return new(genes.Select(gene => gene with { Lower = Math.Min(gene.Lower, gene.Upper) }));
    }

    /// <summary>
    /// The part of <paramref name="box"/> inside <paramref name="other"/>; a gene with none stays whole.
    /// </summary>
    public static Box Overlap(Box box, Box other) => new(box.Genes.Zip(other.Genes, (gene, cut) =>
    {
        var (lower, upper) = (Math.Max(gene.Lower, cut.Lower), Math.Min(gene.Upper, cut.Upper));
        return gene.Kind == GeneKind.Bounded && lower < upper ? new Gene(lower, upper) : gene;
    }));

    private static Gene Around(Gene gene, double value, double reach)
    {
        if (gene.Kind == GeneKind.Sign)
            return Gene.FixedSign(value < 0 ? -1 : 1);
        if (gene.Kind == GeneKind.Periodic)
            return 2 * reach >= gene.Width ? gene : new(value - reach, value + reach);
        value = gene.Confine(value);
        return new(Math.Max(gene.Lower, value - reach), Math.Min(gene.Upper, value + reach), gene.Kind);
    }
}
