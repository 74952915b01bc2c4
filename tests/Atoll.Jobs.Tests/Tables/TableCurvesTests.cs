using System.Text;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Curves;

namespace Atoll.Jobs.Tests.Tables;

public class TableCurvesTests
{
    private static readonly List<Vector3D> Toe = CouplerCurves.Draw(new(1), 12), Knee = CouplerCurves.Draw(new(2), 12);

    [Theory]
    [InlineData(0, 30, 0, 2)]
    [InlineData(60, -25, 90, 2)]
    [InlineData(10, 60, 90, 1)]
    public void Open_lines_with_nothing_between_are_two_unless_a_straight_stretch_joins_them(
        double x, double y, double degrees, int curves)
    {
        // A quarter circle that ends at (10, 10), heading up, and then a line.
        var arc = Enumerable.Range(0, 10).Select(step => (X: 10 * double.SinPi(step / 18.0),
            Y: 10 - 10 * double.CosPi(step / 18.0)));
        var line = Enumerable.Range(0, 8).Select(step => (X: x + 2 * step * double.CosPi(degrees / 180),
            Y: y + 2 * step * double.SinPi(degrees / 180)));
        var text = string.Concat(arc.Concat(line).Select(each => $"{each.X:F3},{each.Y:F3}\n"));

        if (curves == 2)
            RefusalAssert.Says(() => Upload.Of(text, "lines.csv"), "there are 2 curves", "--curve all");
        Assert.Equal(curves == 2 ? 8 : 18, Upload.Of(text, "lines.csv", $"table.curve={curves}").Targets.Count);
    }

    /// <summary>The file, and what chooses its second curve by name, if anything does.</summary>
    public static TheoryData<string, string?> Layouts => new()
    {
        { "toe,,knee,\nX,Y,X,Y\n" + Beside("{1},{2},{3},{4}"), "Knee" },
        { "#multi:\n\ttoe\t\tknee\nt\tx\ty\tx\ty\n" + Beside("{0}\t{1}\t{2}\t{3}\t{4}"), "knee" },
        { "toe;;;knee\nt;x;y;t;x;y\n" + Beside("{0};{1};{2};{0};{3};{4}").Replace('.', ','), "knee" },
        { "t,x_{mass A},y_{mass A},x_{mass B},y_{mass B}\n" + Beside("{0},{1},{2},{3},{4}"), "mass B" },
        { "frame,toe_x_mm,toe_y_mm,knee_x_mm,knee_y_mm\n" + Beside("{0},{1},{2},{3},{4}"), "knee" },
        { "Toe/0/X (px);Knee/0/X (px);Toe/0/Y (px);Knee/0/Y (px)\n" + Beside("{1};{3};{2};{4}"), "Knee/0" },
        { "# Ax Ay Bx By\n" + Beside("{1} {2} {3} {4}"), "B" },
        { "x1,y1,x2,y2\n" + Beside("{1},{2},{3},{4}"), null },
        { "X,Y,X.1,Y.1\n" + Beside("{1},{2},{3},{4}"), null },
        {
            "scorer,net,net,net,net,net,net\nbodyparts,toe,toe,toe,knee,knee,knee\n"
                + "coords,x,y,likelihood,x,y,likelihood\n" + Beside("{0},{1},{2},0.9,{3},{4},0.8"),
            "knee"
        },
        { "x,y\n" + Toe.Lines() + "\n" + Knee.Lines(), null },
        { Toe.Lines() + "NaN,NaN\n" + Knee.Lines(), null },
        { Toe.Lines() + Knee.Lines(), null },
        { "# toe\n" + Toe.Lines() + "# knee\n" + Knee.Lines(), "knee" },
        { "Curve 1\n" + Beside("{1} {2}") + "Curve 2\n" + Beside("{3} {4}"), "curve 2" },
        { "toe\nx,y\n" + Toe.Lines() + "knee\ny,x\n" + Beside("{4},{3}"), "knee" },
        { "Track\ntoe\nin cm\nx,y\n" + Toe.Lines() + "Track\nknee\nin cm\nx,y\n" + Knee.Lines(), "knee" },
        { "x,y,x,y,x,y\n" + Beside("{1},{2},{3},{4},5,"), null },
        { "t,x,y\n" + Beside("{0},{1},{2}") + Beside("{0},{3},{4}"), null },
        { Beside("{0} {1} {2}") + Beside("{0} {3} {4}"), null },
        { "track,x,y\n" + Beside("0,{1},{2}") + Beside("7,{3},{4}"), "track 7" },
        { "t,id,x,y\n" + Beside("{0},a,{1},{2}\n{0},b,{3},{4}"), "b" },
        { "part,x,y\n" + Beside("toe,{1},{2}\nknee,{3},{4}"), "knee" },
        { "name,x,y\n" + Beside("toe,{1},{2}") + Beside("knee,{3},{4}"), "knee" },
    };

