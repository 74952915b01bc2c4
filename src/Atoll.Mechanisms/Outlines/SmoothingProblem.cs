using System.Runtime.CompilerServices;
using Atoll.Evolution.Problems;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Outlines;

/// <summary>
/// The smoothest outlines with exactly the mass properties of some given ones, whose genes follow one another.
/// </summary>
internal sealed class SmoothingProblem : SmoothProblem
{
    private readonly (Outline Outline, int Start, MassMoments<Real> MassMoments)[] links;

    public SmoothingProblem(IReadOnlyList<Outline> outlines, double[] given)
    {
        var genes = Array.ConvertAll(given, gene => (Real)gene);
        links = new (Outline, int, MassMoments<Real>)[outlines.Count];
        for (int index = 0, start = 0; index < links.Length; start += outlines[index++].Variables.Count)
            links[index] = (outlines[index], start, outlines[index].Weigh<Real>(genes.AsSpan(start)));
        Box = new(outlines.SelectMany(outline => outline.Genes));
    }

    public override Box Box { get; }

    /// <summary>Well inside the slack of the checks, so whatever limits the given outlines met still hold.</summary>
    public override double EqualityTolerance => 5e-11;

    public override double Cost => links.Sum(link => link.Outline.Cost);

    [MethodImpl(Hot.Loop)]
    public override void Evaluate<T, TTerms>(ReadOnlySpan<T> genes, ref TTerms terms)
    {
        foreach (var (outline, start, given) in links)
        {
            var body = outline.Weigh(genes[start..]);
            var perMoment = 1 / (given.Mass.Value * outline.Length);
            terms.Zero(1 / given.Mass.Value * body.Mass - 1);
            terms.Zero(perMoment * (body.Moment.X - given.Moment.X.Value));
            if (!outline.Symmetric)
                terms.Zero(perMoment * (body.Moment.Y - given.Moment.Y.Value));
            terms.Zero(1 / given.JointInertia.Value * body.JointInertia - 1);
            outline.RequireWidth(genes[start..], ref terms);
            outline.AddBends(genes[start..], ref terms);
        }
    }
}
