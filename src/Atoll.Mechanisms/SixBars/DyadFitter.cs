using System.Runtime.CompilerServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>
/// Eight four-bars drawn through timed points as a draughtsman would, one dyad at a time. Each dyad needs only a search
/// for one point, since a circle fitted in closed form gives its other joint.
/// </summary>
/// <param name="size">The radius of the points on the map.</param>
/// <param name="turns">How far the crank has turned at each point, as a unit vector.</param>
internal sealed class DyadFitter(
    ConformalMap map, double size, Point<Lanes>[] points, Point<Lanes>[] turns, double cosineLimit, RandomStream random)
{
    private readonly Point<Lanes>[] work = new Point<Lanes>[points.Length];
    private readonly Point<Lanes>[] tips = new Point<Lanes>[points.Length];
    private readonly Point<Lanes>[] bearings = new Point<Lanes>[points.Length];
    private Lanes crankLength;

    private delegate Lanes Fit(in Point<Lanes> trial, out Point<Lanes> joint);

    /// <summary>O2.</summary>
    public Point<Lanes> Pivot { get; private set; }

    /// <summary>A point of the map, from a third of the targets' size to four times it away from its origin.</summary>
    [MethodImpl(Hot.Loop)]
    public Point<Lanes> Scatter()
    {
        var share = random.Next();
        return size * (0.3 + 3.7 * share * share) * Directions.Of(Math.Tau * random.Next());
    }

    /// <summary>
    /// Sets the four-bar's lengths, headings and branch, and returns P as seen from A with x towards B.
    /// </summary>
    /// <param name="trials">How many places are tried for each of the two points.</param>
    [MethodImpl(Hot.Loop)]
    public Point<Lanes> Draw(Span<Lanes> genes, int trials)
    {
        (Pivot, var crank) = Search(FitCrank, trials);
        for (var index = 0; index < points.Length; index++)
        {
            tips[index] = map.Placed(Pivot, crank * turns[index]);
            bearings[index] = Unit(map.Seen(tips[index], points[index]));
        }

        genes[GeneIndex.Crank] = crankLength = map.Distance(Pivot, tips[0]);
        var (coupler, rockerPivot) = Search(FitRocker, trials);
        var joint = map.Placed(tips[0], coupler * bearings[0]);
        genes[GeneIndex.Ground] = map.Distance(Pivot, rockerPivot);
        genes[GeneIndex.Coupler] = map.Distance(tips[0], joint);
        genes[GeneIndex.Rocker] = map.Distance(rockerPivot, joint);
        genes[GeneIndex.FirstBranch] = map.Side(tips[0], rockerPivot, joint);
        genes[GeneIndex.Heading] = map.Seen(Pivot, rockerPivot).Angle();
        genes[GeneIndex.CrankStart] = crank.Angle() - genes[GeneIndex.Heading];

        // No one point's distance from A is as good as the mean of them all.
        Lanes arm = 0;
        for (var index = 0; index < points.Length; index++)
            arm += Lanes.Sqrt(map.Seen(tips[index], points[index]).SquaredLength());
        return 1.0 / points.Length * arm * Unit(coupler).Conjugate();
    }

    [MethodImpl(Hot.Inline)]
    public static Point<Lanes> Unit(in Point<Lanes> point) => 1 / Lanes.Sqrt(point.SquaredLength()) * point;

    [MethodImpl(Hot.Inline)]
    private static Point<Lanes> Select(Mask mask, in Point<Lanes> then, in Point<Lanes> otherwise) =>
        new(Lanes.Select(mask, then.X, otherwise.X), Lanes.Select(mask, then.Y, otherwise.Y));

    /// <summary>Half of the trials fall anywhere, and the rest near the best so far.</summary>
    [MethodImpl(Hot.Loop)]
    private (Point<Lanes> Trial, Point<Lanes> Joint) Search(Fit fit, int trials)
    {
        Lanes least = double.MaxValue;
        Point<Lanes> best = default, bestJoint = default;
        for (var count = 0; count < trials; count++)
        {
            var trial = 2 * count < trials ? Scatter() : best + (Lanes)0.2 * Scatter();
            var miss = fit(trial, out var joint);
            var better = miss < least;
            (least, best, bestJoint) =
                (Lanes.Min(miss, least), Select(better, trial, best), Select(better, joint, bestJoint));
        }

        return (best, bestJoint);
    }

    /// <summary>Seen from the turning crank, the points circle its tip.</summary>
    [MethodImpl(Hot.Loop)]
    private Lanes FitCrank(in Point<Lanes> pivot, out Point<Lanes> crank)
    {
        for (var index = 0; index < points.Length; index++)
            work[index] = map.Seen(pivot, points[index]) * turns[index].Conjugate();
        (crank, var miss) = map.FitCircle(work);
        return miss;
    }

    /// <summary>B is the point of the coupler that keeps to a circle, among those that let the crank turn.</summary>
    [MethodImpl(Hot.Loop)]
    private Lanes FitRocker(in Point<Lanes> coupler, out Point<Lanes> rockerPivot)
    {
        for (var index = 0; index < points.Length; index++)
            work[index] = map.Placed(tips[index], coupler * bearings[index]);
        (rockerPivot, var miss) = map.FitCircle(work);

        // The plane's law of cosines, which is near enough on the sphere.
        Lanes r1 = map.Distance(Pivot, rockerPivot), r3 = map.Distance(default, coupler),
            r4 = map.Distance(rockerPivot, work[0]);
        var cosine =
            (0.5 * Lanes.Abs(r3 * r3 + r4 * r4 - r1 * r1 - crankLength * crankLength) + r1 * crankLength) / (r3 * r4);
        return miss / Lanes.Sqrt(coupler.SquaredLength()) + Lanes.Max(0, cosine - cosineLimit)
            + Lanes.Max(0, crankLength / r1 - 1);
    }
}
