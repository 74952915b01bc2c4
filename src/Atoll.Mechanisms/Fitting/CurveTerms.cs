using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Atoll.Mechanisms.Kinematics;
using Atoll.Numerics;
using Atoll.Numerics.LeastSquares;

namespace Atoll.Mechanisms.Fitting;

/// <summary>
/// The misses between a curve and the traced path, both taken at equal steps of their length. A change to the linkage
/// moves the path, and also slides the compared points along it; the slopes hold both.
/// </summary>
internal sealed class CurveTerms(FitMotion motion) : IMatchTerms
{
    private CurvePoint[] points = [];

    // The traced polyline, with a closed one's first corner again at its end, and the length up to each corner.
    private Complex[] corners = [];
    private double[] lengths = [];

    // For each compared point, the line of the polyline that it is on and how far along that.
    private int[] lines = [];
    private double[] parts = [];

    /// <summary>For each corner, the rows of its x, its y and the length up to it.</summary>
    private double[] slopes = [];
    private int count;

    public FitResolution Resolution { get; set; } = FitResolution.Coarse;

    public double WorstMiss { get; private set; }

    public void Prepare(List<(TermKind Kind, int Owner)> terms)
    {
        points = motion.Curve!.At(Resolution);
        count = motion.GridPoses + (motion.Curve.IsClosed ? 1 : 0);
        if (corners.Length < count || lines.Length < points.Length)
            (corners, lengths, lines, parts) =
                (new Complex[count], new double[count], new int[count], new double[count]);
        for (var term = 0; term < 2 * points.Length; term++)
            terms.Add((TermKind.Residual, motion.Genes.LastOwner));
    }

    [MethodImpl(Hot.Loop)]
    public void Evaluate(double[] genes, Span<double> values)
    {
        var path = motion.Sweep.PathOf(motion.Problem.Task.Structure.Point!.Value);
        var (first, poses) = (motion.FirstCurvePose, motion.GridPoses);
        corners[0] = path[first];
        for (var corner = 1; corner < count; corner++)
        {
            corners[corner] = path[first + (corner < poses ? corner : 0)];
            lengths[corner] = lengths[corner - 1] + (corners[corner] - corners[corner - 1]).Length() + Elementary.Tiny;
        }

        var (worst, line, whole) = (0.0, 0, lengths[count - 1]);
        for (var index = 0; index < points.Length; index++)
        {
            var along = points[index].Share * whole;
            while (line < count - 2 && lengths[line + 1] < along)
                line++;
            var part = (along - lengths[line]) / (lengths[line + 1] - lengths[line] + Elementary.Tiny);
            var miss = TracedAt(lines[index] = line, parts[index] = part) - points[index].Place;
            (values[2 * index], values[2 * index + 1]) =
                (points[index].Weight * miss.Real, points[index].Weight * miss.Imaginary);
            worst = Real.Max(miss.SquaredLength(), worst).Value;
        }

        WorstMiss = Math.Sqrt(worst);
    }

    /// <summary>The compared points of the closed path that was last evaluated, each with the input there.</summary>
    public (Complex Place, double Input)[] Traced()
    {
        var (inputs, shares) = (motion.Sweep.Inputs[..2].ToArray(), motion.Shares.ToArray());
        double InputAt(int line, double part) =>
            inputs[0] + (inputs[1] - inputs[0]) / shares[1] * (shares[line] + part * (shares[line + 1] - shares[line]));
        return [.. points.Select((_, at) => (TracedAt(lines[at], parts[at]), InputAt(lines[at], parts[at])))];
    }

