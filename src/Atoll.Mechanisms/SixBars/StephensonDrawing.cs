using System.Numerics;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.FourBars;
using Atoll.Numerics;
using static Atoll.Mechanisms.SixBars.GeneIndex;

namespace Atoll.Mechanisms.SixBars;

/// <summary>
/// The way between a planar Stephenson III's drawing and its values, which are in the order of <see cref="GeneIndex"/>.
/// </summary>
internal static class StephensonDrawing
{
    private const int O2 = 0, A = 1, B = 2, O4 = 3, P = 4, C = 5, O6 = 6;

    private static readonly string[] Names = ["O2", "A", "B", "O4", "P"];

    /// <summary>A joint is NaN if the linkage cannot be assembled there.</summary>
    /// <param name="crank">In degrees from the ground link.</param>
    public static Drawing At(double[] values, double crank)
    {
        var pivot = new Complex(values[PivotFirst], values[PivotSecond]);
        var lengths = new FourBarLengths(values[Ground], values[Crank], values[Coupler], values[Rocker]);
        var arm = new Complex(values[Along], values[Across]);
        var fourBar = new FourBarDrawing(pivot, values[Heading], lengths, (int)values[FirstBranch], arm).At(crank);
        var o6 = pivot + Construction.Polar(values[OutputGround], values[Heading] + values[OutputHeading]);
        var c = Construction.Pin(fourBar.PositionOf(P), values[Link], o6, values[Output], (int)values[SecondBranch]);
        return fourBar with
        {
            Joints =
                [.. fourBar.Joints.Zip(Names, (joint, name) => joint with { Name = name }), new("C", c), new("O6", o6)],
            Ground = new([O2, O4, O6]),
            Links = [.. fourBar.Links, new([P, C], "link"), new([O6, C], "output")],
            Body = new(A, B),
            Output = new(O6, C),
        };
    }

    /// <summary>With the drawn crank angle as the start; null unless it is a Stephenson III that traces P.</summary>
    public static double[]? Recognise(Drawing drawing)
    {
        if (AssurGroup.Decompose(drawing) is not [_, var first, var second]
            || second is not { Bodies: [var one, var other], Joints: [var c], Slots: [] })
        {
            return null;
        }

        var (link, output) = drawing.BodyAt(one).Joints.Any(drawing.Ground.Carries) ? (other, one) : (one, other);
        if (drawing.BodyAt(link).Joints.Where(joint => joint != c && drawing.IsPin(joint)).ToList() is not [var p]
            || Array.FindAll(drawing.BodyAt(output).Joints, drawing.Ground.Carries) is not [var o6]
            || (drawing.Point ?? p) != p
            || FourBarDrawing.Recognise(drawing, first, p) is not var (fourBar, crank))
        {
            return null;
        }

        var (values, toOutput) = (new double[FirstOrdered], drawing.PositionOf(o6) - fourBar.Pivot);
        (values[PivotFirst], values[PivotSecond]) = (fourBar.Pivot.Real, fourBar.Pivot.Imaginary);
        (values[Ground], values[Crank], values[Coupler], values[Rocker]) = fourBar.Lengths;
        (values[Along], values[Across]) = (fourBar.Arm!.Value.Real, fourBar.Arm.Value.Imaginary);
        (values[Link], values[Output]) = (drawing.Span(new(p, c)).Magnitude, drawing.Span(new(o6, c)).Magnitude);
        (values[Heading], values[OutputGround], values[CrankStart]) = (fourBar.Heading, toOutput.Magnitude, crank);
        values[OutputHeading] = Angles.NearestTurn(Angles.ToDegrees(toOutput.Phase) - fourBar.Heading, 0);
        values[FirstBranch] = fourBar.Branch;
        values[SecondBranch] = Construction.BranchOf(
            drawing.PositionOf(p), drawing.PositionOf(o6), drawing.PositionOf(c));
        return values;
    }
}
