using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Balancing;

/// <summary>The point masses of crank and rod that shake the frame least (Chaudhary, stage 1).</summary>
internal sealed class BalanceProblem(ShakingObjective shaking, PointMasses crank, PointMasses rod) : SmoothProblem
{
    private readonly int split = crank.Genes.Count;

    public override Box Box { get; } = new([.. crank.Genes, .. rod.Genes]);

    public override double EqualityTolerance { get; } = shaking.EqualityTolerance;

    public override double Cost => 15;

    public override double Negligible => shaking.Negligible;

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms) =>
        shaking.Evaluate(crank.Weigh(genes[..split]), rod.Weigh(genes[split..]), ref terms);

    /// <summary>The eight variables.</summary>
    public double[] Decode(ReadOnlySpan<double> genes) =>
        [.. crank.Decode(genes[..split]), .. rod.Decode(genes[split..])];

    public double[] Encode(IReadOnlyList<double> values) =>
        [.. crank.Encode([.. values.Take(PointMasses.Count)]), .. rod.Encode([.. values.Skip(PointMasses.Count)])];
}
