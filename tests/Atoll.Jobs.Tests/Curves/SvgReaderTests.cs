using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Atoll.Jobs.Curves;
using Atoll.Jobs.Files;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.Curves;

public class SvgReaderTests
{
    private const string Pentagon = "<polygon points='10,10 50,10 60,40 30,70 0,40'/>";

    private static readonly Vector3D[] Vertices = [new(10, 90), new(50, 90), new(60, 60), new(30, 30), new(0, 60)];

    [Theory]
    [InlineData(Pentagon)]
    [InlineData("<polyline points='10 10,50 10,60 40,30 70,0 40,10 10'/>")]
    [InlineData("<path d='m10 10h40l10 30-30 30-3e1-30z'/>")]
    [InlineData("<path d='M10,10 C10,10 50,10 50,10 L60,40 30,70 0,40 Z'/>")]
    [InlineData("<g transform='translate(10)'><g transform='scale(2,-1) rotate(90 0 0)'>"
        + "<polygon points='-10,0 -10,-20 -40,-25 -70,-10 -40,5'/></g></g>")]
    [InlineData("<polygon style='transform:translate(5px,0) skewX(45deg)' points='-5,10 35,10 15,40 -45,70 -45,40'/>")]
    [InlineData("<polygon transform='rotate(180)' transform-origin='center' points='90,90 50,90 40,60 70,30 100,60'/>")]
    [InlineData("<svg x='10' width='50' height='90' viewBox='0 0 5 5' preserveAspectRatio='xMinYMin'>"
        + "<polygon points='0,1 4,1 5,4 2,7 -1,4'/></svg>")]
    [InlineData("<defs><symbol id='s'><polygon points='0,0 40,0 50,30 20,60 -10,30'/></symbol></defs>"
        + "<use href='#s' x='10' y='10'/>")]
    [InlineData("<line x1='10' y1='10' x2='50' y2='10'/><path d='M0 40L30 70'/><line x1='60' y1='40' x2='50' y2='10'/>"
        + "<path d='M60 40L30 70'/><path d='M0 40L10 10'/>")]
    [InlineData("<rect width='100%' height='100%' fill='white'/><text>Foot</text><image href='a.png'/>" + Pentagon)]
    [InlineData("<style>/* } */.a,.b{display:none}</style><circle class='x b' r='5'/><rect width='9' height='9' "
        + "fill='none'/><g visibility='hidden'><circle r='1'/></g><clipPath><circle r='2'/></clipPath>" + Pentagon)]
    [InlineData("<switch><foreignObject requiredExtensions='x'/><g>" + Pentagon + "</g><circle r='3'/></switch>")]
    public void Every_way_to_draw_a_polygon_gives_its_vertices(string body) =>
        CurveAssert.Same(Vertices, Read(body).Points(), 1e-9);

    [Theory]
    [InlineData("<ellipse cx='50' cy='50' rx='40' ry='20'/>", 0, 360)]
    [InlineData("<circle r='20' transform='matrix(2 0 0 1 50 50)'/>", 0, 360)]
    [InlineData("<rect x='10' y='30' width='80' height='40' rx='99'/>", 0, 360)]
    [InlineData("<path d='M90 50A40 20 0 0 0 50 30'/>", 0, 90)]
    [InlineData("<path d='M90 50A20 40 90 1 1 50 30'/>", 90, 360)]
    [InlineData("<path d='M90 50a40 20 0 10-40 20'/>", 0, 270)]
    [InlineData("<path d='M90 50A4 2 0 0 1 10 50'/>", 180, 360)]
    public void An_arc_follows_its_ellipse(string body, int from, int to) => CurveAssert.Follows(
        [.. Enumerable.Range(2 * from, 2 * (to - from) + 1).Select(step => double.SinCosPi(step / 360.0))
            .Select(turn => new Vector3D(50 + 40 * turn.CosPi, 50 + 20 * turn.SinPi))],
        Read(body).Points(), to - from == 360);

