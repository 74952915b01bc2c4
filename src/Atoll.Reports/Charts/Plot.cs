using Atoll.Evolution.Settings;
using Atoll.Reports.Formatting;

namespace Atoll.Reports.Charts;

/// <summary>A chart of one or more series on two axes. All its text is plain, and is escaped when drawn.</summary>
internal sealed record Plot(string Title, string XLabel, string YLabel, IReadOnlyList<PlotSeries> Series)
{
    /// <summary>Zero and below lie on the axis's lower end. An axis with no positive value stays linear.</summary>
    public bool LogX { get; init; }

    public bool LogY { get; init; }

    /// <summary>The x axis counts things, so its ticks are whole numbers.</summary>
    public bool WholeX { get; init; }

    /// <summary>A unit is as long on both axes, so that a shape is true.</summary>
    public bool ToScale { get; init; }

    /// <summary>Stretches of the x axis to shade.</summary>
    public IReadOnlyList<Interval> Shaded { get; init; } = [];

    public string ShadedName { get; init; } = "";

    /// <summary>A level on the y axis, drawn dashed.</summary>
    public double? Limit { get; init; }

    public string LimitName { get; init; } = "Limit";

    /// <summary>Points that the page's script makes into buttons.</summary>
    public IReadOnlyList<PlotMark> Marks { get; init; } = [];

    /// <summary>Adds a hidden vertical line for the page's script to move along the x axis.</summary>
    public bool Cursor { get; init; }

    /// <summary>In pixels, at which the text is 12 high. The legend adds to the height.</summary>
    public int Width { get; init; } = 400;

    public int Height { get; init; } = 240;

    /// <summary>An element that needs no style sheet, so it can also be saved as a file.</summary>
    public string ToSvg() => new PlotWriter(this).Write();

    /// <summary>With the title as its caption. Several go in an element of the class <c>charts</c>.</summary>
    public string ToFigure() => $"<figure><figcaption>{Markup.Escape(Title)}</figcaption>{ToSvg()}</figure>\n";
}

/// <param name="Shows">Which of the page's designs a click on it shows.</param>
/// <param name="Colour">A place in the palette.</param>
internal sealed record PlotMark(double X, double Y, string Label, int Shows, int Colour);

internal enum SeriesStyle
{
    Line,

    /// <summary>Each value holds until the next x.</summary>
    Steps,
    Dots,

    /// <summary>A bar from zero for each value.</summary>
    Bars,
}

/// <summary>A point that is not finite leaves a gap.</summary>
internal sealed record PlotSeries(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    public SeriesStyle Style { get; init; }

    /// <summary>
    /// With <see cref="Upper"/>, the edges of a band round the line, such as its quartiles; one for each x.
    /// </summary>
    public IReadOnlyList<double> Lower { get; init; } = [];

    public IReadOnlyList<double> Upper { get; init; } = [];

    /// <summary>A place in the palette; by default the series' own place in the plot.</summary>
    public int? Colour { get; init; }
}
