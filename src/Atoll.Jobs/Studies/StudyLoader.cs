using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Cases;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Jobs.Tables;
using Layer = System.Collections.Generic.IEnumerable<System.Collections.Generic.KeyValuePair<string, object?>>;

namespace Atoll.Jobs.Studies;

/// <summary>
/// Makes a study of a study file, or of anything that <see cref="JobLoader"/> takes. Later layers of settings win:
/// the job, the study file, the problem's entry in it, the command's options, and last the contestant.
/// </summary>
internal sealed class StudyLoader
{
    public const string Contestants = "contestants";

    private const string Problems = "problems", Input = "input";
    private const long DefaultEvaluations = 1_000_000;
    private const int MostContestants = 100, MostProblems = 1000;

    /// <summary>Keys under <c>search</c> that a study may also give on their own.</summary>
    private static readonly string[] Shorthands = ["evaluations", "seed", "target"];

    /// <summary>Contestants that differed in these would not be in the same race.</summary>
    private static readonly string[] Common =
    [
        SearchSettings.SeedSetting.Key, StoppingRule.EvaluationsSetting.Key, StoppingRule.EpochsSetting.Key,
        StoppingRule.SecondsSetting.Key, StoppingRule.TargetSetting.Key, JobKeys.Mechanism, JobKeys.Targets,
    ];

    private readonly MapNode file;
    private readonly IReadOnlyDictionary<string, Node> options;
    private readonly Layer overrides;

    private StudyLoader(MapNode file, IReadOnlyDictionary<string, Node> options, Layer overrides) =>
        (this.file, this.options, this.overrides) = (file, options, overrides);

    /// <param name="options">The study's own keys, as the command gives them.</param>
    /// <param name="overrides">Job keys, for every problem.</param>
    public static Study Load(string input, IReadOnlyDictionary<string, Node> options, IReadOnlyDictionary<string, object?> overrides)
    {
        if (ReadStudyFile(input, overrides, out var assumption) is not { } file)
        {
            var single = new StudyLoader(new(new(input), []), options, overrides);
            return single.Resolve([new(new(input), [])], _ => input, null);
        }

        file.Only([
            JobKeys.Name, JobKeys.Description, Problems, Contestants, Study.RunsSetting.Key, Study.LevelSetting.Key,
            Study.DigitsSetting.Key, .. Shorthands, "search", "method"]);
        var list = file.Required(Problems);
        var problems = SettingReader.Items(list).Select(item => item as MapNode ?? new(item.Origin, [new(Input, item.Origin, item)])).ToList();
        if (problems.Count is 0 or > MostProblems)
            throw list.Refuse(Problems, $"a list of 1 to {MostProblems} built-in cases or files");
        var name = Text(file, JobKeys.Name) ?? Path.GetFileNameWithoutExtension(input);
        var study = new StudyLoader(file, options, overrides).Resolve(problems, Locate, name);
        return assumption is null ? study : study with { Notes = [assumption, .. study.Notes] };

        string Locate(MapNode problem)
        {
            var node = problem.Required(Input);
            var named = node.AsText("a problem", "a built-in case's id or the name of a file");
            var path = Path.Combine(Path.GetDirectoryName(input) ?? "", named);
            return BuiltInCases.Find(named) ?? (Path.Exists(path) ? path : throw node.Origin.Refuse(
                $"{Words.Quote(named)} is no built-in case, and no file beside the study.{Words.Suggest(named, BuiltInCases.Ids)}"));
        }
    }

    /// <summary>Null if the input is no study file.</summary>
    /// <param name="assumption">The encoding that was assumed, if any, for the user to read.</param>
    private static MapNode? ReadStudyFile(string input, IReadOnlyDictionary<string, object?> overrides, out string? assumption)
    {
        assumption = null;
        if (!File.Exists(input) || Path.GetExtension(input).ToLowerInvariant() is not (".yaml" or ".yml" or ".json"))
            return null;
        var encoding = TableOptions.ReadEncoding(overrides.GetValueOrDefault("table.encoding") as Node);
        (var text, assumption) = TextDecoder.Decode(InputFile.Read(input), input, encoding);
        return Document.Parse(text, input) is MapNode map && (map[Problems] ?? map[Contestants]) is not null ? map : null;
    }

    private static string? Text(MapNode map, string key) =>
        map.Optional(key) is { } node && JobKeys.ReadText(node, key).Trim() is { Length: > 0 } text ? text : null;

    /// <summary>The job keys of an entry, with dots.</summary>
    private static List<KeyValuePair<string, object?>> Settings(MapNode map, Func<string, bool> wanted) =>
    [
        .. JobDraft.Of(map with { Entries = [.. map.Entries.Where(entry => wanted(entry.Key.ToLowerInvariant())).Select(SpellOut)] }, "")
            .Entries.Select(entry => KeyValuePair.Create(entry.Key, (object?)entry.Value)),
    ];

    private static Entry SpellOut(Entry entry) =>
        Shorthands.Contains(entry.Key, StringComparer.OrdinalIgnoreCase) ? entry with { Key = $"search.{entry.Key}" } : entry;