    [Theory]
    [InlineData("M0 50Q25 0 50 50T100 50")]
    [InlineData("m0 50c16.66667-33.33333 33.33333-33.33333 50 0s33.33333 33.33333 50 0")]
    public void Smooth_commands_mirror_their_handles(string data) => CurveAssert.Follows(
        [.. Enumerable.Range(0, 1001).Select(step => step / 10.0)
            .Select(x => new Vector3D(x, 50 + (x < 50 ? x * (50 - x) : (x - 50) * (x - 100)) / 25))],
        Read($"<path d='{data}'/>").Points(), false);

    [Theory]
    [InlineData(64)]
    [InlineData(12, "table.samples=12")]
    public void Sampling_keeps_corners_and_extremes(int count, params string[] options)
    {
        var points = Read("<path d='M10 90H83L75 60A25 25 0 0 0 25 60Z'/>", options).Points();
        Assert.InRange(points.Count, 0.8 * count, 1.5 * count);
        Assert.All<Vector3D>(
            [new(10, 10), new(83, 10), new(75, 40), new(50, 65), new(25, 40)],
            kept => Assert.InRange(points.Min(kept.DistanceTo), 0, 1e-4));
    }

    [Fact]
    public void A_rectangle_is_a_shape_and_not_four_points() =>
        Assert.Equal(64, Read("<rect width='30' height='10'/>").Targets.Count);

    [Theory]
    [InlineData("width='200mm' height='200mm' viewBox='0 0 100 100'", "mm", 2)]
    [InlineData("width='4in' viewBox='0,0,100,100'", "in", 0.04)]
    [InlineData("width='72pt' height='72pt' viewBox='0 0 100 100'", "mm", 0.254)]
    [InlineData("width='300' height='300' viewBox='0 0 100 100'", "px", 3)]
    [InlineData("width='100%' height='100%' viewBox='0 0 100 100'", null, 1)]
    [InlineData("width='2.6458333333cm' height='2.6458333333cm'", "cm", 2.54 / 96)]
    public void Real_size_comes_from_the_width_and_the_viewBox(string page, string? unit, double scale)
    {
        var job = Upload.Of($"<svg {page}>{Pentagon}</svg>", "page.svg");
        CurveAssert.Same([.. Vertices.Select(vertex => scale * vertex)], job.Points(), 1e-9);
        Assert.Equal(unit, job.LengthUnit);
    }

    [Fact]
    public void Illustrator_s_abbreviations_are_read_from_packed_UTF_16()
    {
        var text = "<?xml version='1.0' encoding='utf-16'?><!DOCTYPE svg [<!ENTITY ns 'http://www.w3.org/2000/svg'>"
            + $"<!ENTITY st0 \"font:'A'\">]><svg xmlns='&ns;' viewBox='0 0 1 100' style='&st0;'>{Pentagon}</svg>";
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
            stream.Write([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]);
        Assert.Equal(Vertices, Upload.Of(packed.ToArray(), "packed.svgz").Points());
    }

    [Fact]
    public void Paths_that_touch_are_joined_only_when_asked()
    {
        const string Halves =
            "<path id='top' d='M10 10 50 10 60 40'/><g id='rest'><path d='M10 10 0 40 30 70 60 40'/></g>";
        RefusalAssert.Says(() => Read(Halves), "2 curves", "--curve 1 (top, open", "--curve 2 (rest", "--curve all");
        Assert.Equal(new(60, 60), Read(Halves, "table.curve=REST").Points()[^1]);
        Assert.Equal(Vertices, Read(Halves, "table.curve=1+2").Points());
    }

