using System.Globalization;
using System.Text;
using Atoll.Jobs.Files;
using Atoll.Jobs.Tables;
using Atoll.Mechanisms.Model;
using CsCheck;

namespace Atoll.Jobs.Tests.Tables;

public class TableReaderTests
{
    private const string Clean = "x,y\n-27,0.0015\n1.5,2.25\n3,1200.5\n";

    private static readonly Target[] Points =
        [new() { X = -27, Y = 0.0015 }, new() { X = 1.5, Y = 2.25 }, new() { X = 3, Y = 1200.5 }];

    [Theory]
    [InlineData(Clean)]
    [InlineData("```csv\n" + Clean + "```\n")]
    [InlineData("x\ty\r\n-27\t0.0015\r\n1.5\t2.25\r\n3\t1200.5")]
    [InlineData("x;y\r-27;1,5E-3\r1,5;2,25\r3;1200,5\r")]
    [InlineData("x;y\n-27;0,0015\n1,5;2,25\n3;1.200,5")]
    [InlineData("x;y\n-27;0,0015\n1,5;2,25\n3;1\u00A0200,5")]
    [InlineData("x,y\n-27,0.0015\n1.5,2.25\n3,\"1,200.5\"")]
    [InlineData("\"x\",\"y\"\n\"-27\",\"0,0015\"\n\"1,5\",\"2,25\"\n\"3\",\"1200,5\"")]
    [InlineData("  x      y\n-27.   .0015\n  1.5  +2.25  # the top\n  3    1.2005e3\n")]
    [InlineData("-27 0,0015\n1,5 2,25\n3 1200,5")]
    [InlineData("-27, 0.0015\n1.5, 2.25\n3, 1200.5")]
    [InlineData("-27,\t0.0015\n1.5,\t2.25\n3,\t1200.5")]
    [InlineData("sep=|\nx|y\n\u221227|0.0015\n1.5|2.25\n3|1200.5")]
    [InlineData("# a 5\" leg\nFoot path, rev 2,,\n,,\n\nX,Y,\n-27,0.0015,\n\n# halfway\n1.5,2.25,,\n3,1200.5,\n,,\n")]
    [InlineData("Foot path of 2024\n-27 0.0015\n1.5 2.25\n3 1200.5")]
    [InlineData("x and y of the foot\nx y\n-27 0.0015\n1.5 2.25\n3 1200.5")]
    [InlineData("# y x\n0.0015 -27\n2.25 1.5\n1200.5 3")]
    [InlineData("#,y,x\n1,0.0015,-27\n2,2.25,1.5\n3,1200.5,3")]
    [InlineData(",x,y\n0,-27,0.0015\n1,1.5,2.25\n2,3,1200.5")]
    [InlineData("1,-27,0.0015\n2,1.5,2.25\n3,3,1200.5")]
    [InlineData("heel,-27,0.0015\n\"mid, high\",1.5,2.25\ntoe,3,1200.5")]
    [InlineData("Name,Position Y,Position X,speed\n\"two\nlines\",0.0015,-27,9\nb,2.25,1.5,9\nc,1200.5,3,9")]
    [InlineData("X (mm) Y (mm)\n-27 0.0015\n1.5 2.25\n3 1200.5")]
    [InlineData("x,y\n[mm],[mm]\n-27,0.0015\n1.5 mm,2.25mm\n3,1200.5")]
    [InlineData("x,y\n-27,0.0015\n1.5,2.25\n3,1200.5\n-27,0.0015")]
    [InlineData("x,y,z\n-27,0.0015,4\n1.5,2.25,4\n3,1200.5,4")]
    [InlineData("-27 0.0015 0\n1.5 2.25 0\n3 1200.5 -0")]
    public void Every_form_gives_the_clean_points(string text) =>
        Assert.Equal(Points, Read(text).InPlane("four-bar").Rows.Select(row => row.Target with { Label = null }));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Every_encoding_gives_the_same_text(string name, bool marked)
    {
        var encoding = TextDecoder.FindEncoding(name)!;
        byte[] bytes =
            [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("label,x,y,crank\r\nSchlüssel,1,2,30°\r\n")];
        var table = TargetFile.Read(bytes, "t.csv", new());
        Assert.Equal(new Target { Label = "Schlüssel", X = 1, Y = 2, Crank = 30 }, table.Rows.Single().Target);
        Assert.Equal(
            name == "windows-1252", table.Notes.Any(note => note.Contains("Windows-1252", StringComparison.Ordinal)));
    }

