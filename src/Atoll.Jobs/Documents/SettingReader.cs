using Atoll.Evolution.Settings;
using Atoll.Numerics;

namespace Atoll.Jobs.Documents;

/// <summary>Turns what a user wrote into the checked value of a setting.</summary>
internal static class SettingReader
{
    /// <param name="radians">An angle is written in radians. The value is in degrees either way.</param>
    public static object? Read(Setting setting, DocumentNode node, bool radians = false)
    {
        var (key, allowed) = (setting.Key, setting.Allowed);
        object? value = node.IsNull ? null : setting.Kind switch
        {
            SettingKind.Angle when radians => Angles.ToDegrees(node.AsNumber(key, allowed)),
            SettingKind.Number or SettingKind.Angle => node.AsNumber(key, allowed),
            SettingKind.Whole => node.AsWhole(key, allowed),
            SettingKind.Flag => node.AsFlag(key),
            SettingKind.Word => ReadChoice(node, key, setting.Choices),
            SettingKind.Words when setting.Choices.Count == 0 =>
                Items(node).Select(item => ReadEquation(item, key)).ToArray(),
            SettingKind.Words => Items(node).Select(item => ReadChoice(item, key, setting.Choices)).ToArray(),
            SettingKind.Numbers => Items(node).Select(item => item.AsNumber(key, allowed)).ToArray(),
            _ => ReadRange(node, key, allowed),
        };
        try
        {
            setting.Check(value);
            return value;
        }
        catch (InputException exception)
        {
            throw node.Location.Refuse(exception.Message, key);
        }
    }

    /// <summary>The choice as it is declared, whatever letter case the user wrote it in.</summary>
    public static string ReadChoice(DocumentNode node, string key, IReadOnlyList<string> choices)
    {
        var allowed = $"one of {string.Join(", ", choices)}";
        var word = node.AsText(key, allowed).Trim();
        return choices.FirstOrDefault(choice => choice.Equals(word, StringComparison.OrdinalIgnoreCase))
            ?? throw node.Location.Refuse(
                $"{key} is {node.Found}, but must be {allowed}.{MessageText.Suggest(word, choices)}", key);
    }

    public static Interval ReadRange(DocumentNode node, string key, string allowed = "a number or a range [low, high]")
    {
        if (node is ScalarNode)
            return new(node.AsNumber(key, allowed), node.AsNumber(key, allowed));
        if (node is not ListNode { Items: [var low, var high] })
            throw node.Refuse(key, allowed);
        var range = new Interval(low.AsNumber(key, allowed), high.AsNumber(key, allowed));
        return range.Lower <= range.Upper ? range : throw node.Refuse(key, "[low, high], with the lower bound first");
    }

    /// <summary>A text, or a list of names that stands for "a = b".</summary>
    private static string ReadEquation(DocumentNode node, string key) =>
        node is ListNode names
            ? string.Join(" = ", names.Items.Select(name => name.AsShortText(key)))
            : node.AsShortText(key);

    /// <summary>A list, or one text with commas as an option gives it.</summary>
    public static IEnumerable<DocumentNode> Items(DocumentNode node) => node switch
    {
        ListNode list => list.Items,
        ScalarNode { Text: { } text } => text.Split(',').Select(item => new ScalarNode(node.Location, item.Trim())),
        _ => [node],
    };
}