    [Fact]
    public void Scripts_entities_and_links_are_never_run_or_fetched()
    {
        using var folder = new TemporaryFolder();
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var other = new Uri(folder.Write("other.svg", "<circle id='c' r='5'/>")).AbsoluteUri;
        foreach (var address in (string[])[other, $"http://{listener.LocalEndpoint}/other.svg"])
        {
            var prologue = $"<?xml version='1.0'?><?xml-stylesheet href='{address}'?><!DOCTYPE svg SYSTEM '{address}' "
                + $"[<!ENTITY outside SYSTEM '{address}'><!ENTITY % more SYSTEM '{address}'>%more;]>";
            var body = $"<script href='{address}'>alert(1)</script><style>@import url({address});</style>"
                + $"<use href='{address}#c'/><image href='{address}'/><a href='{address}'>{Pentagon}</a>";
            var job = Upload.Of(prologue + Page(body), "links.svg");
            Assert.Equal(Vertices, job.Points());
            Assert.Contains("Ignored: 1 script, 1 outside or broken link, 1 image.", job.Notes);
            RefusalAssert.Says(() => Upload.Of(prologue + Page("&outside;"), "a.svg"), "'outside'", "never fetches");
        }

        Assert.False(listener.Pending());
    }

    [Fact]
    public void What_passes_a_limit_is_refused()
    {
        static string Times(int count, Func<int, string> part) =>
            string.Concat(Enumerable.Range(0, count).Select(part));
        RefusalAssert.Says(() => Read(Times(1000, _ => "<g>")), "nested more than 64");
        RefusalAssert.Says(() => Read("<g id='a'><use href='#a'/></g>"), "contain itself");
        RefusalAssert.Says(
            () => Read(Times(30, level => $"<g id='{level}'><use href='#{level + 1}'/><use href='#{level + 1}'/></g>")),
            "200,000 elements");
        RefusalAssert.Says(
            () => Read($"<path d='M0 0{Times(InputLimits.DrawingPieces + 1, _ => "h1")}'/>"), "segments");
        var laughs = Times(30, level => $"<!ENTITY e{level} '&e{level + 1};&e{level + 1};'>");
        RefusalAssert.Says(() => Upload.Of($"<!DOCTYPE svg [{laughs}]>{Page("&e0;")}", "a.svg"), "more entities");
        var large = $"<!DOCTYPE svg [<!ENTITY e '{new string('x', 1 << 20)}'>]>{Page(Times(9999, _ => "&e;"))}";
        RefusalAssert.Says(() => Upload.Of(large, "a.svg"), "64 MB");
    }

    [Theory]
    [InlineData("\n<path d='M0 0 L5 5 X'/>", "line 2", "d has 'X'")]
    [InlineData("<path d='M0 0 C5 5'/>", "d ends where a finite number")]
    [InlineData("<path d='M0 0 L1e300 5'/>", "1E+12")]
    [InlineData("<circle r='2em'/>", "r is '2em'")]
    [InlineData("<circle r='2' transform='spin(3)'/>", "'spin(3)'")]
    [InlineData("<text>Foot</text><circle r='2' display='none'/>", "no curve, only 1 text, 1 hidden shape")]
    [InlineData("<g>", "not well-formed")]
    public void A_fault_is_named(string body, params string[] parts) => RefusalAssert.Says(() => Read(body), parts);

    [Theory]
    [InlineData("<path d='M10 10h40l10 30q-5 9-9 9t-5 5c-9 9-9 9-16 16s-9-9-15-15A9 20 30 01 0 40z'/>")]
    [InlineData("<g transform='rotate(9 1 2)skewY(5)'><use href='#a' width='9'/></g>"
        + "<symbol id='a' viewBox='0 0 5 5'><rect width='5' height='9%' rx='.1' style='fill:red'/></symbol>")]
    public void A_damaged_drawing_is_read_or_refused_cleanly(string body) =>
        DamagedInput.AreClean(Encoding.UTF8.GetBytes(Page(body)), "damaged.svg", 500);

    private static string Page(string body) =>
        $"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>{body}</svg>";

    private static Job Read(string body, params string[] options) => Upload.Of(Page(body), "drawing.svg", options);
}
