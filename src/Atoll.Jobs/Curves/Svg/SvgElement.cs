using System.Xml;
using System.Xml.Linq;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Curves.Svg;

/// <summary>An element, with what is needed to read its lengths and to say where a fault is.</summary>
/// <param name="Viewport">The width and height of which its percentages are shares, in user units.</param>
internal readonly record struct SvgElement(XElement Node, string Source, Vector3D Viewport)
{
    /// <summary>As CSS fixes it.</summary>
    public const double PixelsPerInch = 96;

    public string Tag => Node.Name.LocalName;

    public InputLocation Location => new(Source, ((IXmlLineInfo)Node).LineNumber);

    /// <summary>Null if the attribute is missing or blank.</summary>
    public string? this[string attribute] =>
        Node.Attribute(attribute)?.Value is { } text && !string.IsNullOrWhiteSpace(text) ? text : null;

    /// <summary>Null for a unit that has no fixed size.</summary>
    public static double? PixelsPer(string unit) => unit switch
    {
        "" or "px" => 1,
        "in" => PixelsPerInch,
        "cm" => PixelsPerInch / 2.54,
        "mm" => PixelsPerInch / 25.4,
        "q" => PixelsPerInch / 101.6,
        "pt" => PixelsPerInch / 72,
        "pc" => PixelsPerInch / 6,
        _ => null,
    };

    public SvgScanner Scan(string attribute) => new(this[attribute] ?? "", attribute, Location);

    /// <summary>Null if it is missing or <c>auto</c>.</summary>
    public (double Number, string Unit)? Measure(string attribute)
    {
        if (this[attribute]?.Trim() is null or "auto")
            return null;
        var scanner = Scan(attribute);
        var measure = (scanner.Number(), scanner.Word());
        return scanner.AtEnd ? measure : throw scanner.Refuse("but must be one length, such as 12.5 or 40mm.");
    }

    /// <summary>In user units.</summary>
    public double? Length(string attribute)
    {
        if (Measure(attribute) is not var (number, unit))
            return null;
        var whole = attribute == "r" ? Viewport.Length / Math.Sqrt(2)
            : attribute == "width" || attribute.Contains('x', StringComparison.Ordinal) ? Viewport.X
            : Viewport.Y;
        return number * (unit == "%" ? whole / 100 : PixelsPer(unit)
            ?? throw Scan(attribute).Refuse("but must be in px, mm, cm, in, pt, pc or %."));
    }

    public Vector3D Point(string x, string y) => new(Length(x) ?? 0, Length(y) ?? 0);
}