    /// <summary>Each would be taken for several curves, if its points did not show that it is one.</summary>
    public static TheoryData<string> SingleCurves =>
    [
        "x,y\n" + Toe[..6].Lines() + "\n# swing\n" + Toe[6..].Lines(),
        "x,y\n" + Beside("{1},{2}\n"),
        "phase,x,y\n" + Toe.Lines((point, index) => $"{(index < 5 ? "stance" : "swing")},{point.X},{point.Y}"),
        "x,y,side\n" + Toe.Lines((point, index) => $"{point.X},{point.Y},{index % 2}"),
        "t,x,y\n" + Toe.Lines((point, index) => $"{(index + 5) % 12},{point.X},{point.Y}"),
        "t,toe_x,toe_y\n" + Beside("{0},{1},{2}"),
        "t,x,y,vx,vy\n" + Beside("{0},{1},{2},{3},{4}"),
        "'X (mm)' 'Y (mm)'\n" + Beside("'{1}' '{2}'"),
        Beside("{1}mm\t0mm\t{2}mm"),
        ",0,1\n" + Beside("{0},{1},{2}"),
        "open\narclength\nbegin section ! 1\nbegin curve ! 1\n" + Beside("{0} {1} 0 {2}"),
        Beside("-4.5 {1} {2}"),
        "x,y,z\n" + Beside("{1},2.00000{0},{2}"),
    ];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Several_curves_are_listed_and_chosen(string text, string? name)
    {
        var listed = Assert.Throws<InputException>(() => Read(text)).Choices;
        Assert.Equal(["1", "2"], listed.Select(choice => choice.Value));
        Assert.Equal(Toe, Read(text, "table.curve=1").Points());
        Assert.Equal(Knee, Read(text, $"table.curve={name ?? "2"}").Points());
    }

    [Theory]
    [MemberData(nameof(SingleCurves))]
    public void One_curve_stays_one(string text) => Assert.Equal(Toe, Read(text).Points());

    [Theory]
    [InlineData(",")]
    [InlineData("NaN,NaN")]
    public void A_curve_may_end_early_or_miss_a_frame(string absent)
    {
        var text = "x,y,x,y\n" + Toe.Lines((toe, index) =>
            $"{toe.X},{toe.Y},{(index is 4 or > 9 ? absent : $"{Knee[index].X},{Knee[index].Y}")}");
        var job = Read(text, "table.curve=2");
        Assert.Equal([.. Knee[..4], .. Knee[5..10]], job.Points());
        Assert.Contains("Left out 1 row in which this curve has no point.", job.Notes);
    }

    [Fact]
    public void Parts_are_joined_when_asked()
    {
        var text = "x,y\n" + Toe[..6].Lines() + "x,y\n" + Toe[6..].Lines();
        RefusalAssert.Says(() => Read(text), "--curve all");
        Assert.Equal(Toe, Read(text, "table.curve=all").Points());
        Assert.Equal([.. Toe[6..], .. Toe[..6]], Read(text, "table.curve=2+1").Points());
    }

    [Theory]
    [InlineData("3", "2 curves, counted from 1, and none is 3")]
    [InlineData("0", "counted from 1")]
    [InlineData("kne", "Did you mean 'knee'?")]
    public void A_wrong_choice_lists_the_curves(string curve, string part) => RefusalAssert.Says(
        () => Read("toe,,knee,\nX,Y,X,Y\n" + Beside("{1},{2},{3},{4}"), $"table.curve={curve}"),
        part, "--curve 1 (toe");

    [Theory]
    [InlineData("toe,,knee\nt,x,y,x,y\n1,1,2,3,4\n2,2,3,5,5\n3,4,3,6,9\n")]
    [InlineData("# a\n1 0 0\n2 1 0\n3 1 1\n4 0 2\n\n\nb\n1 9 9\n2 8 9\n3 8 7\n4 7 7\n")]
    [InlineData("id,t,Ax,Ay\na,1,0,0\nb,1,5,5\na,2,1,0\nb,2,6,5\na,3,1,1\nb,3,6,6\nx,y\n1,2\n")]
    public void A_damaged_table_is_read_or_refused_cleanly(string text)
    {
        DamagedInput.AreClean(Encoding.UTF8.GetBytes(text), "t.csv", 150);
        DamagedInput.AreClean(Encoding.UTF8.GetBytes(text), "t.csv", 150, "table.curve=2");
    }

    /// <summary>A line for each step: its number, the toe's x and y, and the knee's.</summary>
    private static string Beside(string format) => Toe.Lines((toe, index) =>
        string.Format(null, format, index, toe.X, toe.Y, Knee[index].X, Knee[index].Y));

    private static Job Read(string text, params string[] options) => Upload.Of(text, "t.csv", options);
}
