using System.Text;
using System.Text.Json;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Documents;

/// <summary>Reads JSON, allowing comments and trailing commas. It is many times quicker than the YAML parser.</summary>
internal sealed class JsonNodeReader(string text, string source)
{
    private readonly byte[] bytes = Encoding.UTF8.GetBytes(text);
    private readonly DocumentValidator validator = new();
    private int line = 1, counted, characters;

    /// <exception cref="JsonException">The text is not JSON.</exception>
    public DocumentNode Read()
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

    private DocumentNode ReadValue(ref Utf8JsonReader reader, string? under = null)
    {
        var location = LocationOf(ref reader);
        validator.CheckLimits(location, reader.CurrentDepth);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                List<MapEntry> entries = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    var (key, keyLocation) = (ReadString(ref reader), LocationOf(ref reader));
                    reader.Read();
                    entries.Add(new(key, keyLocation, ReadValue(ref reader, key)));
                }

                return DocumentValidator.Map(location, entries, under);
            case JsonTokenType.StartArray:
                List<DocumentNode> items = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    items.Add(ReadValue(ref reader));
                return new ListNode(location, items);
            case JsonTokenType.String:
                return new ScalarNode(location, ReadString(ref reader)) { Written = new(text, characters) };
            default:
                return new ScalarNode(
                    location,
                    reader.TokenType == JsonTokenType.Null ? null : Encoding.UTF8.GetString(reader.ValueSpan));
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
            throw LocationOf(ref reader).Refuse(@"a \u escape gives half of a character, but must give a whole one.");
        }
    }

    private InputLocation LocationOf(ref Utf8JsonReader reader)
    {
        var position = (int)reader.TokenStartIndex;
        line += bytes.AsSpan(counted, position - counted).Count((byte)'\n');
        characters += Encoding.UTF8.GetCharCount(bytes.AsSpan(counted, position - counted));
        counted = position;
        return new(source, line);
    }
}
