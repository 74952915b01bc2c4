using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Parts;
using Atoll.Mechanisms.Spaces;
using Atoll.Mechanisms.Statics;
using Atoll.Mechanisms.Stops;
using Atoll.Mechanisms.Timing;

namespace Atoll.Mechanisms.Layouts;

/// <summary>What a search of one layout is asked for.</summary>
/// <param name="TurnsFully">The limits hold over a whole turn, and not only from the first target to the last.</param>
/// <param name="MinTransmission">In degrees; 0 for none.</param>
internal sealed record LayoutTask(
    Layout Layout, LinkageTargets Targets, DrawingLimits Limits, bool TurnsFully, double MinTransmission,
    double? MaxLinkRatio)
{
    /// <summary>How far joints may lie from the targets' centre, in diagonals of the targets.</summary>
    private const double ReachInSizes = 6;

    public Drawing Structure => Layout.Structure;

    /// <summary>
    /// The places in <see cref="Structure"/> are a user's drawing, which the search must have room for.
    /// </summary>
    public bool IsDrawn { get; init; }

    public InstallationSpace? Space { get; init; }

    /// <summary>Of <see cref="Space"/>, from <see cref="Origin"/>. All layouts of a job share it.</summary>
    public SpaceGeometry? Geometry { get; init; }

    public BuildSizes? Build { get; init; }

    public AppliedLoad? Load { get; init; }

    /// <summary>The place of every joint counts, even of one that only marks a slot or the corner of a plate.</summary>
    public bool TakesRoom => Space is not null || Build is not null;

    public bool HasPoseLimits => TakesRoom || Load?.MaxInput is not null;

    public TargetExtent? Extent { get; } = TargetExtent.Of(Targets.Rows);

    /// <summary>
    /// Angles alone say nothing of size. Then a length, a space or a link's width that the job gives does, or the
    /// ground link is 1.
    /// </summary>
    public double Scale => Extent?.Size is > 0 and var size ? size
        : Limits.Lengths.Select(limit => limit.Range.Upper).DefaultIfEmpty().Max() is > 0 and var given ? given
        : IsDrawn ? DrawnScale
        : !Structure.HasCrank && Targets.Timing.TimedSpan > 0 ? Targets.Timing.TimedSpan
        : Room is { } room && (room.Upper - room.Lower).Length() is > 0 and var diagonal ? diagonal / 2
        : 10 * Build?.LinkWidth ?? 1;

    public bool HasScale =>
        Extent?.Size > 0 || Limits.Lengths.Count > 0 || Space is not null
        || (!Structure.HasCrank && Targets.Timing.TimedSpan > 0);

    /// <summary>Some target is a direction in the world, so turning the whole linkage changes the errors.</summary>
    public bool HasWorldAngles => (Structure.HasCrank && Targets.Timing.WorldStart is not null)
        || (!Targets.RelativeCoupler && Targets.Rows.Any(row => row.Coupler is not null))
        || (!Targets.RelativeOutput && Targets.Rows.Any(row => row.Output is not null));

    /// <summary>What the genes measure places from.</summary>
    public (double X, double Y) Origin => Extent is not null ? (Extent.CentreX, Extent.CentreY)
        : IsDrawn && Structure.PositionOf(Structure.Ground.Joints[0]) is var pivot ? (pivot.Real, pivot.Imaginary)
        : Room is { } room && (room.Lower + room.Upper) / 2 is var middle ? (middle.Real, middle.Imaginary)
        : (0, 0);

    /// <summary>
    /// How far from <see cref="Origin"/> a joint may lie along either axis, unless the job bounds it.
    /// </summary>
    public double Reach
    {
        get
        {
            var (x, y) = Origin;
            double Beyond(Interval range, double from) => Math.Max(range.Lower - from, from - range.Upper);
            double[] insisted =
            [
                0,
                .. Limits.Lengths.Select(limit => limit.Range.Lower),
                .. Limits.Places.Select(limit => Beyond(limit.Range, limit.IsY ? y : x)),
                .. (Space?.Pivots ?? []).Select(shape => Math.Max(
                    Beyond(new(shape.Lower.Real, shape.Upper.Real), x),
                    Beyond(new(shape.Lower.Imaginary, shape.Upper.Imaginary), y))),
                .. Structure.Joints.Where(_ => IsDrawn)
                    .Select(joint =>
                        Math.Max(Math.Abs(joint.Position.Real - x), Math.Abs(joint.Position.Imaginary - y))),
            ];
            return Math.Max((Extent?.Size > 0 ? 1 : 2) * ReachInSizes * Scale, 3 * insisted.Max());
        }
    }

    /// <summary>
    /// The joints whose place or direction some target or limit concerns, with the traced point last.
    /// </summary>
    public IEnumerable<int> Judged
    {
        get
        {
            var rows = Targets.Rows;
            JointPair?[] pairs =
            [
                rows.Any(row => row.Coupler is not null) ? Structure.Body : null,
                rows.Any(row => row.Output is not null || row.Dwell) ? Structure.Output : null,
                .. Limits.SizedPairs,
                Load is { MaxInput: not null, Torque: not 0 } ? Structure.Output : null,
            ];
            var others =
                Enumerable.Range(0, TakesRoom ? Structure.Joints.Count : 0).Where(joint => joint != Structure.Point);
            int[] point = (Extent is not null || HasPoseLimits) && Structure.Point is { } traced ? [traced] : [];
            return [.. pairs.OfType<JointPair>().SelectMany(pair => new[] { pair.From, pair.To }), .. others, .. point];
        }
    }

    /// <summary>
    /// About so many rows, with the first, the last and the first that is timed. Half are spaced by distance and half
    /// by count, so that neither a dense stretch nor a sparse one goes unseen.
    /// </summary>
    public int[] KeyRows(int count)
    {
        var (rows, shares) = (Targets.Rows, TimingGuess.Shares(Targets.Rows));
        var firstTimed = Targets.Timing.Progress.ToList().FindIndex(progress => progress is not null);
        int Stretch(int row) => (int)((shares[row] + (double)row / (rows.Count - 1)) / 2 * (count - 1));
        return [.. Enumerable.Range(0, rows.Count).Where(row =>
            row == 0 || row == firstTimed || row == rows.Count - 1 || Stretch(row) > Stretch(row - 1))];
    }

    /// <summary>The box round where the pivots may be, or else the joints.</summary>
    private SpaceShape? Room =>
        Space is null ? null : SpaceShape.BoxAround(Space.Pivots) ?? SpaceShape.BoxAround(Space.Within);

    /// <summary>The ground link's length, or with only one pivot that of the input.</summary>
    private double DrawnScale
    {
        get
        {
            var pivots = Structure.Ground.Joints.Where(Structure.IsPin).Order().ToList();
            var span = Structure.Span(pivots.Count > 1 ? new(pivots[0], pivots[1]) : Structure.Input.Joints);
            return span.Length();
        }
    }
}
