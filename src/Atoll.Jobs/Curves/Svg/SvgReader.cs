using System.Xml.Linq;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Curves.Svg;

/// <summary>Finds the curves that an SVG shows. Of its links it follows only those within the file.</summary>
internal sealed class SvgReader
{
    private static readonly XNamespace Inkscape = "http://www.inkscape.org/namespaces/inkscape";
    private static readonly XName Link = XName.Get("href", "http://www.w3.org/1999/xlink");

    private readonly XElement root;
    private readonly CurveCollector collector;
    private readonly SvgStyles styles;
    private readonly SvgPage page;
    private readonly Dictionary<string, XElement> byId = [];

    /// <summary>Backgrounds, and shapes with no paint. They count only if there is nothing else.</summary>
    private readonly List<(DrawnCurve Shape, object Group)> backdrops = [];

    private SvgReader(SvgElement top, InputLocation file)
    {
        (root, collector, styles, page) = (top.Node, new(file), new(top.Node), SvgPage.Of(top));
        foreach (var node in root.Descendants())
            byId.TryAdd(node.Attribute("id")?.Value ?? "", node);
    }

    public static CurveDrawing Read(string text, string source)
    {
        var top = new SvgElement(SvgMarkup.Parse(text, new(source)), source, default);
        return top.Tag == "svg"
            ? new SvgReader(top, new(source)).Read(top)
            : throw top.Location.Refuse("this is XML, but no SVG drawing. Export the curve as SVG, DXF or CSV.");
    }

    private CurveDrawing Read(SvgElement top)
    {
        Visit(top with { Viewport = page.Viewport }, new(page.Map, new object()));
        if (collector.Count == 0)
            backdrops.ForEach(each => collector.Add(each.Shape, each.Group));
        else
            collector.Ignore("background or unpainted shape", backdrops.Count);
        return collector.Finish(page.Unit, [page.Note], "Draw it as a path or a shape, on a layer that is shown.");
    }

    /// <param name="user">The <c>use</c> element that shows it here, if one does.</param>
    private void Visit(SvgElement element, Surroundings around, SvgElement? user = null)
    {
        var isImage = element.Tag == "image";
        var length = isImage ? 0 : element.Node.Attributes().Sum(each => each.Value.Length + 4L);
        collector.Visit(element.Location, around.Depth, length);
        if (element.Node.Name.Namespace != root.Name.Namespace)
            return;
        if (isImage || element.Tag is "text" or "flowRoot" or "script")
            collector.Ignore(element.Tag == "flowRoot" ? "text" : element.Tag);
        else if (element.Tag is "svg" or "g" or "a" or "switch" || (element.Tag == "symbol" && user is not null))
            VisitChildren(element, Enter(element, around), user);
        else if (element.Tag == "use")
            VisitCopy(element, Enter(element, around));
        else if (SvgShapes.Of(element, collector) is { } subpaths)
            AddShape(element, subpaths, Enter(element, around));
    }

    private void VisitChildren(SvgElement element, Surroundings inside, SvgElement? user)
    {
        var viewport = element.Viewport;
        if (element.Tag is "svg" or "symbol" && element.Node != root)
        {
            var size = new Vector3D(
                user?.Length("width") ?? element.Length("width") ?? viewport.X,
                user?.Length("height") ?? element.Length("height") ?? viewport.Y);
            var fitted = AffineMap.Shift(element.Point("x", "y")) * SvgTransforms.Fit(element, size);
            inside = inside with { Map = inside.Map * fitted };
            viewport = SvgTransforms.ViewBoxOf(element)?.Size ?? size;
        }

        // A layer's name holds for the plain groups within it.
        var isLayer = element.Node.Attribute(Inkscape + "groupmode")?.Value == "layer";
        var layer = element.Tag == "g" && (isLayer || !inside.InLayer) ? NameOf(element) ?? inside.Layer : inside.Layer;
        inside = inside with { Layer = layer, InLayer = inside.InLayer || isLayer, Group = new object() };
        var children = element.Node.Elements();
        if (element.Tag == "switch")
        {
            children = children.Where(child => child.Attribute("requiredExtensions") is null
                && child.Name.LocalName is not ("foreignObject" or "title" or "desc")).Take(1);
        }

        foreach (var child in children)
            Visit(element with { Node = child, Viewport = viewport }, inside);
    }

    private void VisitCopy(SvgElement use, Surroundings inside)
    {
        if ((use["href"] ?? use.Node.Attribute(Link)?.Value)?.Trim() is ['#', _, ..] link
            && byId.TryGetValue(link[1..], out var original))
        {
            var map = inside.Map * AffineMap.Shift(use.Point("x", "y"));
            Visit(use with { Node = original }, inside with { Map = map, CopyName = NameOf(use) }, use);
        }
        else
        {
            collector.Ignore("outside or broken link");
        }
    }

    private void AddShape(SvgElement element, List<List<BezierPiece>> subpaths, Surroundings inside)
    {
        if (inside.Removed || inside.Invisible)
        {
            collector.Ignore("hidden shape");
            return;
        }

        // CAD programs write each line and arc as an element. Any other element is a curve in its own right.
        var name = inside.CopyName ?? NameOf(element);
        var isStroke = element.Tag == "line"
            || (element.Tag == "path" && name is null && SvgPathData.IsOneLineOrArc(element["d"] ?? ""));
        var group = isStroke ? inside.Group : new object();
        foreach (var placed in subpaths.Select(each => CurveCollector.Place(each, inside.Map, element.Location)))
        {
            if (placed is null)
                continue;
            var shape = placed with { Name = name, Layer = inside.Layer };
            if (!(inside.Filled || inside.Stroked) || (inside.Filled && page.IsCoveredBy(shape)))
                backdrops.Add((shape, group));
            else
                collector.Add(shape, group);
        }
    }

    private Surroundings Enter(SvgElement element, Surroundings around)
    {
        var style = styles.Of(element);
        collector.Spend(style.Values.Sum(value => value.Length));
        string? Own(string property) => style.GetValueOrDefault(property) is { } value and not "inherit" ? value : null;
        return around with
        {
            Map = around.Map * SvgTransforms.Of(element, style),
            Depth = around.Depth + 1,
            Removed = around.Removed || Own("display") is "none" || Own("opacity") is "0" or "0.0",
            Invisible = Own("visibility") is { } visibility ? visibility != "visible" : around.Invisible,
            Filled = Own("fill") is { } fill ? fill != "none" : around.Filled,
            Stroked = Own("stroke") is { } stroke ? stroke != "none" : around.Stroked,
        };
    }

    /// <summary>As Inkscape, Illustrator, Affinity or Figma keeps it.</summary>
    private static string? NameOf(SvgElement element) =>
        (element.Node.Attribute(Inkscape + "label")?.Value ?? element["data-name"]
            ?? element.Node.Attribute(XName.Get("id", "http://www.serif.com/"))?.Value ?? element["id"])?.Trim()
        is { Length: > 0 } name ? name : null;

    /// <summary>What an element takes from those around it.</summary>
    /// <param name="Group">Stands for the element's parent, apart from any other copy of that.</param>
    private sealed record Surroundings(
        AffineMap Map, object Group, int Depth = 0, string? Layer = null, bool InLayer = false, string? CopyName = null,
        bool Removed = false, bool Invisible = false, bool Filled = true, bool Stroked = false);
}
