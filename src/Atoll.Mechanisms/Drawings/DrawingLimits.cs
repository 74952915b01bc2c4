using Atoll.Evolution.Settings;

namespace Atoll.Mechanisms.Drawings;

/// <summary>
/// What a job says of a linkage's dimensions, by its joints' names: <c>O-B</c> for a length, <c>O.x</c> for a pivot's
/// place and <c>O-Q.angle</c> for a direction on the ground.
/// </summary>
internal sealed class DrawingLimits
{
    public const string EqualKey = "constraints.equalLengths";

    /// <summary>The four-bar's own variables, so that its jobs carry over.</summary>
    private static readonly Dictionary<string, string> FourBarNames = new(StringComparer.OrdinalIgnoreCase)
    {
        ["x0"] = "O.x",
        ["y0"] = "O.y",
        ["r1"] = "O-Q",
        ["r2"] = "O-B",
        ["r3"] = "B-C",
        ["r4"] = "Q-C",
        ["gamma"] = "O-Q.angle",
    };

    private readonly Drawing drawing;

    /// <param name="equal">Each as in "O-B = Q-C".</param>
    /// <exception cref="InputException">
    /// A name is none of this drawing's, or the limits contradict each other.
    /// </exception>
    public DrawingLimits(Drawing drawing, IReadOnlyDictionary<string, Interval> bounds, IEnumerable<string> equal)
    {
        this.drawing = drawing;
        foreach (var (name, range) in bounds)
            AddBound(name, range);
        foreach (var lengths in equal)
        {
            var pairs = Array.ConvertAll(
                lengths.Split('=', StringSplitOptions.TrimEntries), name => PairOf(name, EqualKey));
            if (pairs.Length < 2 || pairs.Distinct().Count() < pairs.Length)
                throw new InputException(
                    $"{EqualKey} has '{lengths}', but must equate two lengths, as in O-B = Q-C.", EqualKey);
            EqualLengths.AddRange(pairs[1..].Select(other => new EqualLengths(pairs[0], other)));
        }

        foreach (var (one, other) in EqualLengths)
        {
            if (RangeOf(one) is { } first && RangeOf(other) is { } second
                && (first.Upper < second.Lower || second.Upper < first.Lower))
                throw new InputException(
                    $"{drawing.Chain(one)} and {drawing.Chain(other)} must be equal, but their bounds share no length.",
                    EqualKey);
        }
    }

    public List<PairLimit> Lengths { get; } = [];

    /// <summary>In degrees from the x axis.</summary>
    public List<PairLimit> Directions { get; } = [];

    public List<PlaceLimit> Places { get; } = [];

    public List<EqualLengths> EqualLengths { get; } = [];

    /// <summary>The pairs of joints whose distance is bounded, or must equal another's.</summary>
    public IEnumerable<JointPair> SizedPairs =>
        Lengths.Select(limit => limit.Joints).Concat(EqualLengths.SelectMany(pair => new[] { pair.One, pair.Other }));

    /// <summary>Whether a bound's name is that of an angle.</summary>
    public static bool IsAngle(string name) =>
        FourBarNames.GetValueOrDefault(name, name).EndsWith(".angle", StringComparison.OrdinalIgnoreCase);

    public static bool IsOfFourBar(string name) => FourBarNames.ContainsKey(name);

    private Interval? RangeOf(JointPair pair) => Lengths.Find(limit => limit.Joints == pair)?.Range;

    private void AddBound(string name, Interval range)
    {
        var (key, own) = ($"bounds.{name}", FourBarNames.GetValueOrDefault(name, name));
        if (IsAngle(own))
        {
            var pair = PairOf(own[..^".angle".Length], key, ordered: true);
            Directions.Add(drawing.BodyOf(pair) == 0
                ? new(name, pair, range)
                : throw new InputException(
                    $"{key} is of a link that moves, but only directions on the ground can be bounded.", key));
        }
        else if (own is [_, .., '.', 'x' or 'y' or 'X' or 'Y'] && JointOf(own[..^2]) is >= 0 and var joint)
        {
            Places.Add(drawing.Ground.Carries(joint) && drawing.IsPin(joint)
                ? new(name, joint, own[^1] is 'y' or 'Y', range)
                : throw new InputException(
                    $"{key} is of a joint that is no pivot, but only a pivot's place can be bounded.", key));
        }
        else
        {
            var pair = PairOf(own, key);
            if (range.Lower < 0 || range.Upper == 0 || RangeOf(pair) is not null)
                throw new InputException(
                    $"{key} must be a length above 0, or a range of them, and be given once.", key);
            Lengths.Add(new(name, pair, range));
        }
    }

    /// <param name="ordered">
    /// Otherwise the joint that is placed first comes first, so that a length has one name.
    /// </param>
    private JointPair PairOf(string name, string key, bool ordered = false)
    {
        name = FourBarNames.GetValueOrDefault(name, name);
        for (var dash = name.IndexOf('-'); dash >= 0; dash = name.IndexOf('-', dash + 1))
        {
            var (one, other) = (JointOf(name[..dash]), JointOf(name[(dash + 1)..]));
            if (one < 0 || other < 0 || one == other || drawing.BodyOf(new(one, other)) < 0)
                continue;
            var swap = drawing.Ground.Carries(one) == drawing.Ground.Carries(other)
                ? other < one
                : drawing.Ground.Carries(other);
            return swap && !ordered ? new(other, one) : new(one, other);
        }

        var bodies = drawing.Links.Prepend(drawing.Ground).Select(body => drawing.Chain(body.Joints));
        var (pivot, example) = (drawing.Chain(drawing.Ground.Joints[0]), drawing.Chain(drawing.Links[0].Joints[..2]));
        throw new InputException(
            $"{key} names '{name}', but a length is named by two joints of one link, such as {example}, and a pivot's "
            + $"place as {pivot}.x. The ground and the links are {DrawingNames.Series(bodies)}.", key);
    }

    private int JointOf(string name) =>
        drawing.Joints.ToList().FindIndex(joint => joint.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
}

/// <param name="Name">As the job gives it.</param>
internal sealed record PairLimit(string Name, JointPair Joints, Interval Range);

internal sealed record PlaceLimit(string Name, int Joint, bool IsY, Interval Range);

internal sealed record EqualLengths(JointPair One, JointPair Other);