    private static Dictionary<string, object?> Merge(params Layer[] layers)
    {
        var merged = new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in layers.SelectMany(layer => layer))
            merged[key] = value;
        return merged;
    }

    /// <summary>A name that comes again is numbered: de, de (2).</summary>
    private static List<string> Distinguish(IEnumerable<string> names)
    {
        HashSet<string> taken = [];
        return [.. names.Select(name => Enumerable.Range(1, int.MaxValue).Select(count => count == 1 ? name : $"{name} ({count})").First(taken.Add))];
    }

    /// <summary>An algorithm's name, several joined by + for a mixed archipelago, or a map of job keys with a name.</summary>
    private static (string Name, Layer Settings) ReadContestant(Node node)
    {
        var algorithms = SearchSettings.AlgorithmsSetting;
        if (node is not MapNode map)
        {
            var names = node.AsText("a contestant", "an algorithm, or a map with a name and settings").Split('+')
                .Select(name => SettingReader.ReadChoice(Node.Of(name, node.Origin), "the algorithm", algorithms.Choices)).ToArray();
            return (string.Join('+', names), [new(algorithms.Key, Node.Of(names, node.Origin))]);
        }

        var settings = Without(Common, Settings(map, key => key != JobKeys.Name), "contestant");
        return (Text(map, JobKeys.Name) ?? throw map.Origin.Refuse("this contestant has no name. Give it one, such as 'name: mixed'."), settings);
    }

    private static Layer Without(string[] keys, Layer settings, string owner)
    {
        foreach (var (key, value) in settings.Where(pair => keys.Contains(pair.Key, StringComparer.OrdinalIgnoreCase)))
            throw ((Node)value!).Origin.Refuse($"a {owner} sets {key}, but that must be the same for all. Give it to the study.");
        return settings;
    }

    private Layer ReadProblem(MapNode entry) =>
        Without([SearchSettings.SeedSetting.Key], Settings(entry, key => key != Input), "problem").Select(Beside);

    /// <summary>A file that a problem's entry names is found from the study file, wherever the command is run.</summary>
    private KeyValuePair<string, object?> Beside(KeyValuePair<string, object?> setting) =>
        setting.Value is ScalarNode { Text: { } name } node && (JobKeys.Same(setting.Key, JobKeys.Targets) || JobKeys.Same(setting.Key, JobKeys.Start))
            ? new(setting.Key, node with { Text = Path.Combine(Path.GetDirectoryName(file.Origin.Source) ?? "", name) })
            : setting;

    private Node? Given(string key) => options.GetValueOrDefault(key) ?? file.Optional(key);

    private List<(string Name, Layer Settings)> ReadContestants()
    {
        var list = Given(Contestants) ?? Node.Of(AlgorithmCatalog.All.Select(kind => kind.Name), file.Origin);
        var contestants = SettingReader.Items(list).Select(ReadContestant).ToList();
        return contestants.Count is >= 2 and <= MostContestants ? contestants : throw list.Origin.Refuse(
            $"found {Words.Count(contestants.Count, "contestant")}, but a comparison needs from 2 to {MostContestants}, such as de,mabc,tlbo.");
    }

    private Study Resolve(List<MapNode> entries, Func<MapNode, string> inputOf, string? name)
    {
        var contestants = ReadContestants();
        var (runs, judging) = Study.ReadRules(Given);
        Layer bare = [new(SearchSettings.PolishSetting.Key, false), new(SearchSettings.RestartsSetting.Key, null)];
        var shared = Settings(file, key => key is "search" or "method" || Shorthands.Contains(key));
        var jobs = entries.ConvertAll(entry => JobLoader.Load(inputOf(entry), Merge(bare, shared, ReadProblem(entry), overrides)));
        var problems = jobs.Zip(Distinguish(jobs.Select(job => job.Name)), (job, own) =>
        {
            Layer race = [
                new(StoppingRule.TargetSetting.Key, null),
                new(StoppingRule.EvaluationsSetting.Key, job.Search.Stop.HasBudget ? job.Search.Stop.Evaluations : DefaultEvaluations)];
            return new StudyProblem(own, job.Search.Stop.Target, [.. contestants.Select(each => job.With(Merge(race, each.Settings)))]);
        }).ToList();

        if (problems.Find(problem => problem.Jobs.DistinctBy(job => job.Mechanism.Problem.Maximises).Count() > 1) is { } torn)
            throw file.Origin.Refuse($"on {torn.Name}, some contestants maximise and others minimise, but all must share one objective.");

        name ??= jobs[0].Name;
        var seed = jobs.Select(job => job.Mechanism.Specification.Values.OptionalWhole(SearchSettings.SeedSetting)).FirstOrDefault(each => each is not null);
        return new(
            RunFolder.NewRunId($"compare {name}"), name, seed ?? jobs[0].Search.Seed, runs, judging,
            Distinguish(contestants.Select(each => each.Name)), problems)
        {
            Description = Text(file, JobKeys.Description),
            SeedWasDrawn = seed is null,
            Notes = [.. jobs.SelectMany(job => job.Notes).Distinct()],
        };
    }
}