    [Fact]
    public void Another_code_page_can_be_named()
    {
        var cyrillic = TextDecoder.FindEncoding("cp1251")!;
        var table = TargetFile.Read(cyrillic.GetBytes("label;x;y\nпятка;1;2"), "t.csv", new() { Encoding = cyrillic });
        Assert.Equal("пятка", table.Rows[0].Target.Label);
    }

    [Fact]
    public void Units_angles_flags_and_free_cells_are_read_and_reported()
    {
        var table = Read(
            "No;X [Millimeters];y_mm;Crank angle "
            + "(rad);rocker;Dwell;weight\n1;1;2;3,141592653589793;45°;yes;2\n2;;;0;-10;;\n");
        Target[] expected = [new() { X = 1, Y = 2, Crank = 180, Output = 45, Dwell = true, Weight = 2 },
            new() { Crank = 0, Output = -10 }];
        Assert.Equal(expected, table.Rows.Select(row => row.Target));
        Assert.Equal("mm", table.LengthUnit);
        Assert.Equal(
            [
                "Read 2 rows from t.csv: columns x, y, crank, output, dwell, "
                + "weight; lengths in mm; angles in deg and rad; decimal commas.",
                "Ignored: column 'No'.",
                "Empty, and so left free: x in line 3, y in line 3.",
            ],
            table.Notes);
    }

    [Theory]
    [InlineData(360, 3)]
    [InlineData(300, 4)]
    public void A_last_point_closes_the_curve_only_after_a_whole_turn(int crank, int rows) =>
        Assert.Equal(rows, Read($"x,y,crank\n0,0,0\n1,0,90\n1,1,180\n0,0,{crank}").Rows.Count);

    [Theory]
    [InlineData("x,y\n1,2\n3,abc", "t.csv, line 3", "y is 'abc'", "must be a finite number")]
    [InlineData("x,y\n1,2\nNaN,4", "line 3", "'NaN'")]
    [InlineData("NaN,NaN\n1,2\n3,4", "line 1", "'NaN'")]
    [InlineData("0.5,abc\n1,2\n3,4", "line 1", "'abc'")]
    [InlineData("x,y\n1,2\n#N/A,4", "line 3", "'#N/A'")]
    [InlineData("x,y\n1,1e999", "line 2", "finite")]
    [InlineData("x,y\n1,1e200", "line 2", "1E+12")]
    [InlineData("label,x,y\n\"a\nb\",1,2\nc,1,?", "line 4", "'?'")]
    [InlineData("x,y\n1,2\nTotal,", "line 3", "'Total'")]
    [InlineData("label,x,y\na,1,2\nb,3,4\nTotal,4,6", "line 4", "summary")]
    [InlineData("n,x,y\n1,1,2\n2,,\n3,2,2", "line 3", "no target")]
    [InlineData("x,y\n1,5,2,5\n3,5,4,5", "line 2", "Decimal commas")]
    [InlineData("x\ty\n1,234\t2\n5,678\t3", "line 2", "ambiguous", "--decimal")]
    [InlineData("x;y\n1.234;2,5", "line 2", "ambiguous", "--decimal")]
    [InlineData("x;y\n1,5;2\n3.5;2", "line 3", "decimal point", "line 2")]
    [InlineData("1.5,2,30\n2.5,3,60\n4,1,90", "line 1", "no header", "--columns")]
    [InlineData("0,1,5\n1,4,5\n2,2,5", "no header", "--columns")]
    [InlineData("0,1,2,4,5,5.5\n0,2,3,3,2,1", "no header", "a target is a row")]
    [InlineData("up,along\n1,2\n3,4", "line 1", "'up', 'along'", "--columns")]
    [InlineData("x,y,crnak\n1,2,3", "line 1", "Did you mean 'crank'?")]
    [InlineData("x,y,crank,input\n1,2,3,4", "two columns give crank")]
    [InlineData("x (mm),y (cm)\n1,2", "line 1", "cm", "mm")]
    [InlineData("x,y,crank (gon)\n1,2,3", "'gon'", "deg or rad")]
    [InlineData("x,y,crank (rad)\n1,2,3°", "line 2", "rad")]
    [InlineData("x y crank\n1 2 3\n4 5", "line 3", "spaces cannot show")]
    [InlineData("x,y,label\n1,2,\"a\n3,4,b\n5,6,c", "line 2", "quotation mark")]
    [InlineData("x,y,label\n1,2,\"a\n3,4,\"b\n5,6,c", "line 2", "quotation mark")]
    [InlineData("1,2\nx,y\n3,4", "line 1", "before the header")]
    [InlineData("x,y,weight\n1,2,-1", "line 2", "weight is -1")]
    [InlineData("x,y,z\n1,2,0\n3,4,1", "line 3", "spherical", "--columns")]
    [InlineData("x,y\n", "line 1", "no row")]
    [InlineData("", "t.csv", "no targets")]
    [InlineData("GIF89a\0\0 and more", "a GIF picture")]
    [InlineData("\u0001\u0002\0 and more", "not text")]
    public void What_is_wrong_or_ambiguous_is_refused_with_its_line(string text, params string[] parts) =>
        RefusalAssert.Says(() => Read(text).InPlane("four-bar"), parts);

