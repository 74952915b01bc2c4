using System.Numerics;
using Atoll.Mechanisms.Model;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Linkages;

public class CurveMatchTests
{
    /// <summary>
    /// A parallelogram whose point P moves on a circle of radius 10 about (20, 5), for part of a turn.
    /// </summary>
    private const string Rocking = """
        linkage:
          joints: {O: [0, 0], B: [0, 10], C: [40, 10], Q: [40, 0], P: [20, 15]}
          ground: [O, Q]
          links: [[O, B], [B, C, P], [Q, C]]
          input: {crank: [O, B]}
          travel: [-45, 45]
          point: P
        """;

    /// <summary>Its point is the crank's tip, which moves on a circle of radius 10 about the origin.</summary>
    private const string Turning = """
        linkage:
          joints: {O: [0, 0], B: [0, 10], C: [38, 30], Q: [40, 0]}
          ground: [O, Q]
          links: [[O, B], [B, C], [Q, C]]
          input: {crank: [O, B]}
          point: B
        """;

    [Theory]
    [InlineData(0, 360)]
    [InlineData(123.4, 360)]
    [InlineData(77, -360)]
    public void Two_circles_are_their_radii_apart_from_any_start_and_either_way(double from, double sweep)
    {
        // The rows are unevenly spaced, which must not matter.
        var shares =
            Enumerable.Range(0, 400).Select(row => row / 400.0).Select(share => share + 0.1 * double.SinPi(2 * share));
        var assessment = Assess(Turning, shares.Select(share => OnCircle(0, 12, from + share * sweep)));

        Assert.Equal(4, assessment.Objective, 2e-3);
        Assert.Equal(2, assessment.Figure("worstMiss"), 1e-3);
        Assert.Equal(0, Math.IEEERemainder(assessment.Misses[0].Crank + 90 - from, 360), 0.01);
        Assert.Equal(Math.Sign(sweep), Math.Sign(assessment.Misses[^1].Crank - assessment.Misses[0].Crank));
    }

    /// <summary>The rows cover the middle half of the swing, so each end misses by a chord of 22.5°.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_whole_travel_of_a_rocker_counts(int sense)
    {
        var rows = Enumerable.Range(-50, 101).Select(row => OnCircle(new(20, 5), 10, 90 + sense * 0.45 * row));
        Assert.Equal(20 * double.SinPi(22.5 / 360), Assess(Rocking, rows).Figure("worstMiss"), 1e-4);
    }

    [Fact]
    public void A_crank_traces_an_open_curve_with_a_part_of_its_turn()
    {
        var assessment = Assess(Turning, Enumerable.Range(0, 101).Select(row => OnCircle(0, 10, 200 + 1.3 * row)));
        Assert.InRange(assessment.Figure("worstMiss"), 0, 1e-3);
    }

    [Fact]
    public void A_detour_between_the_rows_counts_for_a_curve_and_not_for_points()
    {
        var square = Enumerable.Range(0, 4).Select(corner => OnCircle(0, 10, 90 * corner)).ToList();

        Assert.InRange(Assess(Turning, square, "points").Figure("worstMiss"), 0, 1e-6);
        Assert.Equal(10 - 10 / Math.Sqrt(2), Assess(Turning, square).Figure("worstMiss"), 1e-3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_four_bar_is_found_again_from_its_curve(bool rocks)
    {
        var (text, size) = new PlantedTask("four-bar", 11, rocks).Job(300);
        var result =
            LinkageRuns.Run(Job.FromJson($"{text}match: curve\nsearch: {{seed: 1, islands: 2, evaluations: 200000}}"));

        Assert.InRange(result.Figure("worstMiss"), 0, 2e-4 * size);
        Assert.Empty(result.Front);
    }

    /// <summary>
    /// Each of three holes, one in the frame and two in the crank, moves the tip one for one along each axis.
    /// </summary>
    [Fact]
    public void The_sensitivity_of_a_crank_s_tip_is_the_root_of_six()
    {
        var assessment = Assess($"{Turning}\ntradeOff: sensitivity", [new(10, 0), new(0, 10), new(-10, 0)], "points");
        Assert.Equal(Math.Sqrt(6), assessment.Figure("sensitivity"), 1e-5);
    }

    private static Complex OnCircle(Complex centre, double radius, double degrees) =>
        centre + Complex.FromPolarCoordinates(radius, double.DegreesToRadians(degrees));

    private static Assessment Assess(string drawing, IEnumerable<Complex> rows, string match = "curve")
    {
        var cells = rows.Select(row => FormattableString.Invariant($"[{row.Real}, {row.Imaginary}]"));
        var mechanism = Job.FromJson($"{drawing}\nmatch: {match}\ntargets: [{string.Join(", ", cells)}]").Mechanism;
        return mechanism.Assess(mechanism.DesignOf(mechanism.Specification.Drawing!)!);
    }
}
