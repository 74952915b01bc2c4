using Atoll.Jobs.Curves;

namespace Atoll.Jobs.Tables;

/// <summary>The points of some rows, by which to judge whether the next rows go on with the same curve.</summary>
internal sealed class PointRun(List<Vector3D> points)
{
    /// <summary>A step so many times the longest on either side of it may be no part of a curve.</summary>
    public const double Leap = 4;

    private readonly double longestStep =
        points.Zip(points.Skip(1), (start, end) => start.DistanceTo(end)).DefaultIfEmpty().Max();

    public double Length { get; } = ShortestRoute.LengthOf(points);

    /// <summary>There are enough points to judge by.</summary>
    public bool HasShape => points.Count >= 4;

    /// <summary>It ends about a step from where it began. So does a jumble, but that turns sharply all along.</summary>
    public bool IsLoop => Count >= 7 && points[^1].DistanceTo(Start) <= Math.Min(1.5 * longestStep, Length / 4)
        && Enumerable.Range(1, Count - 2).Average(at => points[at].Bend(points[at - 1], points[at + 1])) < 0.65;

    private Vector3D Start => points[0];

    private Vector3D End => points[^1];

    private int Count => points.Count;

    private Vector3D FirstStep => points[1] - points[0];

    /// <summary>Whether the way to the next is longer than so many of the longest step in either.</summary>
    private bool JumpsTo(PointRun next, double steps) => HasShape && next.HasShape
        && points[^1].DistanceTo(next.Start) > steps * Math.Max(longestStep, next.longestStep);

    /// <summary>Whether the next is another curve, given that something in the file marks it off.</summary>
    /// <param name="isPlain">The mark is one that is seldom put within a curve, so less evidence will do.</param>
    public bool IsApartFrom(PointRun next, bool isPlain) => JumpsTo(next, isPlain ? 1 : 2)
        || (IsLoop && next.IsLoop && (isPlain || Count == next.Count))
        || ((IsLoopBeside(next) || next.IsLoopBeside(this)) && !RunsOnTo(next));

    /// <summary>
    /// Whether the next is another curve, though nothing marks it off. A straight stretch may be given by its ends
    /// alone, but the curve then runs smoothly into it or out of it.
    /// </summary>
    public bool LeapsTo(PointRun next) => Math.Min(Count, next.Count) >= 7 && JumpsTo(next, Leap) && !Meets(next)
        && Math.Min(End.Bend(points[^2], next.Start), next.Start.Bend(points[^1], next.Start + next.FirstStep)) > 0.1;

    /// <summary>Whether any ends of the two are about a step apart, as those of a loop's halves are.</summary>
    public bool Meets(PointRun other) => new[] { Start, End }.Any(end =>
        Math.Min(end.DistanceTo(other.Start), end.DistanceTo(other.End))
            <= 2 * Math.Max(longestStep, other.longestStep));

    /// <summary>A small loop may be only the jitter of a point at rest.</summary>
    private bool IsLoopBeside(PointRun other) => IsLoop && other.HasShape && Length > 0.2 * other.Length;

    /// <summary>Whether the step to the next is much like those before and after it.</summary>
    public bool RunsOnTo(PointRun next)
    {
        var (before, after) = (points[^1] - points[^2], next.FirstStep);
        var usual = (Length + next.Length) / (Count + next.Count - 2);
        return (next.Start - points[^1]).DistanceTo(0.5 * (before + after))
            <= Math.Max(usual, Math.Max(before.Length, after.Length));
    }
}
