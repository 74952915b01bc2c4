using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Outlines;

/// <summary>A search among the outlines that are wide enough and have the wanted mass and centre.</summary>
internal abstract class OutlineProblem(Outline outline, MassProperties wanted) : SmoothProblem
{
    public override Box Box { get; } = new(outline.Genes);

    public override double Cost => outline.Cost;

    protected Outline Outline => outline;

    public override void Guess(Span<Lanes> genes, Box box, RandomStream random)
    {
        Draw(genes, box, random);
        outline.Smooth(genes, random);
    }

    [MethodImpl(Hot.Inline)]
    protected static void Within<T, TTerms>(T miss, double tolerance, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        terms.AtMostZero(miss - tolerance);
        terms.AtMostZero(-miss - tolerance);
    }

    /// <summary>Gives the constraints.</summary>
    /// <returns>The misses, as shares of the wanted mass, the link's length and the wanted inertia.</returns>
    [MethodImpl(Hot.Loop)]
    protected (T Mass, Point<T> Centre, T Inertia) Match<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
        where T : struct, IReal<T>
        where TTerms : struct, ITerms<T>
    {
        var body = outline.Weigh(genes);
        var mass = 1 / wanted.Mass * body.Mass - 1;
        var centre = (T)(1 / outline.Length) * (body.Centre - new Point<T>(wanted.CentreX, wanted.CentreY));
        Within(mass, outline.Plate.MassTolerance, ref terms);
        Within(centre.X, outline.Plate.CentreTolerance / outline.Length, ref terms);
        if (!outline.Symmetric)
            Within(centre.Y, outline.Plate.CentreTolerance / outline.Length, ref terms);
        outline.RequireWidth(genes, ref terms);
        return (mass, centre, 1 / wanted.Inertia * body.Inertia - 1);
    }
}
