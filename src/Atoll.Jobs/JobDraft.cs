using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Tables;

namespace Atoll.Jobs;

/// <summary>What a user gave, by dotted key, before any default is filled in. Immutable.</summary>
internal sealed record JobDraft
{
    private JobDraft(Origin origin, string name) => (Origin, Name) = (origin, name);

    /// <summary>Of the job as a whole.</summary>
    public Origin Origin { get; }

    /// <summary>For a job that gives none.</summary>
    public string Name { get; }

    public IEnumerable<Entry> Entries => Given.Values.Select(given => given.Entry);

    /// <summary>The targets, if they came from a file.</summary>
    public TargetTable? Table { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public bool Radians => JobKeys.MeansRadians(this[JobKeys.AngleUnit]);

    private OrderedDictionary<string, (Entry Entry, bool Overrides)> Given { get; init; } =
        new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Null if the key is missing or its value is null.</summary>
    public Node? this[string key] => Find(key) is { IsNull: false } node ? node : null;

    /// <param name="root">A job, or a result, which holds one.</param>
    public static JobDraft Of(Node root, string name)
    {
        var map = root.AsMap("the job", "a map of keys, such as 'targets: points.csv'");
        if (map["job"] is MapNode inner && map["runId"] is not null)
            map = inner;
        var draft = new JobDraft(new(root.Origin.Source), name);
        foreach (var entry in map.Entries.SelectMany(Flatten))
        {
            if (!draft.Given.TryAdd(entry.Key, (entry, false)))
                throw TreeBuilder.Repeated(entry, draft.Given[entry.Key].Entry);
        }

        return draft;
    }

    /// <summary>Also finds an explicit null.</summary>
    public Node? Find(string key) => Given.TryGetValue(key, out var given) ? given.Entry.Value : null;

    public bool IsOverridden(string key) => Given.TryGetValue(key, out var given) && given.Overrides;

    /// <summary>A job's angle unit holds for what the job itself says, and not for options.</summary>
    public bool InRadians(string key) => !IsOverridden(key) && Radians;

    /// <param name="overrides">Nodes, or values as <see cref="Node.Of"/> takes them.</param>
    public JobDraft With(IEnumerable<KeyValuePair<string, object?>> overrides)
    {
        var given = new OrderedDictionary<string, (Entry, bool)>(Given, StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in overrides)
        {
            var node = Node.Of(value, Origin);
            foreach (var entry in Flatten(new(key, node.Origin, node)))
                given[entry.Key] = (entry, true);
        }

        return this with { Given = given };
    }

    /// <summary>Adds the file, line or option to a refusal from code that knows only keys and rows.</summary>
    public InputException Locate(InputException refusal, TargetTable targets)
    {
        var origin = refusal switch
        {
            { Row: >= 0 and int row } when row < targets.Rows.Count => targets.Rows[row].Origin,
            { Key: JobKeys.Targets } => targets.Origin,
            { Key: { } key } when Find(key) is { } node => node.Origin,
            _ => Origin,
        };
        return new($"{origin}: {refusal.Message}", refusal.Key, refusal.Row);
    }

    private static IEnumerable<Entry> Flatten(Entry entry)
    {
        var key = Words.Shorten(entry.Key);
        var whole = JobKeys.Same(key, JobKeys.Start) || JobKeys.Same(key, JobKeys.Targets)
            || JobKeys.IsUnder(key, JobKeys.Bounds);
        return entry.Value is MapNode map && !whole
            ? map.Entries.SelectMany(member => Flatten(member with { Key = $"{key}.{member.Key}" }))
            : [entry];
    }
}