    [Theory]
    [InlineData('.', 1234)]
    [InlineData(',', 1.234)]
    public void The_decimal_mark_can_be_given(char mark, double x) =>
        Assert.Equal(x, Read("x\ty\n1,234\t2", new() { DecimalMark = mark }).Rows[0].Target.X);

    [Fact]
    public void Too_much_is_refused_and_the_limit_itself_is_read()
    {
        var rows = string.Concat(Enumerable.Range(0, InputLimits.Targets).Select(index => $"{index},1\n"));
        Assert.Equal(InputLimits.Targets, Read(rows).Rows.Count);
        RefusalAssert.Says(() => Read(rows + rows), "100,000");
        RefusalAssert.Says(() => Read(new string('\n', InputLimits.Lines + 1)), "lines");
        RefusalAssert.Says(() => Read(new string(',', 1 << 20)), "line 1", "longer than");
        RefusalAssert.Says(() => Read(string.Join(',', Enumerable.Repeat(1, 2000))), "1,024");
    }

    [Fact]
    public void Any_points_in_any_dialect_come_back_to_the_bit()
    {
        var number =
            Gen.OneOf(Gen.Double[-1e6, 1e6], Gen.Double[-1e-6, 1e-6], Gen.Int[-999, 999].Select(whole => whole / 4.0));
        var dialect = Gen.OneOf(
            (",", "."), (", ", "."), (";", "."), (";", ","), ("\t", "."), ("\t", ","), ("  ", "."), (" ", ","));
        var tables = Gen.Select(
            Gen.Select(number, number).Array[1, 12], dialect, Gen.OneOf("\n", "\r\n", "\r"), Gen.Bool, Gen.Bool,
            Gen.OneOf(Encoding.UTF8, Encoding.Unicode, Encoding.ASCII));
        DamagedInput.ForAll(tables, 1500, sample =>
        {
            var (drawn, (delimiter, mark), end, header, labels, encoding) = sample;

            // The last point settles the decimal mark, and never closes the curve.
            (double X, double Y)[] points = [.. drawn, (1234567.5, 0.5)];
            var lines =
                points.Select(point => $"{(labels ? $"p{delimiter}" : "")}{Write(point.X)}{delimiter}{Write(point.Y)}");
            var text =
                string.Join(end, header ? lines.Prepend($"{(labels ? $"label{delimiter}" : "")}X{delimiter}Y") : lines);
            var table = TargetFile.Read(
                [.. encoding.GetPreamble(), .. encoding.GetBytes(text)], "t.csv", new() { Order = "given" });
            Assert.Equal(points, table.Rows.Select(row => (row.Target.X!.Value, row.Target.Y!.Value)));

            string Write(double value) =>
                value.ToString(CultureInfo.InvariantCulture).Replace(".", mark, StringComparison.Ordinal);
        });
    }

    [Theory]
    [InlineData("Title\nlabel;X (mm);Y (mm);crank [deg]\n\"a\";1,5;2;0\nb;-3;4E-1;30\n# note\nc;5;6;60\n")]
    [InlineData("# x y\n1.5 2\n-3 4e-1\n5 6\n")]
    [InlineData("1,1.5,2\n2,-3,4e-1\n3,5,6\n")]
    public void A_damaged_table_is_read_or_refused_cleanly(string text) => DamagedInput.ForAll(
        DamagedInput.Of(Encoding.UTF8.GetBytes(text)), 1500,
        bytes => Assert.True(RefusalAssert.IsCleanOrAbsent(() => TargetFile.Read(bytes, "t.csv", new()), "t.csv")));

    private static TargetTable Read(string text, TableOptions? options = null) =>
        TargetFile.Read(Encoding.UTF8.GetBytes(text), "t.csv", options ?? new());
}
