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

    /// <summary>The ends have to bend, so their bends count for less.</summary>
    private const double EndWeight = 0.1;

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        var (mass, centre, inertia) = Match(genes, ref terms);
        if (inertiaTolerance is { } tolerance)
            Within(inertia, tolerance, ref terms);
        foreach (var miss in (ReadOnlySpan<T>)[mass, centre.X, centre.Y, inertia])
            terms.Residual(MissWeight * miss);

        // Control points are evenly spaced along the link, so second differences across it measure the bends.
        var side = Outline.ControlPoints / 2;
        for (var index = 1; index < (Outline.Symmetric ? side : 2 * side); index++)
        {
            var bend = Outline.ControlPoint(genes, index - 1).Y + Outline.ControlPoint(genes, index + 1).Y
                - 2.0 * Outline.ControlPoint(genes, index).Y;
            var between = index % side > 1 && index % side < side - 1;
            terms.Residual((between ? 1 : EndWeight) / Outline.Length * bend);
        }

        terms.Residual(EndWeight / 4 / Outline.Length * genes[0]);
        terms.Residual(EndWeight / 4 / Outline.Length * genes[1]);
    }
}
