using System.Text.Json;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Documents;

/// <summary>
/// Reads YAML or JSON into nodes that know their lines. Every failure is an <see cref="InputException"/>.
/// </summary>
internal static class DocumentReader
{
    public static DocumentNode Load(string path) => Read(new(path, InputFile.Read(path)));

    public static DocumentNode Read(NamedFile file) =>
        Parse(TextDecoder.Decode(file.Content, file.Name).Text, file.Name);

    /// <param name="source">What messages call the text.</param>
    public static DocumentNode Parse(string text, string source)
    {
        if (!LooksLikeJson(text))
            return new YamlNodeReader(text, source).Read();
        try
        {
            return new JsonNodeReader(text, source).Read();
        }
        catch (JsonException failure)
        {
            // YAML's flow style begins in the same way.
            try
            {
                return new YamlNodeReader(text, source).Read();
            }
            catch (InputException refusal)
                when (refusal.Key is null && !source.EndsWith("ml", StringComparison.OrdinalIgnoreCase))
            {
                var reason = failure.Message.Split(" LineNumber:")[0];
                throw new InputLocation(source, (int)(failure.LineNumber ?? 0) + 1).Refuse(
                    $"this is not valid JSON. {reason}");
            }
        }
    }

    /// <summary>
    /// The value of an option: a YAML list or map if it begins like one, null, or else the text as it is.
    /// </summary>
    public static DocumentNode ParseValue(string text, string option) => text.TrimStart() is ['[' or '{', ..]
        ? new YamlNodeReader(text, option, numbered: false).Read()
        : new ScalarNode(new(option), text is "null" ? null : text);

    public static bool LooksLikeJson(string text) =>
        text.AsSpan().TrimStart() is ['{' or '[', ..] or ['/', '/' or '*', ..];
}
