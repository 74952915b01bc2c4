using System.Numerics;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using static Atoll.Mechanisms.Tests.Checking.DrawingText;

namespace Atoll.Mechanisms.Tests.Checking;

public class LinkageCheckerTests
{
    private static readonly (string, object?) AnyTransmission = ("constraints.minTransmission", 0.0);

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-4)]
    [InlineData(1e-6)]
    [InlineData(1e-8)]
    public void A_gap_is_never_stepped_over_however_narrow(double shortfall)
    {
        // Coupler and rocker fall just short of the 118 that they must span with the crank at 180°.
        var verdict = Judge(FourBar(90, 28, 75, 43 - shortfall), null, AnyTransmission);

        var halfGap = double.RadiansToDegrees(2 * Math.Asin(Math.Sqrt(shortfall * (236 - shortfall) / (4 * 90 * 28))));
        Assert.Equal(["assembly", "branch", "deadPoints"], verdict.Failures());
        Assert.Equal(1, (90 - verdict.CheckOf("assembly").Value!.Value) / halfGap, 0.02);
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-5)]
    [InlineData(1e-8)]
    public void A_narrow_passage_is_taken_without_changing_branch(double spare)
    {
        var drawing = FourBar(90, 28, 75, 43 + spare);
        var (verdict, movement) = (Judge(drawing, null, AnyTransmission), LinkageMovement.Follow(drawing)!);

        Assert.True(verdict.Feasible);
        Assert.Equal(360, movement.Period);
        var least = double.RadiansToDegrees(2 * Math.Asin(Math.Sqrt(spare * (236 + spare) / (4 * 75 * (43 + spare)))));
        Assert.Equal(1, verdict.FigureOf("minTransmission") / least, 1e-3);
        Assert.All(Sweep.Evenly(80, 100, 2001).Select(movement.Within), state =>
            Assert.Equal(1, Construction.BranchOf(state.PlaceOf(1), state.PlaceOf(3), state.PlaceOf(2))));
    }

    [Fact]
    public void A_parallelogram_turns_fully_but_is_told_of_its_change_points()
    {
        var drawing = Draw("OBCQ", [0, new(0, 2), new(5, 2), 5], "OQ OB BC QC");
        var (verdict, movement) = (Judge(drawing, null, AnyTransmission), LinkageMovement.Follow(drawing)!);

        Assert.Equal(["branch", "deadPoints"], verdict.Failures());
        Assert.Equal(90, verdict.CheckOf("branch").Value!.Value, 1e-3);
        Assert.Equal(0, verdict.FigureOf("minTransmission"));
        Assert.All(Sweep.Evenly(0, 360, 721).Select(movement.Within), state =>
            Assert.Equal(0, (state.PlaceOf(2) - state.PlaceOf(1) - 5).Magnitude, 1e-7));

        var rocking = Judge(drawing with { Travel = new(-50, 40) });
        Assert.Empty(rocking.Failures());
        Assert.Equal(40, rocking.CheckOf("deadPoints").Value!.Value, 1e-3);
        Assert.Equal(40, rocking.FigureOf("minTransmission"), 1e-9);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.05)]
    [InlineData(-0.05)]
    public void Drawn_beside_a_change_point_a_linkage_still_comes_back_to_its_pose(double degrees)
    {
        var tip = Construction.Polar(2, degrees);
        var parallelogram = Draw("OBCQ", [0, tip, 5 + tip, 5], "OQ OB BC QC");
        Assert.Equal(360, LinkageMovement.Follow(parallelogram)!.Period);

        // With one change point in a turn, the first turn ends on the other branch.
        var once = Draw("OBCQ", [0, tip, Construction.Pin(tip, 7, 5, 4, 1), 5], "OQ OB BC QC");
        Assert.Equal(720, LinkageMovement.Follow(once)!.Period);
    }

    [Fact]
    public void A_kite_needs_two_turns_to_come_back()
    {
        var drawing = FourBar(2, 2, 5, 5);

        Assert.Equal(720, LinkageMovement.Follow(drawing)!.Period);
        Assert.Contains("in 2 turns", Judge(drawing).CheckOf("assembly").Detail);
    }

    [Fact]
    public void A_linkage_that_locks_says_where_and_what_travel_is_possible()
    {
        // The span reaches 3 + 3 with the crank at ±58.41° from the ground link; it is drawn at 30°.
        var tip = Construction.Polar(3, 30);
        var drawing = Draw("OBCQ", [0, tip, Construction.Pin(tip, 3, 7, 3, 1), 7], "OQ OB BC QC");

        var verdict = Judge(drawing with { Travel = new(-20, 40) });

        Assert.Equal(
            "The crank cannot move from -20° to 40°: it locks at 28.41° from the drawn pose, "
            + "where link B-C and link Q-C fall in line at C, and the other way at -88.41°. "
            + "It can travel from -88.41° to 28.41°.",
            verdict.CheckOf("assembly").Detail);
        Assert.Equal(double.RadiansToDegrees(Math.Acos(22.0 / 42)) - 30, verdict.FigureOf("possibleTo"), 1e-8);
        Assert.True(Judge(drawing with { Travel = new(-60, 10) }).Feasible);
        Assert.EndsWith(
            "to 28.41°. If it is meant to rock, give the drawing a travel: [from, to] within that.",
            Judge(drawing).CheckOf("assembly").Detail);
    }

    [Fact]
    public void The_ends_of_an_actuator_do_not_pass_through_each_other()
    {
        // An elliptic trammel, with a cylinder 60 long from the middle to one of its sliders.
        var drawing = Draw("OXYAB", [0, 100, new(0, 100), 60, new(0, 80)], "OXY AB") with
        {
            Slots = [new(3, new(0, 1)), new(4, new(0, 2))],
            Input = new(InputKind.Actuator, new(0, 3)),
            Travel = new(-40, 10),
        };

        var verdict = Judge(drawing);

        Assert.Equal(-60, verdict.FigureOf("possibleFrom"), 1e-3);
        Assert.Equal(40, verdict.FigureOf("possibleTo"), 1e-6);
        Assert.Equal(
            "The nearest dead point is 20 beyond the travel, at -60, where the ends of the actuator O-A meet.",
            verdict.CheckOf("deadPoints").Detail);
    }

    [Fact]
    public void A_lock_and_its_transmission_angle_are_read_on_the_same_turn()
    {
        // Drawn at 330° from the ground link, and locking at ±58.41°.
        var tip = Construction.Polar(3, 330);
        var drawing = Draw("OBCQ", [0, tip, Construction.Pin(tip, 3, 7, 3, 1), 7], "OQ OB BC QC");

        var checker = new LinkageChecker(drawing, InputScale.FromGroundLink(330));

        Assert.EndsWith("It can travel from -58.41° to 58.41°.", checker.Assembly().Detail);
        Assert.EndsWith("with the crank at 58.41°.", checker.Transmission(0).Detail);
    }

    [Fact]
    public void A_Scotch_yoke_moves_as_a_sine_and_transmits_squarely()
    {
        var drawing = Draw(
            "OBGHYZT", [0, new(3, 4), new(-9, -7), new(9, -7), new(3, -7), new(4, -7), new(3, 8)], "OGH OB YZT") with
        {
            Slots = [new(4, new(2, 3)), new(5, new(2, 3)), new(1, new(4, 6))],
        };

        var verdict = Judge(drawing);

        Assert.Empty(verdict.Failures());
        Assert.Equal(90, verdict.FigureOf("minTransmission"), 1e-9);
        Assert.Equal(10, verdict.FigureOf("strokeOfY"), 1e-9);
    }

    [Fact]
    public void A_Stephenson_II_locks_where_its_inversion_says()
    {
        var (random, locked, turning) = (new Random(7), 0, 0);
        for (var trial = 0; trial < 200; trial++)
        {
            Complex[] at =
                [.. Enumerable.Range(0, 7).Select(_ => new Complex(6 * random.NextDouble(), 6 * random.NextDouble()))];
            at[2] = at[0] + 0.15 * (at[2] - at[0]);
            var drawing = Draw("OQABCDE", at, "OQ OA ABC QDE BD CE");
            var movement = LinkageMovement.Follow(drawing)!;
            Assert.Equal([1, 4], movement.Groups.Select(group => group.Group.Bodies.Length));
            foreach (var (state, bar) in movement.Samples.SelectMany(
                _ => drawing.Links.SelectMany(drawing.Bars), (state, bar) => (state, bar)))
                Assert.Equal(
                    drawing.Span(bar).Magnitude, (state.PlaceOf(bar.To) - state.PlaceOf(bar.From)).Magnitude, 1e-9);

            // Held by Q-D-E, the rest is a four-bar whose coupler point A goes as far from Q as the crank asks. The
            // crank locks where that distance is at an extreme, so that the lines B-D, C-E and A-Q meet in a point.
            if (movement.LockAhead is not { } end)
            {
                turning++;
                continue;
            }

            locked++;
            Complex[] along =
                [end.PlaceOf(5) - end.PlaceOf(3), end.PlaceOf(6) - end.PlaceOf(4), end.PlaceOf(1) - end.PlaceOf(2)];
            double Cross(Complex one, Complex other) => (Complex.Conjugate(one) * other).Imaginary;
            var determinant = Cross(along[0], end.PlaceOf(3) - end.PlaceOf(1)) * Cross(along[1], along[2])
                + Cross(along[1], end.PlaceOf(4) - end.PlaceOf(1)) * Cross(along[2], along[0]);
            Assert.Equal(0, determinant / along.Aggregate(1.0, (product, line) => product * line.Magnitude), 1e-3);
            Assert.InRange(end.Regularity, 0, LinkageSolver.DeadPoint);
        }

        Assert.True(locked > 20 && turning > 20, $"{locked} lock and {turning} turn.");
    }

    [Fact]
    public void The_largest_drawing_allowed_is_followed()
    {
        // A row of rockers, each driven by the one before through a bar, as in a louvre.
        const int Rockers = Drawing.MostJoints / 2;
        var joints = Enumerable.Range(0, 2 * Rockers)
            .Select(joint => new DrawnJoint($"J{joint}", new(joint / 2 * 3, joint % 2 * 2)));
        var rockers = Enumerable.Range(0, Rockers).Select(rocker => new DrawnLink([2 * rocker, 2 * rocker + 1]));
        var bars = Enumerable.Range(1, Rockers - 1).Select(rocker => new DrawnLink([2 * rocker - 1, 2 * rocker + 1]));
        var ground = new DrawnLink([.. Enumerable.Range(0, Rockers).Select(rocker => 2 * rocker)]);

        var verdict = Judge(
            new([.. joints], ground, [.. rockers, .. bars], new(InputKind.Crank, new(0, 1))) { Travel = new(-45, 30) },
            null, ("constraints.maxLinkRatio", null));

        Assert.Empty(verdict.Failures());
        Assert.Equal(45, verdict.FigureOf("minTransmission"), 1e-8);
        Assert.Equal(2 * Rockers, verdict.FigureOf("links"));
    }

    [Fact]
    public void Material_counts_three_sides_and_then_the_two_nearest()
    {
        var drawing = Draw("OBCPRQ", [new(0, -1), 0, 4, new(0, 3), new(4, 3), new(4, -5)], "OQ OB BCPR QC");

        Assert.Equal(1 + (4 + 3 + 5) + (3 + 4) + 5, Judge(drawing).FigureOf("material"), 1e-12);
    }

    [Fact]
    public void A_flat_triangle_of_bars_is_pointed_out()
    {
        var drawing = Draw("OBCQP", [0, new(0, 30), new(82, 70), 80, new(40, 55)], "OQ OB BC QC BP CP");

        Assert.Contains(Judge(drawing).Warnings, warning =>
            warning.StartsWith("B, C and P form a rigid triangle", StringComparison.Ordinal));
    }
}
