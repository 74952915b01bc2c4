using System.Numerics;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Statics;

/// <summary>
/// How far the traced point may stray to either side of its path, to first order; or without a point, by how many
/// degrees the judged link may be off. See <see cref="ErrorGrowth"/>.
/// </summary>
/// <param name="Link">Null if it is of the point.</param>
internal sealed record ToleranceBand(JointPair? Link, IReadOnlyList<BandSection> Sections)
{
    private const int Poses = 145;

    /// <summary>Null if the linkage meets a dead point, where errors grow without bound.</summary>
    /// <param name="tolerance">Each hole, the frame's too, lies within half of this from its place.</param>
    /// <param name="play">By how much a hole is wider than its pin.</param>
    public static ToleranceBand? Of(Drawing drawing, IReadOnlyList<Target> targets, double tolerance, double play)
    {
        if (LinkageMovement.Follow(drawing) is not { CompletesTravel: true, ChangePoints: [] } movement)
            return null;
        var (statics, link) = (new Equilibrium(drawing), ErrorGrowth.JudgedLink(drawing, targets));
        double[] shifts =
            [.. statics.Contacts.Select(contact => (tolerance + (drawing.IsPin(contact.Joint) ? play : 0)) / 2)];
        List<BandSection> sections = [];
        foreach (var input in Sweep.Evenly(movement.Covered.From, movement.Covered.To, Poses))
        {
            var state = movement.Within(input);
            if (!statics.MoveTo(state.Places()))
                return null;
            var point = link?.To ?? drawing.Point!.Value;
            var across = Complex.FromPolarCoordinates(1, state.Velocities[point].Phase + Math.PI / 2);
            var forces = (link is null ? statics.Under(across, 0, null) : statics.Under(0, Angles.ToDegrees(1), link))
                .Forces;
            double sum = 0, squares = 0;
            for (var contact = 0; contact < forces.Length; contact++)
            {
                var error = shifts[contact] * forces[contact].Magnitude;
                (sum, squares) = (sum + error, squares + error * error);
            }

            sections.Add(new(input, state.PlaceOf(point), sum, Math.Sqrt(squares)));
        }

        return new(link, sections);
    }
}

/// <param name="Input">From the drawn pose.</param>
/// <param name="Worst">With every error at its limit and the same way.</param>
/// <param name="Likely">The root of their summed squares, as for errors that are independent.</param>
internal sealed record BandSection(double Input, Complex Place, double Worst, double Likely);
