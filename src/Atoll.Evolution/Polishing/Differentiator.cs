using Atoll.Evolution.Problems;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Evolution.Polishing;

/// <summary>
/// Gives a problem's terms and their Jacobian. All ordered genes share one column, since no term depends on two of
/// them. Unknowns are measured in widths of their bounds.
/// </summary>
internal abstract class Differentiator
{
    public Box Box { get; private set; } = new([]);

    /// <summary>The gene of each shared unknown.</summary>
    public int[] SharedGenes { get; private set; } = [];

    public int FirstOrdered { get; private set; }

    /// <summary>The one unit of all ordered unknowns.</summary>
    public double OrderedScale { get; private set; }

    /// <summary>A Jacobian is charged one evaluation for each column, as differences would need.</summary>
    public int Columns { get; private set; }

    /// <summary>Finds out which terms the problem has, and makes room for them.</summary>
    public abstract Linearisation ListTerms(double[] genes);

    /// <summary>Fills in the values.</summary>
    public abstract void Begin(double[] genes, Linearisation model);

    /// <summary>Completes the slopes, for the genes of the last <see cref="Begin"/>.</summary>
    public abstract void Finish(double[] genes, Linearisation model);

    protected void Arrange(Box box, int orderedGenes)
    {
        (Box, FirstOrdered, OrderedScale) = (box, box.Dimension - orderedGenes, Elementary.Tiny);
        List<int> free = [];
        for (var gene = 0; gene < box.Dimension; gene++)
        {
            if (gene >= FirstOrdered)
                OrderedScale = Math.Max(OrderedScale, box[gene].Width);
            else if (box[gene].Width > 0 && box[gene].Kind is not (GeneKind.Sign or GeneKind.Whole))
                free.Add(gene);
        }

        SharedGenes = [.. free];
        Columns = free.Count + (orderedGenes > 0 ? 1 : 0);
    }
}
