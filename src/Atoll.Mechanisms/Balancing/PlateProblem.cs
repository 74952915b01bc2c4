using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Outlines;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Balancing;

/// <summary>The outlines of crank and rod that shake the frame least, so that every candidate can be cut.</summary>
/// <param name="masses">If the design has point masses too, the outlines must keep them within their bounds.</param>
internal sealed class PlateProblem(
    ShakingObjective shaking, Outline crank, Outline rod, IReadOnlyList<PointMasses> masses)
    : SmoothProblem
{
    private readonly int split = crank.Variables.Count;

    public override Box Box { get; } = new([.. crank.Genes, .. rod.Genes]);

    public override double EqualityTolerance { get; } = shaking.EqualityTolerance;

    public override double Cost => crank.Cost + rod.Cost;

    public override double Negligible => shaking.Negligible;

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        MassMoments<T> first = crank.Weigh(genes[..split]), second = rod.Weigh(genes[split..]);
        shaking.Evaluate(first, second, ref terms);
        crank.RequireWidth(genes[..split], ref terms);
        rod.RequireWidth(genes[split..], ref terms);
        if (masses.Count == 0)
            return;
        masses[0].RequireBounds(first, ref terms);
        masses[1].RequireBounds(second, ref terms);
    }

    public override void Guess(Span<Lanes> genes, Box box, RandomStream random)
    {
        Draw(genes, box, random);
        crank.Smooth(genes[..split], random);
        rod.Smooth(genes[split..], random);
    }

    /// <summary>The point masses that stand for the outlines, if the design has any, and then the outlines.</summary>
    public double[] Decode(ReadOnlySpan<double> genes)
    {
        var reals = Array.ConvertAll(genes.ToArray(), gene => (Real)gene);
        var points = new Real[PointMasses.Count * masses.Count];
        if (masses.Count > 0)
        {
            PointMasses.Split(crank.Weigh<Real>(reals.AsSpan(0, split)), points);
            PointMasses.Split(rod.Weigh<Real>(reals.AsSpan(split)), points.AsSpan(PointMasses.Count));
        }

        return [.. points.Select(point => point.Value), .. genes];
    }
}