    [MethodImpl(Hot.Loop)]
    public void Differentiate(double[] genes, Span<double> rows, int width)
    {
        if (slopes.Length < 3 * count * width)
            slopes = new double[3 * count * width];
        DifferentiateCorners(genes, width);
        var vectors = width / PoseSweep.Width;
        Span<NativeLanes> all = MemoryMarshal.Cast<double, NativeLanes>(slopes.AsSpan());
        for (var corner = 1; corner < count; corner++)
            AddLength(all.Slice(3 * (corner - 1) * vectors, 6 * vectors), TangentOf(corner - 1), vectors);

        var whole = all.Slice((3 * count - 1) * vectors, vectors);
        var results = MemoryMarshal.Cast<double, NativeLanes>(rows);
        for (var index = 0; index < points.Length; index++)
        {
            Interpolate(
                all.Slice(3 * lines[index] * vectors, 6 * vectors), whole, index,
                results.Slice(2 * index * vectors, 2 * vectors));
        }
    }

    /// <param name="both">The three rows of a corner, and those of the next.</param>
    [MethodImpl(Hot.Loop)]
    private static void AddLength(Span<NativeLanes> both, Complex tangent, int vectors)
    {
        NativeLanes x = tangent.Real, y = tangent.Imaginary;
        for (var at = 0; at < vectors; at++)
        {
            both[5 * vectors + at] = NativeLanes.MultiplyAdd(
                x, both[3 * vectors + at] - both[at],
                NativeLanes.MultiplyAdd(y, both[4 * vectors + at] - both[vectors + at], both[2 * vectors + at]));
        }
    }

    [MethodImpl(Hot.Inline)]
    private static NativeLanes Between(ReadOnlySpan<NativeLanes> both, int at, int vectors, NativeLanes part) =>
        NativeLanes.MultiplyAdd(part, both[3 * vectors + at] - both[at], both[at]);

    [MethodImpl(Hot.Inline)]
    private Complex TracedAt(int line, double part) => corners[line] + part * (corners[line + 1] - corners[line]);

    [MethodImpl(Hot.Inline)]
    private Complex TangentOf(int line) =>
        1 / (lengths[line + 1] - lengths[line] + Elementary.Tiny) * (corners[line + 1] - corners[line]);

    [MethodImpl(Hot.Loop)]
    private void DifferentiateCorners(double[] genes, int width)
    {
        var linkage = motion.Sweep.Linkage;
        var (point, poses) = (motion.Problem.Task.Structure.Point!.Value, motion.GridPoses);
        var byOrdered = motion.Genes.Ordered * motion.Genes.Direction(genes);
        slopes.AsSpan(0, 3 * count * width).Clear();
        for (var first = 0; first < poses; first += PoseSweep.Width)
        {
            for (var axis = 0; axis < 2; axis++)
            {
                motion.Statics.LoadAll(point, 1 - axis, axis);
                motion.Statics.Solve(linkage, (motion.FirstCurvePose + first) / PoseSweep.Width);
                for (var lane = 0; lane < PoseSweep.Width; lane++)
                {
                    var row = slopes.AsSpan((3 * (first + lane) + axis) * width, width);
                    motion.WriteJoints(lane, 1, row);
                    var share = motion.FirstCurvePose > 0
                        ? (first + lane) / (poses - 1.0)
                        : motion.Shares[first + lane];
                    motion.WriteTiming(lane, 1, share * byOrdered, row);
                }
            }
        }

        if (count > poses)
            slopes.AsSpan(0, 2 * width).CopyTo(slopes.AsSpan(3 * poses * width));
    }

    [MethodImpl(Hot.Loop)]
    private void Interpolate(
        ReadOnlySpan<NativeLanes> both, ReadOnlySpan<NativeLanes> whole, int index, Span<NativeLanes> rows)
    {
        var (vectors, tangent) = (whole.Length, TangentOf(lines[index]));
        NativeLanes part = parts[index], share = points[index].Share, weight = points[index].Weight;
        NativeLanes x = tangent.Real, y = tangent.Imaginary;
        for (var at = 0; at < vectors; at++)
        {
            var slide = share * whole[at] - Between(both, 2 * vectors + at, vectors, part);
            rows[at] = weight * NativeLanes.MultiplyAdd(x, slide, Between(both, at, vectors, part));
            rows[vectors + at] = weight * NativeLanes.MultiplyAdd(y, slide, Between(both, vectors + at, vectors, part));
        }
    }
}
