using Atoll.Jobs.Curves;

namespace Atoll.Jobs.Tests.Curves;

internal static class CurveAssert
{
    /// <summary>The same points in the same order, to a share of their size.</summary>
    public static void Same(IReadOnlyList<Vector3D> expected, IReadOnlyList<Vector3D> found, double share = 1e-3)
    {
        Assert.Equal(expected.Count, found.Count);
        var worst = expected.Zip(found, (one, other) => one.DistanceTo(other)).Max();
        Assert.InRange(worst / PointBounds.Of(expected).Size, 0, share);
    }

    /// <summary>The chords between the targets keep within 0.1% of a fine trace, and reach its extremes.</summary>
    public static void Follows(IReadOnlyList<Vector3D> trace, List<Vector3D> targets, bool closed)
    {
        var (whole, reached) = (PointBounds.Of(trace), PointBounds.Of(targets));
        var chords = targets.Zip(closed ? [.. targets[1..], targets[0]] : targets[1..]).ToList();
        var worst = trace.Max(point => chords.Min(chord => point.DistanceTo(chord.First, chord.Second)));
        Assert.InRange(worst / whole.Size, 0, 1e-3);
        Same([whole.Low, whole.High], [reached.Low, reached.High], 1e-4);

        // No target strays, and none is out of turn.
        Assert.All(targets, target => Assert.InRange(trace.Min(target.DistanceTo) / whole.Size, 0, 0.01));
        Assert.InRange(chords.Max(chord => chord.First.DistanceTo(chord.Second)) / whole.Size, 0, 0.12);
    }
}
