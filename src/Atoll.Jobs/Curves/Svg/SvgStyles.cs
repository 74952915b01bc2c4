using System.Text.RegularExpressions;
using System.Xml.Linq;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Curves.Svg;

/// <summary>
/// The few properties that say whether and where a shape is drawn. Of style sheets it knows the rules for one tag,
/// class or id, which is all that drawing programs write; it imports nothing.
/// </summary>
internal sealed partial class SvgStyles
{
    /// <summary>Of one rule's selectors, or one element's classes.</summary>
    private const int MostNames = 1024;

    private static readonly string[] Known =
        ["display", "visibility", "opacity", "fill", "stroke", "transform", "transform-origin", "transform-box"];

    private readonly Dictionary<string, Dictionary<string, string>> rules = [];

    public SvgStyles(XElement root)
    {
        var sheets = root.Descendants().Where(node => node.Name.LocalName == "style")
            .SelectMany(node => node.Nodes().OfType<XText>()).Select(text => Comment().Replace(text.Value, ""));
        foreach (var sheet in sheets)
        {
            foreach (var range in sheet.AsSpan().Split('}'))
            {
                if (sheet[range].Split('{', 3) is not [var selectors, var block])
                    continue;
                var declared = Declarations(block);
                foreach (var selector in selectors.Split(',', MostNames, StringSplitOptions.TrimEntries))
                {
                    if (rules.TryGetValue(selector, out var rule))
                        Overlay(rule, declared);
                    else if (declared.Count > 0 && rules.Count < InputLimits.DrawingElements)
                        rules[selector] = new(declared);
                }
            }
        }
    }

    /// <summary>The element's own properties, without those that it inherits.</summary>
    public Dictionary<string, string> Of(SvgElement element)
    {
        var style = Known.Where(name => element[name] is not null)
            .ToDictionary(name => name, name => element[name]!.Trim());
        var classes = (element["class"] ?? "").Split(' ', MostNames, StringSplitOptions.RemoveEmptyEntries);
        foreach (var selector in (string[])[element.Tag, .. classes.Select(name => $".{name}"), $"#{element["id"]}"])
            Overlay(style, rules.GetValueOrDefault(selector) ?? []);
        Overlay(style, Declarations(element["style"] ?? ""));
        return style;
    }

    private static void Overlay(Dictionary<string, string> style, Dictionary<string, string> above)
    {
        foreach (var (name, value) in above)
            style[name] = value;
    }

    private static Dictionary<string, string> Declarations(string block)
    {
        Dictionary<string, string> style = [];
        foreach (var range in block.AsSpan().Split(';'))
        {
            if (block[range].Split(':', 2, StringSplitOptions.TrimEntries) is [var name, var value]
                && Known.Contains(name))
                style[name] = value.Replace("!important", "", StringComparison.Ordinal).Trim();
        }

        return style;
    }

    [GeneratedRegex(@"/\*.*?(?:\*/|\z)", RegexOptions.Singleline)]
    private static partial Regex Comment();
}
