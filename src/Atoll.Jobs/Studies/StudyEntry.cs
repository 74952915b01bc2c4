using Atoll.Evolution.Plans;
using Atoll.Jobs.Documents;

namespace Atoll.Jobs.Studies;

/// <summary>A part of a study file that sets job keys: the study as a whole, a problem or a contestant.</summary>
/// <param name="Settings">With dotted keys, as <see cref="Job.With"/> takes them.</param>
internal sealed record StudyEntry(IReadOnlyList<Entry> Settings)
{
    /// <summary>Contestants that differed in these would not be in the same race.</summary>
    private static readonly string[] Common =
    [
        SearchSettings.SeedSetting.Key, StoppingRule.EvaluationsSetting.Key, StoppingRule.EpochsSetting.Key,
        StoppingRule.SecondsSetting.Key, StoppingRule.TargetSetting.Key, JobKeys.Mechanism, JobKeys.Targets,
    ];

    /// <summary>Keys under <c>search</c> that a study may also give on their own.</summary>
    public static IReadOnlyList<string> Shorthands { get; } = ["evaluations", "seed", "target"];

    /// <summary>The job keys that a study may give for all its problems.</summary>
    public static IReadOnlyList<string> Shared { get; } = [.. Shorthands, "search", "method"];

    public IEnumerable<KeyValuePair<string, object?>> Values =>
        Settings.Select(setting => KeyValuePair.Create(setting.Key, (object?)setting.Value));

    public static StudyEntry OfStudy(MapNode map) => Of(map, key => IsAmong(key, Shared));

    /// <param name="folder">The study file's, from which any file that the problem names is found.</param>
    public static StudyEntry OfProblem(MapNode map, string folder)
    {
        var entry = Of(map, key => !JobKeys.Same(key, StudyLoader.Input));
        return new([.. entry.Without([SearchSettings.SeedSetting.Key], "problem").Settings.Select(Locate)]);

        Entry Locate(Entry setting) =>
            setting.Value is ScalarNode { Text: { } file } node && IsAmong(setting.Key, [JobKeys.Targets, JobKeys.Start])
                ? setting with { Value = node with { Text = Path.Combine(folder, file) } }
                : setting;
    }

    /// <summary>An algorithm, several joined by + for a mixed archipelago, or a map of job keys with a name.</summary>
    public static (string Name, StudyEntry Entry) OfContestant(Node node)
    {
        if (node is MapNode map)
        {
            var entry = Of(map, key => !JobKeys.Same(key, JobKeys.Name)).Without(Common, "contestant");
            return Text(map, JobKeys.Name) is { } name
                ? (name, entry)
                : throw map.Origin.Refuse("this contestant has no name. Give it one, such as 'name: mixed'.");
        }

        var algorithms = SearchSettings.AlgorithmsSetting;
        var names = node.AsText("a contestant", "an algorithm, or a map with a name and settings").Split('+')
            .Select(word => SettingReader.ReadChoice(Node.Of(word, node.Origin), "the algorithm", algorithms.Choices))
            .ToList();
        return (string.Join('+', names), new([new(algorithms.Key, node.Origin, Node.Of(names, node.Origin))]));
    }

    /// <summary>Null if the key is missing or blank.</summary>
    public static string? Text(MapNode map, string key) =>
        map.Optional(key) is { } node && JobKeys.ReadText(node, key).Trim() is { Length: > 0 } text ? text : null;

    private static bool IsAmong(string key, IEnumerable<string> keys) => keys.Any(each => JobKeys.Same(each, key));

    private static StudyEntry Of(MapNode map, Func<string, bool> wanted)
    {
        var entries = map.Entries.Where(entry => wanted(entry.Key))
            .Select(entry => IsAmong(entry.Key, Shorthands) ? entry with { Key = $"search.{entry.Key}" } : entry);
        return new([.. JobDraft.Of(map with { Entries = [.. entries] }, "").Entries]);
    }

    private StudyEntry Without(string[] keys, string owner) =>
        Settings.FirstOrDefault(setting => IsAmong(setting.Key, keys)) is { } found
            ? throw found.Origin.Refuse(
                $"a {owner} sets {found.Key}, but that must be the same for all. Give it to the study.")
            : this;
}
