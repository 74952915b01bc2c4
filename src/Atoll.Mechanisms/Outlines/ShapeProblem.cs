using System.Runtime.CompilerServices;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Outlines;

/// <summary>The outline whose inertia is off by the least percentage (Chaudhary, stage 2).</summary>
internal sealed class ShapeProblem(Outline outline, MassProperties wanted) : OutlineProblem(outline, wanted)
{
    public override double Negligible => 1e-4;

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        var inertia = Match(genes, ref terms).Inertia;
        terms.Cost(100.0 * T.Abs(inertia));
    }
}
