using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Linkages;

/// <summary>
/// How much errors of manufacture grow on their way through a linkage: the root of the summed squares by which the
/// traced point moves for a unit error in each dimension, in the worst pose. Without a point it is the judged link's
/// turn.
/// </summary>
internal static class DimensionSensitivity
{
    private const int Poses = 73;

    /// <summary>As a share of the drawing's size.</summary>
    private const double Error = 1e-7;

    public static Figure Of(LinkageMovement movement, IReadOnlyList<Target> targets)
    {
        var drawing = movement.Drawing;
        var (dimensions, error) = (new DrawingDimensions(drawing), Error * Drawings.DrawingGeometry.Size(drawing));
        var point = targets.Count == 0 || TargetExtent.Of(targets) is not null ? drawing.Point : null;
        var link = (targets.Any(row => row.Output is not null) ? null : drawing.Body) ?? drawing.Output
            ?? drawing.Input.Joints;
        var states = Array.ConvertAll(Sweep.Evenly(movement.Covered.From, movement.Covered.To, Poses), movement.Within);
        var squares = new double[Poses];
        for (var dimension = 0; dimension < dimensions.Variables.Count; dimension++)
        {
            var solver = dimensions.SolverWith(dimension, error);
            foreach (var (pose, exact) in states.Index())
            {
                var moved = solver.Refit(exact) is not { } state ? double.PositiveInfinity
                    : point is { } joint ? (state.PlaceOf(joint) - exact.PlaceOf(joint)).Magnitude
                    : Math.IEEERemainder(state.DirectionOf(link) - exact.DirectionOf(link), 360);
                squares[pose] += moved * moved;
            }
        }

        var label = point is null
            ? "Degrees of error for a unit error in each dimension"
            : "Growth of errors in the dimensions";
        return new("sensitivity", label, Math.Sqrt(squares.Max()) / error, Quantity.Plain);
    }
}
