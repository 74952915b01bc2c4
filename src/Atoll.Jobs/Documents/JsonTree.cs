using System.Text;
using System.Text.Json;

namespace Atoll.Jobs.Documents;

/// <summary>Reads JSON, allowing comments and trailing commas. It is many times quicker than the YAML parser.</summary>
internal sealed class JsonTree(string text, string source)
{
    private readonly byte[] bytes = Encoding.UTF8.GetBytes(text);
    private readonly TreeBuilder builder = new();
    private int line = 1, counted;

    /// <exception cref="JsonException">The text is not JSON.</exception>
    public Node Read()
    {
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        });
        reader.Read();
        var root = ReadValue(ref reader);

        // This throws if anything follows the value.
        reader.Read();
        return root;
    }

    private Node ReadValue(ref Utf8JsonReader reader)
    {
        var origin = Here(ref reader);
        builder.Admit(origin, reader.CurrentDepth);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                List<Entry> entries = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    var (key, keyOrigin) = (ReadString(ref reader), Here(ref reader));
                    reader.Read();
                    entries.Add(new(key, keyOrigin, ReadValue(ref reader)));
                }

                return TreeBuilder.Map(origin, entries);
            case JsonTokenType.StartArray:
                List<Node> items = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    items.Add(ReadValue(ref reader));
                return new ListNode(origin, items);
            case JsonTokenType.String:
                return new ScalarNode(origin, ReadString(ref reader));
            default:
                return new ScalarNode(
                    origin, reader.TokenType == JsonTokenType.Null ? null : Encoding.UTF8.GetString(reader.ValueSpan));
        }
    }

    private string ReadString(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Here(ref reader).Refuse(@"a \u escape gives half of a character, but must give a whole one.");
        }
    }

    private Origin Here(ref Utf8JsonReader reader)
    {
        var position = (int)reader.TokenStartIndex;
        line += bytes.AsSpan(counted, position - counted).Count((byte)'\n');
        counted = position;
        return new(source, line);
    }
}
