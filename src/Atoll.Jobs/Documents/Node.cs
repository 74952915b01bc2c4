using System.Collections;
using System.Globalization;
using Atoll.Evolution.Settings;

namespace Atoll.Jobs.Documents;

/// <summary>A part of a YAML or JSON document that knows where it was written.</summary>
internal abstract record Node(Origin Origin)
{
    /// <summary>Words that follow "is" in a message.</summary>
    public abstract string Found { get; }

    public virtual bool IsNull => false;

    /// <summary>A value as a setting holds it, as if it had been written at <paramref name="origin"/>.</summary>
    public static Node Of(object? value, Origin origin) => value switch
    {
        Node node => node,
        null => new ScalarNode(origin, null),
        string text => new ScalarNode(origin, text),
        bool flag => new ScalarNode(origin, flag ? "true" : "false"),
        Interval range => Of(new[] { range.Lower, range.Upper }, origin),
        IEnumerable items => new ListNode(origin, [.. items.Cast<object?>().Select(item => Of(item, origin))]),
        _ => new ScalarNode(origin, Convert.ToString(value, CultureInfo.InvariantCulture)),
    };

    public InputException Refuse(string key, string allowed) =>
        Origin.Refuse($"{key} is {Found}, but must be {allowed}.", key);

    public MapNode AsMap(string key, string allowed = "a map of keys and values") =>
        this as MapNode ?? throw Refuse(key, allowed);

    public IReadOnlyList<Node> AsList(string key, string allowed = "a list") =>
        (this as ListNode ?? throw Refuse(key, allowed)).Items;

    public string AsText(string key, string allowed = "text") =>
        (this as ScalarNode)?.Text ?? throw Refuse(key, allowed);

    public double AsNumber(string key, string allowed = "a finite number") =>
        NumberText.Parse(AsText(key, allowed)) ?? throw Refuse(key, allowed);

    public long AsWhole(string key, string allowed = "a whole number") =>
        NumberText.ParseWhole(AsText(key, allowed)) ?? throw Refuse(key, allowed);

    public bool AsFlag(string key) =>
        Words.ParseFlag(AsText(key, "true or false")) ?? throw Refuse(key, "true or false");
}

/// <param name="Text">Null for an explicit null or a missing value.</param>
internal sealed record ScalarNode(Origin Origin, string? Text) : Node(Origin)
{
    public override string Found =>
        Text is null ? "null" : NumberText.Parse(Text) is null ? Words.Quote(Text) : Words.Shorten(Text);

    public override bool IsNull => Text is null;
}

internal sealed record ListNode(Origin Origin, IReadOnlyList<Node> Items) : Node(Origin)
{
    public override string Found => Items.Count <= 8 && Items.All(item => item is ScalarNode)
        ? $"[{string.Join(", ", Items.Select(item => item.Found))}]"
        : $"a list of {Items.Count}";
}

/// <summary>Keys are looked up in any letter case, and none is there twice.</summary>
internal sealed record MapNode(Origin Origin, IReadOnlyList<Entry> Entries) : Node(Origin)
{
    public override string Found => "a map";

    public Node? this[string key] =>
        Entries.FirstOrDefault(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase))?.Value;

    public Node Required(string key) => this[key] ?? throw Origin.Refuse($"the key '{key}' is missing.", key);

    /// <summary>Null if the key is missing or its value is null.</summary>
    public Node? Optional(string key) => this[key] is { IsNull: false } node ? node : null;

    /// <summary>Refuses the first key that is not among <paramref name="known"/>.</summary>
    public MapNode Only(params string[] known) =>
        Entries.FirstOrDefault(entry => !known.Contains(entry.Key, StringComparer.OrdinalIgnoreCase)) is { } unknown
            ? throw unknown.Origin.Refuse(Words.Unknown("key", unknown.Key, known), unknown.Key)
            : this;
}

/// <param name="Origin">Of the key.</param>
internal sealed record Entry(string Key, Origin Origin, Node Value);
