using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Curves;

/// <summary>One unbroken curve of a drawing, in the drawing's unit and with y upwards.</summary>
/// <param name="Location">Of its first shape.</param>
/// <param name="Pieces">At least one. Each begins where the last ended.</param>
internal sealed record DrawnCurve(InputLocation Location, IReadOnlyList<BezierPiece> Pieces)
{
    /// <summary>Ends meet if they are nearer than this share of the curve's size.</summary>
    public const double Gap = 1e-3;

    /// <summary>The user's own text, like <see cref="Layer"/>.</summary>
    public string? Name { get; init; }

    public string? Layer { get; init; }

    /// <summary>How many of the file's shapes were joined to make it.</summary>
    public int Shapes { get; init; } = 1;

    /// <summary>It is loose points, which only the order of the file connects.</summary>
    public bool IsLoose { get; init; }

    public Vector3D Start => Pieces[0].Start;

    public Vector3D End => Pieces[^1].End;

    /// <summary>Of the control points, so somewhat more than the curve's own.</summary>
    public double RoughSize => PointBounds.Of(Pieces.SelectMany(piece => piece.Hull)).Size;

    /// <summary>Among many short sides, a gap as long as they are is one more side.</summary>
    public bool IsClosed => Start.DistanceTo(End) is var gap && gap <= Gap * RoughSize
        && gap <= PointBounds.Of(Pieces[^1].Hull).Size / 4;

    /// <param name="parameter">The pieces that are passed, with a share of the next.</param>
    public Vector3D At(double parameter)
    {
        var index = Math.Min((int)parameter, Pieces.Count - 1);
        return Pieces[index].At(parameter - index);
    }
}

/// <summary>What a drawing holds.</summary>
/// <param name="Unit">Null if the file does not say.</param>
/// <param name="Notes">What was assumed and left out, in sentences for the user.</param>
internal sealed record CurveDrawing(IReadOnlyList<DrawnCurve> Curves, string? Unit, IReadOnlyList<string> Notes);
