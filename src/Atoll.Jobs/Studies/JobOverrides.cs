using Atoll.Evolution.Plans;
using Atoll.Jobs.Documents;

namespace Atoll.Jobs.Studies;

/// <summary>A part of a study file that sets job keys: the study as a whole, a problem or a contestant.</summary>
/// <param name="Settings">With dotted keys, as <see cref="Job.With"/> takes them.</param>
internal sealed record JobOverrides(IReadOnlyList<MapEntry> Settings)
{
    /// <summary>Contestants that differed in these could not be compared fairly.</summary>
    private static readonly string[] SameForAllContestants =
    [
        SearchSettings.SeedSetting.Key, StoppingRule.EvaluationsSetting.Key, StoppingRule.EpochsSetting.Key,
        StoppingRule.SecondsSetting.Key, StoppingRule.TargetSetting.Key, JobKeys.Mechanism, JobKeys.Targets,
    ];

    /// <summary>Keys under <c>search</c> that a study may also give on their own.</summary>
    public static IReadOnlyList<string> Shorthands { get; } = ["evaluations", "seed", "target"];

    /// <summary>The job keys that a study may give for all its problems.</summary>
    public static IReadOnlyList<string> StudyWideKeys { get; } = [.. Shorthands, "search", "method"];

    public IEnumerable<KeyValuePair<string, object?>> Values =>
        Settings.Select(setting => KeyValuePair.Create(setting.Key, (object?)setting.Value));

    public static JobOverrides OfStudy(MapNode map) => Of(map, key => IsAmong(key, StudyWideKeys));

    /// <param name="folder">The study file's, from which any file that the problem names is found.</param>
    public static JobOverrides OfProblem(MapNode map, string folder)
    {
        var entry = Of(map, key => !JobKeys.Same(key, StudyLoader.Input));
        return new([.. entry.Without([SearchSettings.SeedSetting.Key], "problem").Settings.Select(Locate)]);

        MapEntry Locate(MapEntry setting) =>
            setting.Value is ScalarNode { Text: { } file } node
                && IsAmong(setting.Key, [JobKeys.Targets, JobKeys.Start])
                ? setting with { Value = node with { Text = Path.Combine(folder, file) } }
                : setting;
    }

    /// <summary>An algorithm, several joined by + for a mixed archipelago, or a map of job keys with a name.</summary>
    public static (string Name, JobOverrides Overrides) OfContestant(DocumentNode node)
    {
        if (node is MapNode map)
        {
            var entry = Of(map, key => !JobKeys.Same(key, JobKeys.Name)).Without(SameForAllContestants, "contestant");
            return Text(map, JobKeys.Name) is { } name
                ? (name, entry)
                : throw map.Location.Refuse("this contestant has no name. Give it one, such as 'name: mixed'.");
        }

        var algorithms = SearchSettings.AlgorithmsSetting;
        var names = node.AsText("a contestant", "an algorithm, or a map with a name and settings").Split('+')
            .Select(word => SettingReader.ReadChoice(
                DocumentNode.Of(word, node.Location), "the algorithm", algorithms.Choices))
            .ToList();
        var setting = new MapEntry(algorithms.Key, node.Location, DocumentNode.Of(names, node.Location));
        return (string.Join('+', names), new([setting]));
    }

    /// <summary>Null if the key is missing or blank.</summary>
    public static string? Text(MapNode map, string key) =>
        map.Optional(key) is { } node && node.AsShortText(key).Trim() is { Length: > 0 } text ? text : null;

    private static bool IsAmong(string key, IEnumerable<string> keys) => keys.Any(each => JobKeys.Same(each, key));

    private static JobOverrides Of(MapNode map, Func<string, bool> wanted)
    {
        var entries = map.Entries.Where(entry => wanted(entry.Key))
            .Select(entry => IsAmong(entry.Key, Shorthands) ? entry with { Key = $"search.{entry.Key}" } : entry);
        return new([.. JobDraft.Of(map with { Entries = [.. entries] }, "").Entries]);
    }

    private JobOverrides Without(string[] keys, string owner) =>
        Settings.FirstOrDefault(setting => IsAmong(setting.Key, keys)) is { } found
            ? throw found.Location.Refuse(
                $"a {owner} sets {found.Key}, but that must be the same for all. Give it to the study.")
            : this;
}
