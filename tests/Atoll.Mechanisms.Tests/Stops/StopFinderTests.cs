using System.Numerics;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Tests.Checking;
using static Atoll.Mechanisms.Tests.Checking.DrawingText;

namespace Atoll.Mechanisms.Tests.Stops;

public class StopFinderTests
{
    private static readonly Drawing CrankRocker =
        Draw("OBCQP", [0, new(0, 30), new(82, 70), 80, new(40, 78)], "OQ OB BCP QC") with
        {
            Point = 4,
            Output = new(3, 2),
        };

    [Theory]
    [InlineData("path")]
    [InlineData("timed path")]
    [InlineData("partly timed path")]
    [InlineData("motion")]
    [InlineData("function")]
    [InlineData("world")]
    public void Targets_taken_from_a_random_linkage_are_met_exactly(string task)
    {
        var (random, tried) = (new Random(task.Length), 0);
        while (tried < 12)
        {
            var linkage = new RandomDrawing(random, 1 + tried % 3);
            var drawing = linkage.Drawing;
            if (Judge(drawing).FigureOf("minTransmission") < 15)
                continue;
            tried++;
            var (travel, direction) = (drawing.Travel ?? new(100, 440), 2 * random.Next(2) - 1);
            var shares = Enumerable.Range(0, 9).Select(row => (row + 0.8 * random.NextDouble()) / 9)
                .OrderBy(share => direction * share);
            var stops = shares.Select(share => travel.From + share * (travel.To - travel.From)).ToList();
            var input = drawing.Span(drawing.Input.Joints);
            var zero = task != "world" ? -stops[0]
                : drawing.HasCrank ? double.RadiansToDegrees(input.Phase)
                : input.Magnitude;
            var targets = stops.Select((stop, row) =>
            {
                var at = linkage.At(stop).Joints;
                double Angle(JointPair pair) => double.RadiansToDegrees((at[pair.To] - at[pair.From]).Phase);
                var timed = task is "timed path" or "function"
                    || (task is "partly timed path" or "world" && row % 3 == 1);
                return new Target
                {
                    X = task == "function" ? null : at[drawing.Point!.Value].Real,
                    Y = task == "function" ? null : at[drawing.Point!.Value].Imaginary,
                    Crank = timed ? stop + zero : null,
                    Coupler = task == "motion" ? Angle(drawing.Body!) + 25
                        : task == "world" ? Angle(drawing.Body!)
                        : null,
                    Output = task == "function" ? Angle(drawing.Output!) - 70 : null,
                };
            });

            var verdict = Judge(
                drawing, targets, task == "world" ? [("angles.crank", "world"), ("angles.coupler", "world")] : []);

            Assert.True(verdict.Objective < 1e-14, $"Linkage {tried} has the objective {verdict.Objective}.");
            Assert.True(verdict.CheckOf("order").Passed);
            Assert.Equal(9, verdict.Drawing!.Stops.Count);
        }
    }

    [Fact]
    public void Thousands_of_targets_that_close_the_curve_are_met()
    {
        var verdict = Judge(CrankRocker, PathAt(Enumerable.Range(0, 5001).Select(row => 200 - 360.0 * row / 5000)));

        Assert.Empty(verdict.Failures());
        Assert.InRange(verdict.FigureOf("worstMiss"), 0, 1e-3);
    }

    [Fact]
    public void Targets_on_the_path_in_the_wrong_order_fail_that_check()
    {
        var verdict = Judge(CrankRocker, PathAt([0, 50, 200, 100, 250, 300]));

        Assert.Equal(["order"], verdict.Failures());
        Assert.Contains("does not meet target 4 after target 3", verdict.CheckOf("order").Detail);
        Assert.InRange(verdict.FigureOf("worstMiss"), 0, 1e-4);
    }

    [Fact]
    public void A_target_beyond_the_travel_is_missed_by_its_distance_from_the_end()
    {
        var targets = PathAt([0, 20, 60]);

        var verdict = Judge(CrankRocker with { Travel = new(-10, 40) }, targets);

        var end = PathAt([40])[0];
        Assert.Equal(40, verdict.Drawing!.Stops[2], 1e-6);
        Assert.Equal(double.Hypot(end.X!.Value - targets[2].X!.Value, end.Y!.Value - targets[2].Y!.Value),
            verdict.FigureOf("worstMiss"), 1e-6);
    }

    [Fact]
    public void A_crank_column_longer_than_the_travel_fails_the_order()
    {
        var targets = PathAt([0, 30, 90]).Zip([0, 30, 90], (target, crank) => target with { Crank = crank });

        Assert.Contains(
            "outside its travel", Judge(CrankRocker with { Travel = new(0, 60) }, targets).CheckOf("order").Detail);
    }

    [Fact]
    public void Given_stops_are_kept_but_the_crank_column_decides_timed_rows()
    {
        var targets = PathAt([10, 50, 90]);
        targets[2] = targets[2] with { Crank = 80 };

        var verdict = Judge(CrankRocker with { Stops = [10, 55, 300] }, targets);

        Assert.Equal([10, 55, 90], verdict.Drawing!.Stops, (one, other) => Math.Abs(one - other) < 1e-9);
        Assert.Equal([false, true, false], verdict.Misses.Select(miss => miss.Distance > 1e-9));
    }

    [Fact]
    public void An_input_and_an_output_whose_columns_both_rise_turn_the_same_way()
    {
        var movement = Atoll.Mechanisms.Checking.LinkageMovement.Follow(CrankRocker with { Travel = new(0, 60) })!;
        Target[] Rows(int sense) =>
            [.. ((double[])[0, 20, 40, 60]).Select(crank =>
                new Target { Crank = crank, Output = sense * movement.Within(crank).DirectionOf(new(3, 2)) })];

        Assert.InRange(Judge(movement.Drawing, Rows(1)).FigureOf("worstOutputError"), 0, 1e-9);
        Assert.InRange(Judge(movement.Drawing, Rows(-1)).FigureOf("worstOutputError"), 10, 180);
    }

    [Fact]
    public void A_column_that_the_drawing_does_not_name_is_refused_at_its_row()
    {
        var bare = CrankRocker with { Point = null, Output = null };
        (Target Target, string Cause)[] faults =
        [
            (new() { X = 1 }, "names no point"), (new() { Coupler = 1 }, "names no body"),
            (new() { Dwell = true }, "output: [A, B]"), (new() { Crank = 1 }, "prescribes nothing"),
        ];

        Assert.All(faults, fault =>
            Assert.Contains(fault.Cause, Assert.Throws<InputException>(() => Job(bare, [fault.Target])).Message));
    }

    private static Target[] PathAt(IEnumerable<double> cranks) => [.. cranks.Select(crank =>
    {
        var tip = Construction.Polar(30, 90 + crank);
        var pin = Construction.Pin(tip, new Complex(82, 40).Magnitude, 80, new Complex(2, 70).Magnitude, 1);
        var point = tip + (pin - tip) * new Complex(40, 48) / new Complex(82, 40);
        return new Target { X = point.Real, Y = point.Imaginary };
    })];
}
