using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Curves.Svg;

/// <summary>
/// Parses an SVG's XML within the limits. Its document type is never processed, and nothing is fetched.
/// </summary>
internal static partial class SvgMarkup
{
    private const int MostAttributes = 256;

    /// <summary>Illustrator declares a few for its namespaces, and one for each style.</summary>
    private const int MostEntities = 10_000;

    private static readonly XmlReaderSettings Inert = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        IgnoreWhitespace = true,
    };

    public static XElement Parse(string text, InputLocation file)
    {
        // An XML declaration must come first, but the lines before it still count.
        var declaration = Declaration().Match(text);
        text = new string('\n', declaration.ValueSpan.Count('\n')) + text[declaration.Length..];
        text = WithAbbreviationsSpelt(text, file);
        try
        {
            CheckLimits(text, file);
            using var reader = XmlReader.Create(new StringReader(text), Inert);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException fault)
        {
            var reason = fault.Message[..Math.Min(fault.Message.Length, 200)].Split(" Line ")[0];
            throw (file with { Line = fault.LineNumber }).Refuse($"this SVG is not well-formed XML. {reason}");
        }
    }

    /// <summary>
    /// An entity that stands for plain text is replaced, once. Any other is refused where it is used.
    /// </summary>
    private static string WithAbbreviationsSpelt(string text, InputLocation file)
    {
        Dictionary<string, Group> entities = [];
        foreach (var entity in Entity().Matches(text).Take(MostEntities))
            entities.TryAdd(entity.Groups["name"].Value, entity.Groups["text"]);
        long length = text.Length;
        return entities.Count == 0 ? text : Reference().Replace(text, reference =>
        {
            var name = reference.Groups[1].Value;
            if (name is "amp" or "lt" or "gt" or "quot" or "apos" || !entities.TryGetValue(name, out var entity))
                return reference.Value;
            if (!entity.Success)
                throw (file with { Line = 1 + text.AsSpan(0, reference.Index).Count('\n') }).Refuse(
                    $"the entity {MessageText.Quote(name)} stands for another file, for markup or for more entities, "
                    + "which Atoll never fetches or expands. Save the drawing as plain SVG.");
            InputFile.CheckSize(length += entity.Length, file.Source);
            return entity.Value.Replace("\"", "&quot;").Replace("'", "&apos;").Replace('\n', ' ');
        });
    }

    private static void CheckLimits(string text, InputLocation file)
    {
        // The parser takes minutes over a million attributes before it tells their number. No value may hold a <.
        foreach (var range in text.AsSpan().Split('<'))
        {
            if (text.AsSpan(range) is [not '!', ..] tag && tag.Length > 50_000 && Attribute().Count(tag) > 10_000)
                throw TooManyAttributes(file);
        }

        using var reader = XmlReader.Create(new StringReader(text), Inert);
        var limits = new CurveCollector(file);
        while (reader.Read())
        {
            if (reader.NodeType is XmlNodeType.EndElement)
                continue;
            var location = file with { Line = ((IXmlLineInfo)reader).LineNumber };
            limits.Visit(location, reader.Depth, 0);
            if (reader.AttributeCount > MostAttributes)
                throw TooManyAttributes(location);
        }
    }

    private static InputException TooManyAttributes(InputLocation location) =>
        location.Refuse($"an element has more than {MostAttributes} attributes, the most that is allowed.");

    [GeneratedRegex("""=\s*["']""")]
    private static partial Regex Attribute();

    [GeneratedRegex(@"\A\s*<\?xml\s[^>]*>")]
    private static partial Regex Declaration();

    [GeneratedRegex("""<!ENTITY\s+(?<name>[\w.:-]{1,64})\s+(?:"(?<text>[^"&<%]*)"|'(?<text>[^'&<%]*)')?""")]
    private static partial Regex Entity();

    [GeneratedRegex(@"&([\w.:-]{1,64});")]
    private static partial Regex Reference();
}
