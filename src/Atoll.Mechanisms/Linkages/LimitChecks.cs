using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Linkages;

/// <summary>Holds a drawing to the lengths, places and directions that its job gives.</summary>
internal static class LimitChecks
{
    /// <summary>None for what the job does not limit.</summary>
    public static IEnumerable<Check> Of(Drawing drawing, DrawingLimits limits)
    {
        var slack = Assessment.Slack * drawing.Size() + 10 * drawing.Rounding();
        double Length(JointPair pair) => drawing.Span(pair).Magnitude;
        var measured =
            limits.Lengths.Select(limit => (limit.Name, Value: Length(limit.Joints), limit.Range, Slack: slack))
            .Concat(limits.Places.Select(limit => (
                limit.Name,
                Value: limit.IsY ? drawing.PositionOf(limit.Joint).Imaginary : drawing.PositionOf(limit.Joint).Real,
                limit.Range,
                Slack: slack)))
            .Concat(limits.Directions.Select(limit => (
                limit.Name,
                Value: Angles.NearestTurn(Angles.ToDegrees(drawing.Span(limit.Joints).Phase), limit.Range.Middle),
                limit.Range,
                Slack: Angles.ToDegrees(slack / Length(limit.Joints)))))
            .ToList();
        if (measured.Count > 0)
        {
            var outside = measured.FindAll(
                each => Math.Abs(each.Value - each.Range.Middle) > each.Range.Width / 2 + each.Slack);
            yield return new("bounds", outside.Count == 0, outside.Count == 0
                ? "Every dimension is within its bounds."
                : "Outside the bounds: "
                    + $"{DrawingNames.Series(outside.Select(each => $"{each.Name} is {each.Value:G7}"))}.");
        }

        if (limits.EqualLengths.MaxBy(pair => Math.Abs(Length(pair.One) - Length(pair.Other))) is var (one, other))
        {
            var difference = Math.Abs(Length(one) - Length(other));
            var detail =
                $"{drawing.Chain(one)} is {Length(one):G7} and {drawing.Chain(other)} is "
                + $"{Length(other):G7}; they must be equal.";
            yield return new("equalLengths", difference <= slack, detail) { Value = difference, Limit = 0 };
        }
    }
}
