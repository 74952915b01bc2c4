using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Outlines;

/// <summary>
/// The smoothest outline that has the wanted mass properties. Endless outlines have them, and most are lumpy.
/// </summary>
/// <param name="inertiaTolerance">As a share; null leaves the inertia to the objective alone.</param>
internal sealed class FairingProblem(Outline outline, MassProperties wanted, double? inertiaTolerance)
    : OutlineProblem(outline, wanted)
{
    /// <summary>Heavy enough beside the bends that the tolerances are not used up for the sake of looks.</summary>
    private const double MissWeight = 30;

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        var (mass, centre, inertia) = Match(genes, ref terms);
        if (inertiaTolerance is { } tolerance)
            Within(inertia, tolerance, ref terms);
        foreach (var miss in (ReadOnlySpan<T>)[mass, centre.X, centre.Y, inertia])
            terms.Residual(MissWeight * miss);
        Outline.AddBends(genes, ref terms);
    }
}
