using System.Text;
using Atoll.Jobs.Curves;

namespace Atoll.Jobs.Tests.Curves;

/// <summary>What ezdxf does not write. The tags are given on one line, with spaces between them.</summary>
public class DxfReaderTests
{
    private const string Square = "10 0 20 0 10 9 20 0 10 9 20 9 10 0 20 9";

    [Fact]
    public void A_closed_spline_with_an_open_one_s_knots_is_periodic()
    {
        var job = Read($"0 SPLINE 70 11 71 2 40 0 40 0 40 0 40 1 40 2 40 2 40 2 {Square}");
        Assert.Contains("closed curve from part.dxf: size 9 × 9", job.Notes[0], StringComparison.Ordinal);
        Assert.Contains(new(4.5, 9), job.Points());
    }

    [Fact]
    public void A_closed_spline_through_points_has_no_corner()
    {
        var points = Read("0 SPLINE 70 1 11 9 21 0 11 0 21 9 11 -9 21 0 11 0 21 -9").Points();
        Assert.All(points, point => Assert.InRange(point.Length, 8.7, 9 + 1e-9));
        Assert.InRange(points[0].Bend(points[^1], points[1]), 0, 0.01);
    }

    [Fact]
    public void Curves_stop_where_three_ends_meet()
    {
        const string Fork = "0 LINE 10 0 20 0 11 9 21 0 0 LINE 10 9 20 0 11 9 21 5 0 LINE 10 9 20 0 11 15 21 -5";
        RefusalAssert.Says(() => Read(Fork), "3 curves");
        Assert.Equal(new Vector3D(15, -5), Read(Fork, "table.curve=1+3").Points()[^1]);
        RefusalAssert.Says(() => Read(Fork, "table.curve=all"), "ends meet in pairs");
    }

    [Fact]
    public void Loose_points_are_a_curve_only_if_nothing_else_is()
    {
        const string Points = "0 POINT 10 0 20 0 0 POINT 10 5 20 1 0 POINT 10 7 20 6";
        Assert.Equal([new(0, 0), new(5, 1), new(7, 6)], Read(Points).Points());
        Assert.Contains("Ignored: 3 POINTs.", Read($"{Points} 0 CIRCLE 40 5").Notes);
    }

    [Theory]
    [InlineData("0 CIRCLE 40 wide", "line 8", "group 40", "'wide'")]
    [InlineData("0 CIRCLE forty 5", "line 7", "group code")]
    [InlineData("0 SPLINE 71 99 " + Square, "degree 99")]
    [InlineData("0 SPLINE 71 2 40 0 40 1 " + Square, "2 knots, but must have 7")]
    [InlineData("0 SPLINE 41 1 41 0 41 1 41 1 " + Square, "weight above 0")]
    [InlineData("0 MTEXT 0 INSERT 2 elsewhere", "no curve, only 1 MTEXT item, 1 outside or missing block")]
    [InlineData("0 INSERT 2 A 0 ENDSEC 0 SECTION 2 BLOCKS 0 BLOCK 2 a 0 INSERT 2 a", "contain itself")]
    [InlineData("0 INSERT 2 a 70 30000 71 30000 0 ENDSEC 0 SECTION 2 BLOCKS 0 BLOCK 2 a", "200,000 elements")]
    public void A_fault_is_named(string tags, params string[] parts) => RefusalAssert.Says(() => Read(tags), parts);

    [Theory]
    [InlineData("0 SPLINE 70 0 71 2 40 0 40 0 40 0 40 1 40 2 40 2 40 2 41 1 41 2 41 1 41 1 " + Square)]
    [InlineData("0 INSERT 2 a 41 2 50 30 70 1 0 ENDSEC 0 SECTION 2 BLOCKS 0 BLOCK 2 a 0 ARC 40 9 50 0 51 90 230 1 "
        + "0 LWPOLYLINE 10 0 20 9 42 0.5 10 -9 20 0 0 SPLINE 11 -9 21 0 11 0 21 -5 11 9 21 0 12 0 22 -1")]
    public void A_damaged_drawing_is_read_or_refused_cleanly(string tags) =>
        DamagedInput.AreClean(Bytes(tags), "part.dxf", 300);

    private static byte[] Bytes(string tags) => Encoding.UTF8.GetBytes(
        $"0 SECTION 2 ENTITIES {tags} 0 ENDSEC 0 EOF".Replace(" ", "\r\n", StringComparison.Ordinal));

    private static Job Read(string tags, params string[] options) => Upload.Of(Bytes(tags), "part.dxf", options);
}
