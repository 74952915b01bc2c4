using System.Numerics;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Checking;

/// <summary>
/// How far a traced path is from a curve. Both are taken at equal steps of their length, and compared point for point.
/// </summary>
internal sealed class CurveFit
{
    /// <summary>Each step of the checker is drawn as this many straight lines.</summary>
    private const int LinesOfStep = 16;

    private const int Points = Polyline.ComparedPoints;

    private readonly Polyline curve, path;
    private readonly double[] inputs, weights;
    private readonly Complex[] wanted;
    private readonly double start;

    /// <param name="stretch">The inputs between which the path is traced; a closed one's are a period apart.</param>
    private CurveFit(LinkageMovement movement, IReadOnlyList<Target> rows, Polyline curve, Travel stretch)
    {
        (this.curve, Direction) = (curve, stretch.To < stretch.From ? -1 : 1);
        double[] shares = [.. Enumerable.Range(0, Points).Select(point => curve.ShareOf(point, Points))];
        wanted = Array.ConvertAll(shares, curve.At);
        weights = Array.ConvertAll(shares, share => curve.Interpolate(share, row => rows[row % rows.Count].Weight));
        var traced = Trace(movement, stretch);
        inputs = [.. traced.Select(each => each.Input)];
        path = new([.. traced.SkipLast(curve.IsClosed ? 1 : 0).Select(each => each.Place)], curve.IsClosed);
        start = curve.IsClosed ? BestStart() : 0;

        var misses = MissesFrom(start);
        MeanSquare = misses.Select((miss, point) => weights[point] * miss * miss).Sum() / Points;
        (RmsMiss, WorstMiss) = (Math.Sqrt(misses.Sum(miss => miss * miss) / Points), misses.Max());
        Stops = [.. rows.Select((_, row) => InputAt(start + curve.ShareAt(row), stretch))];
    }

    /// <summary>The weighted mean of the squared misses.</summary>
    public double MeanSquare { get; }

    public double RmsMiss { get; }

    public double WorstMiss { get; }

    /// <summary>+1 if the input rises along the curve, and -1 if it falls.</summary>
    public int Direction { get; }

    /// <summary>For each row, the input at which the path is as far along as that row is along the curve.</summary>
    public double[] Stops { get; }

    /// <summary>At the best start and direction. A linkage that rocks traces the curve with its whole travel.</summary>
    /// <param name="directions">Those that the job allows.</param>
    /// <param name="ends">The inputs at the ends of an open curve; asked for only if the crank turns fully.</param>
    public static CurveFit Of(
        LinkageMovement movement, IReadOnlyList<Target> rows, IEnumerable<int> directions, Func<Travel> ends)
    {
        var curve = Polyline.Of(rows, movement.Period is not null && Polyline.Closes(rows));
        var (lower, upper) = (movement.Covered.Lower, movement.Covered.Upper);
        return movement.Period is not null && !curve.IsClosed
            ? new(movement, rows, curve, ends())
            : directions.Select(
                way => new CurveFit(movement, rows, curve, way > 0 ? new(lower, upper) : new(upper, lower)))
                .MinBy(fit => fit.MeanSquare)!;
    }

    /// <summary>Cubics join the checker's own poses, which are close wherever anything changes fast.</summary>
    private static List<(double Input, Complex Place)> Trace(LinkageMovement movement, Travel stretch)
    {
        var (point, period) = (movement.Drawing.Point!.Value, movement.Period ?? 0);
        var firstTurn = period > 0 ? Math.Floor(stretch.Lower / period) : 0;
        var within = Enumerable.Range(0, period > 0 ? 2 : 1)
            .SelectMany(turn => movement.Samples.Select(state => state.Input + (firstTurn + turn) * period))
            .Where(input => input > stretch.Lower && input < stretch.Upper).Distinct();
        double[] at = [stretch.Lower, .. within, stretch.Upper];
        var states = Array.ConvertAll(at, movement.Within);
        List<(double, Complex)> traced = [(at[0], states[0].PlaceOf(point))];
        for (var step = 1; step < at.Length; step++)
        {
            var (from, width) = (states[step - 1].PlaceOf(point), at[step] - at[step - 1]);
            var chord = states[step].PlaceOf(point) - from;
            Complex leaving = width * states[step - 1].VelocityOf(point) - chord;
            Complex arriving = width * states[step].VelocityOf(point) - chord;

            // Speeds grow without bound towards a lock, where the steps are short enough as they are.
            var bends = (leaving.Magnitude + arriving.Magnitude) < 10 * chord.Magnitude ? 1 : 0;
            for (var line = 1; line <= LinesOfStep; line++)
            {
                var part = (double)line / LinesOfStep;
                var bulge = bends == 0 ? 0 : part * (1 - part) * ((1 - part) * leaving - part * arriving);
                traced.Add((line == LinesOfStep ? at[step] : at[step - 1] + part * width, from + part * chord + bulge));
            }
        }

        if (stretch.To < stretch.From)
            traced.Reverse();
        return traced;
    }

    private double[] MissesFrom(double first) =>
        [.. wanted.Select((place, point) => (path.At(first + curve.ShareOf(point, Points)) - place).Magnitude)];

    private double BestStart()
    {
        double Merit(Func<int, Complex> place)
        {
            var sum = 0.0;
            for (var point = 0; point < Points; point++)
            {
                var miss = place(point) - wanted[point];
                sum -= weights[point] * (miss.Real * miss.Real + miss.Imaginary * miss.Imaginary);
            }

            return sum;
        }

        var starts = Sweep.Evenly(-1.0 / Points, 1, Points + 2);
        var places = Array.ConvertAll(starts[1..^1], path.At);
        double[] merits =
            [.. starts.Select((_, shift) => Merit(point => places[(Points + shift - 1 + point) % Points]))];
        var best = Sweep.Greatest(
            first => Merit(point => path.At(first + (double)point / Points)), starts, merits, double.MinValue).At;
        return best - Math.Floor(best);
    }

    /// <summary>Those of a closed path run on past its end, from within half a period of the drawn pose.</summary>
    private double InputAt(double share, Travel stretch)
    {
        if (!curve.IsClosed)
            return share <= 0 ? stretch.From
                : share >= 1 ? stretch.To
                : path.Interpolate(share, corner => inputs[corner]);
        var period = stretch.To - stretch.From;
        var turns = Math.Floor(share) - Math.Round(path.Interpolate(start, corner => inputs[corner]) / period);
        return path.Interpolate(share, corner => inputs[corner]) + turns * period;
    }
}
