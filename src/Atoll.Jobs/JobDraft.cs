using Atoll.Evolution.Settings;
using Atoll.Jobs.Cases;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Tables;
using Atoll.Mechanisms.Programs;
using Atoll.Mechanisms.Spaces;

namespace Atoll.Jobs;

/// <summary>What a user gave, by dotted key, before any default is filled in. Immutable.</summary>
internal sealed record JobDraft
{
    private JobDraft(InputLocation location, string name) => (Location, Name) = (location, name);

    /// <summary>Of the job as a whole.</summary>
    public InputLocation Location { get; }

    /// <summary>For a job that gives none.</summary>
    public string Name { get; }

    public IEnumerable<MapEntry> Entries => Given.Values.Select(given => given.Entry);

    /// <summary>The targets, if they came from a file.</summary>
    public TargetTable? Table { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public ProgramHost? Programs { get; init; }

    public bool HasDrawing => Entries.Any(entry => JobKeys.IsUnder(entry.Key, DrawingFormat.Key));

    /// <summary>As far as can be told before the job is checked.</summary>
    public bool HasActuator => this[$"{DrawingFormat.Key}.input"] is MapNode input
        ? input["actuator"] is not null
        : this["input"] is ScalarNode { Text: { } word } && JobKeys.Same(word, "actuator");

    public bool Radians => JobKeys.MeansRadians(this[JobKeys.AngleUnit]);

    private OrderedDictionary<string, (MapEntry Entry, bool Overrides)> Given { get; init; } = new(JobKeys.Comparer);

    /// <summary>Null if the key is missing or its value is null.</summary>
    public DocumentNode? this[string key] => Find(key) is { IsNull: false } node ? node : null;

    /// <param name="root">A job, or a result, which holds one.</param>
    public static JobDraft Of(DocumentNode root, string name)
    {
        var map = root.AsMap("the job", "a map of keys, such as 'targets: points.csv'");
        if (map["job"] is MapNode inner && map["runId"] is not null)
            map = inner;
        var draft = new JobDraft(new(root.Location.Source), name);
        foreach (var entry in map.Entries.SelectMany(Flatten))
        {
            if (!draft.Given.TryAdd(entry.Key, (entry, false)))
                throw DocumentValidator.RepeatedKey(entry, draft.Given[entry.Key].Entry);
        }

        return draft;
    }

    public static JobDraft OfCase(string id) => Of(DocumentReader.Parse(BuiltInCases.TextOf(id), id), id);

    /// <summary>Also finds an explicit null.</summary>
    public DocumentNode? Find(string key) => Given.TryGetValue(key, out var given) ? given.Entry.Value : null;

    public bool IsOverridden(string key) => Given.TryGetValue(key, out var given) && given.Overrides;

    /// <summary>A job's angle unit holds for what the job itself says, and not for options.</summary>
    public bool InRadians(string key) => !IsOverridden(key) && Radians;

    /// <param name="overrides">Nodes, or values as <see cref="DocumentNode.Of"/> takes them.</param>
    public JobDraft With(IEnumerable<KeyValuePair<string, object?>> overrides)
    {
        var given = new OrderedDictionary<string, (MapEntry, bool)>(Given, JobKeys.Comparer);
        foreach (var (key, value) in overrides)
        {
            var node = DocumentNode.Of(value, Location);
            foreach (var entry in Flatten(new(key, node.Location, node)))
            {
                var placed = WithOtherJoints(entry, given.GetValueOrDefault(JobKeys.Joints).Item1?.Value);
                given[placed.Key] = (placed, true);
            }
        }

        return this with { Given = given };
    }

    /// <summary>With another drawing in the place of its own, and of the family that takes one.</summary>
    /// <param name="drawing">In degrees.</param>
    public JobDraft WithDrawing(DocumentNode drawing)
    {
        var others = Given.Where(given => !JobKeys.IsUnder(given.Key, DrawingFormat.Key));
        return (this with { Given = new(others, JobKeys.Comparer) })
            .With([new(JobKeys.Mechanism, DrawingFormat.Key), new(DrawingFormat.Key, drawing)]);
    }

    /// <summary>Adds the file, line or option to a refusal from code that knows only keys and rows.</summary>
    public InputException Locate(InputException refusal, TargetTable targets)
    {
        var location = refusal switch
        {
            { Row: >= 0 and int row } when row < targets.Rows.Count => targets.Rows[row].Location,
            { Key: JobKeys.Targets } => targets.Location,
            { Key: { } key, Spot: var (item, offset) }
                when ((Find(key) as ListNode)?.Items[item] ?? Find(key)) is ScalarNode { Text: { } text } formula =>
                formula.Written.Locate(formula.Location, text, offset),
            { Key: { } key } when Find(key) is { } node => node.Location,
            _ => Location,
        };
        return new($"{location}: {refusal.Message}", refusal.Key, refusal.Row)
        {
            Choices = refusal.Choices,
            Question = refusal.Question is { } question ? $"{location}: {question}" : null,
        };
    }

    /// <summary>
    /// One joint's place, such as <c>linkage.joints.C</c>, becomes all the joints with that one moved.
    /// </summary>
    private static MapEntry WithOtherJoints(MapEntry entry, DocumentNode? joints)
    {
        if (!JobKeys.IsUnder(entry.Key, JobKeys.Joints) || joints is not MapNode map)
            return entry;
        var name = entry.Key[(JobKeys.Joints.Length + 1)..];
        var moved = map.Entries.FirstOrDefault(each => JobKeys.Same(each.Key, name)) ?? throw entry.Location.Refuse(
            $"{JobKeys.Joints} has an {MessageText.Unknown("joint", name, [.. map.Entries.Select(each => each.Key)])}",
            entry.Key);
        var places = map.Entries.Select(each => ReferenceEquals(each, moved) ? entry with { Key = each.Key } : each);
        return new(JobKeys.Joints, entry.Location, new MapNode(entry.Location, [.. places]));
    }

    private static IEnumerable<MapEntry> Flatten(MapEntry entry)
    {
        var key = MessageText.Shorten(entry.Key);
        var whole = JobKeys.Same(key, JobKeys.Start) || JobKeys.Same(key, JobKeys.Targets)
            || JobKeys.IsUnder(key, JobKeys.Bounds) || JobKeys.IsUnder(key, DrawingFormat.Key)
            || JobKeys.OwnNameIn(key) is not null
            || InstallationSpace.ShapeKeys.Contains(key, StringComparer.OrdinalIgnoreCase);
        return entry.Value is MapNode map && !whole
            ? map.Entries.SelectMany(member => Flatten(member with { Key = $"{key}.{member.Key}" }))
            : [entry];
    }
}
