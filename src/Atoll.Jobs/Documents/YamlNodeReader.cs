using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Atoll.Jobs.Documents;

/// <summary>
/// Reads one YAML document. An alias shares its anchor's nodes, but counts in full towards the limits.
/// </summary>
/// <param name="numbered">False for the value of an option, which has no lines to name.</param>
internal sealed class YamlNodeReader(string text, string source, bool numbered = true)
{
    // Text pasted from a web page has no-break spaces where YAML needs plain ones.
    private readonly Parser parser = new(new StringReader(text.Replace('\u00A0', ' ')));
    private readonly DocumentValidator validator = new();
    private readonly Dictionary<AnchorName, AnchoredNode> anchors = [];
    private int deepest;

    public DocumentNode Read()
    {
        try
        {
            parser.Consume<StreamStart>();
            DocumentNode? root = null;
            while (parser.TryConsume<DocumentStart>(out _))
            {
                var document = ReadValue(0);
                if (root is not null && !document.IsNull)
                    throw document.Location.Refuse("a second document begins here, but a file may hold only one.");
                root ??= document;
                parser.Consume<DocumentEnd>();
            }

            return root ?? throw new InputLocation(source).Refuse("this file is empty.");
        }
        catch (YamlException exception)
        {
            throw Malformed(exception.Start, exception.Message);
        }
        catch (Exception exception)
            when (exception is InvalidOperationException or ArgumentException and not InputException)
        {
            // The scanner fails so on some unclosed brackets and impossible escapes.
            throw Malformed(parser.Current?.End ?? Mark.Empty, "Check the brackets, quotes and escapes from here on.");
        }
    }

    private InputException Malformed(Mark mark, string reason)
    {
        if (text.IndexOf("\n\t", StringComparison.Ordinal) is >= 0 and var tab && reason.Contains(" tab "))
        {
            return new InputLocation(source, text.AsSpan(0, tab).Count('\n') + 2)
                .Refuse("this line is indented with a tab, but YAML allows only spaces.");
        }

        return At(mark).Refuse($"this is not valid YAML. {reason}");
    }

    private DocumentNode ReadValue(int depth, string? under = null)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            if (!anchors.TryGetValue(alias.Value, out var anchored))
                throw At(alias.Start).Refuse(
                    $"the alias {MessageText.Quote($"*{alias.Value}")} must follow the value that it names.");
            CheckLimits(At(alias.Start), depth + anchored.Height, anchored.Values);
            return anchored.Node;
        }

        var start = parser.Consume<NodeEvent>();
        var (location, valuesBefore, deepestBefore) = (At(start.Start), validator.Values, deepest);
        deepest = 0;
        CheckLimits(location, depth, 1);
        DocumentNode node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } =>
                new ScalarNode(location, null),
            Scalar scalar => new ScalarNode(location, scalar.Value) { Written = new(text, (int)scalar.Start.Index) },
            SequenceStart => ReadList(location, depth + 1),
            _ => ReadMap(location, depth + 1, under),
        };
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor] = new(node, validator.Values - valuesBefore, deepest - depth);
        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private ListNode ReadList(InputLocation location, int depth)
    {
        List<DocumentNode> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
            items.Add(ReadValue(depth));
        return new(location, items);
    }

    private MapNode ReadMap(InputLocation location, int depth, string? under)
    {
        List<MapEntry> entries = [], merged = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadValue(depth);
            var name = key.AsText("a key", "a word").Trim();
            var value = ReadValue(depth, name);
            if (name == "<<")
                merged.AddRange(((value as ListNode)?.Items ?? [value]).SelectMany(each => each.AsMap("<<").Entries));
            else
                entries.Add(new(name, key.Location, value));
        }

        if (merged.Count > 0)
        {
            var taken = entries.Select(entry => entry.Key).ToHashSet(DocumentValidator.ComparerUnder(under));
            entries.AddRange(merged.Where(entry => taken.Add(entry.Key)));
        }

        return DocumentValidator.Map(location, entries, under);
    }

    private void CheckLimits(InputLocation location, int depth, long values)
    {
        deepest = Math.Max(deepest, depth);
        validator.CheckLimits(location, depth, values);
    }

    private InputLocation At(Mark mark) => new(source, numbered ? (int)mark.Line : 0);

    private sealed record AnchoredNode(DocumentNode Node, long Values, int Height);
}
