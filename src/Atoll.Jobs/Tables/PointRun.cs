using Atoll.Jobs.Curves;

namespace Atoll.Jobs.Tables;

/// <summary>The points of some rows, by which to judge whether the next rows go on with the same curve.</summary>
internal sealed class PointRun(List<Vector3D> points)
{
    private readonly double longestStep =
        points.Zip(points.Skip(1), (start, end) => start.DistanceTo(end)).DefaultIfEmpty().Max();

    public double Length { get; } = ShortestRoute.LengthOf(points);

    /// <summary>There are enough points to judge by.</summary>
    public bool HasShape => points.Count >= 4;

    /// <summary>It ends about a step from where it began.</summary>
    public bool IsLoop => points.Count >= 6 && points[^1].DistanceTo(Start) <= Math.Min(1.5 * longestStep, Length / 4);

    private Vector3D Start => points[0];

    /// <summary>Whether the way to the next is longer than so many of the longest step in either.</summary>
    public bool JumpsTo(PointRun next, double steps) => HasShape && next.HasShape
        && points[^1].DistanceTo(next.Start) > steps * Math.Max(longestStep, next.longestStep);

    /// <summary>Whether there is such a jump, or either is a whole curve by itself.</summary>
    public bool IsApartFrom(PointRun next, double steps) =>
        JumpsTo(next, steps) || IsLoopBeside(next) || next.IsLoopBeside(this);

    /// <summary>A small loop may be only the jitter of a point at rest.</summary>
    private bool IsLoopBeside(PointRun other) => IsLoop && other.HasShape && Length > 0.2 * other.Length;
}
