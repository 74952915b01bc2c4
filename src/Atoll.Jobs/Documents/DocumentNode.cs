using System.Collections;
using System.Globalization;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Documents;

/// <summary>A part of a YAML or JSON document that knows where it was written.</summary>
internal abstract record DocumentNode(InputLocation Location)
{
    /// <summary>Words that follow "is" in a message.</summary>
    public abstract string Found { get; }

    public virtual bool IsNull => false;

    /// <summary>A value as a setting holds it, as if it had been written at <paramref name="location"/>.</summary>
    public static DocumentNode Of(object? value, InputLocation location) => value switch
    {
        DocumentNode node => node,
        null => new ScalarNode(location, null),
        string text => new ScalarNode(location, text),
        bool flag => new ScalarNode(location, flag ? "true" : "false"),
        Interval range => Of(new[] { range.Lower, range.Upper }, location),
        IEnumerable items => new ListNode(location, [.. items.Cast<object?>().Select(item => Of(item, location))]),
        _ => new ScalarNode(location, Convert.ToString(value, CultureInfo.InvariantCulture)),
    };

    public InputException Refuse(string key, string allowed) =>
        Location.Refuse($"{key} is {Found}, but must be {allowed}.", key);

    public MapNode AsMap(string key, string allowed = "a map of keys and values") =>
        this as MapNode ?? throw Refuse(key, allowed);

    public IReadOnlyList<DocumentNode> AsList(string key, string allowed = "a list") =>
        (this as ListNode ?? throw Refuse(key, allowed)).Items;

    public string AsText(string key, string allowed = "text") =>
        (this as ScalarNode)?.Text ?? throw Refuse(key, allowed);

    /// <summary>A name, a label or a description.</summary>
    public string AsShortText(string key) => AsText(key) is { Length: <= InputLimits.TextLength } text
        ? text
        : throw Refuse(key, $"at most {InputLimits.TextLength} characters long");

    public double AsNumber(string key, string allowed = "a finite number") =>
        NumberText.Parse(AsText(key, allowed)) ?? throw Refuse(key, allowed);

    public long AsWhole(string key, string allowed = "a whole number") =>
        NumberText.ParseWhole(AsText(key, allowed)) ?? throw Refuse(key, allowed);

    public bool AsFlag(string key) =>
        MessageText.ParseFlag(AsText(key, "true or false")) ?? throw Refuse(key, "true or false");
}

/// <param name="Text">Null for an explicit null or a missing value.</param>
internal sealed record ScalarNode(InputLocation Location, string? Text) : DocumentNode(Location)
{
    public override string Found =>
        Text is null ? "null" : NumberText.Parse(Text) is null ? MessageText.Quote(Text) : MessageText.Shorten(Text);

    public override bool IsNull => Text is null;

    public WrittenText Written { get; init; }
}

internal sealed record ListNode(InputLocation Location, IReadOnlyList<DocumentNode> Items) : DocumentNode(Location)
{
    public override string Found => Items.Count <= 8 && Items.All(item => item is ScalarNode)
        ? $"[{string.Join(", ", Items.Select(item => item.Found))}]"
        : $"a list of {Items.Count}";
}

/// <summary>Keys are looked up in any letter case, and none is there twice unless they are a user's names.</summary>
internal sealed record MapNode(InputLocation Location, IReadOnlyList<MapEntry> Entries) : DocumentNode(Location)
{
    public override string Found => "a map";

    public DocumentNode? this[string key] =>
        Entries.FirstOrDefault(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase))?.Value;

    public DocumentNode Required(string key) => this[key] ?? throw Location.Refuse($"the key '{key}' is missing.", key);

    /// <summary>Null if the key is missing or its value is null.</summary>
    public DocumentNode? Optional(string key) => this[key] is { IsNull: false } node ? node : null;

    /// <summary>Refuses the first key that is not among <paramref name="known"/>.</summary>
    public MapNode AllowOnly(params string[] known) =>
        Entries.FirstOrDefault(entry => !known.Contains(entry.Key, StringComparer.OrdinalIgnoreCase)) is { } unknown
            ? throw unknown.Location.Refuse(MessageText.Unknown("key", unknown.Key, known), unknown.Key)
            : this;
}

/// <param name="Location">Of the key.</param>
internal sealed record MapEntry(string Key, InputLocation Location, DocumentNode Value);
