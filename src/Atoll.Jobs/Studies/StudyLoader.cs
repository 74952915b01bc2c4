using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Cases;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Jobs.Results;
using Atoll.Jobs.Tables;

namespace Atoll.Jobs.Studies;

/// <summary>
/// Makes a study of a study file, or of anything that <see cref="JobLoader"/> takes. Later layers of settings win:
/// the job, the study file, the problem's entry in it, the command's options, and last the contestant.
/// </summary>
internal sealed class StudyLoader
{
    public const string Contestants = "contestants";
    public const string Input = "input";

    private const string Problems = "problems";
    private const long DefaultEvaluations = 1_000_000, DefaultForProgram = 1000;
    private const int MostContestants = 100, MostProblems = 1000;

    private static readonly Dictionary<string, object?> WithoutAids = new()
    {
        [SearchSettings.PolishSetting.Key] = false,
        [SearchSettings.RestartsSetting.Key] = null,
    };

    private readonly string input;
    private readonly IReadOnlyDictionary<string, DocumentNode> options;
    private readonly IReadOnlyDictionary<string, object?> overrides;

    /// <summary>Empty if the input is no study file.</summary>
    private readonly MapNode file;
    private readonly List<string> notes = [];

    private StudyLoader(
        string input, IReadOnlyDictionary<string, DocumentNode> options, IReadOnlyDictionary<string, object?> overrides)
    {
        (this.input, this.options, this.overrides, file) = (input, options, overrides, new(new(input), []));
        if (!File.Exists(input) || Path.GetExtension(input).ToLowerInvariant() is not (".yaml" or ".yml" or ".json"))
            return;
        var encoding = TableOptions.ReadEncoding(overrides.GetValueOrDefault("table.encoding") as DocumentNode);
        var (text, assumption) = TextDecoder.Decode(InputFile.Read(input), input, encoding);
        if (DocumentReader.Parse(text, input) is not MapNode map || (map[Problems] ?? map[Contestants]) is null)
            return;
        file = map.AllowOnly([
            JobKeys.Name, JobKeys.Description, Problems, Contestants, Study.RunsSetting.Key, Study.LevelSetting.Key,
            Study.DigitsSetting.Key, .. JobOverrides.StudyWideKeys]);
        if (assumption is not null)
            notes.Add(assumption);
    }

    private bool IsStudyFile => file.Entries.Count > 0;

    /// <param name="options">The study's own keys, as the command gives them.</param>
    /// <param name="overrides">Job keys, for every problem.</param>
    public static Study Load(
        string input, IReadOnlyDictionary<string, DocumentNode> options,
        IReadOnlyDictionary<string, object?> overrides) =>
        new StudyLoader(input, options, overrides).Resolve();

    private static Dictionary<string, object?> Merge(params IEnumerable<KeyValuePair<string, object?>>[] layers)
    {
        var merged = new Dictionary<string, object?>(JobKeys.Comparer);
        foreach (var (key, value) in layers.SelectMany(layer => layer))
            merged[key] = value;
        return merged;
    }

    /// <summary>A name that comes again is numbered: de, de (2).</summary>
    private static List<string> NumberRepeats(IEnumerable<string> names)
    {
        List<string> taken = [];
        foreach (var name in names)
        {
            var unique = name;
            for (var count = 2; taken.Contains(unique); count++)
                unique = $"{name} ({count})";
            taken.Add(unique);
        }

        return taken;
    }

    private Study Resolve()
    {
        var contestants = ReadContestants();
        var (runs, significance) = Study.ReadRules(Given);
        var jobs = IsStudyFile ? ReadProblems() : [JobLoader.Load(input, Merge(WithoutAids, overrides))];

        // Contestants are compared on the job's own objective, which a search of key rows does not score.
        var problems = jobs.Select(job => job.WithoutDefaultThinning()).Zip(NumberRepeats(jobs.Select(job => job.Name)))
            .Select(each => CreateProblem(contestants, each.First, each.Second));
        var name = JobOverrides.Text(file, JobKeys.Name)
            ?? (IsStudyFile ? Path.GetFileNameWithoutExtension(input) : jobs[0].Name);
        var seeded = jobs.Find(job => job.Mechanism.Specification.Values[SearchSettings.SeedSetting] is not null);
        return new(
            RunFolder.NewRunId($"compare {name}"), name, (seeded ?? jobs[0]).Search.Seed, runs, significance,
            NumberRepeats(contestants.Select(each => each.Name)), [.. problems])
        {
            Description = JobOverrides.Text(file, JobKeys.Description),
            SeedWasDrawn = seeded is null,
            Notes = [.. notes, .. jobs.SelectMany(job => job.Notes).Distinct()],
        };
    }

    private DocumentNode? Given(string key) => options.GetValueOrDefault(key) ?? file.Optional(key);

    private List<(string Name, JobOverrides Overrides)> ReadContestants()
    {
        var list = Given(Contestants) ?? DocumentNode.Of(AlgorithmCatalog.All.Select(kind => kind.Name), file.Location);
        var contestants = SettingReader.Items(list).Select(JobOverrides.OfContestant).ToList();
        return contestants.Count is >= 2 and <= MostContestants ? contestants : throw list.Location.Refuse(
            $"found {MessageText.Count(contestants.Count, "contestant")}, "
            + $"but a comparison needs from 2 to {MostContestants}, such as de,mabc,tlbo.");
    }

    private List<Job> ReadProblems()
    {
        var list = file.Required(Problems);
        var items = SettingReader.Items(list).ToList();
        return items.Count is > 0 and <= MostProblems
            ? items.ConvertAll(
                item => ReadProblem(item as MapNode ?? new(item.Location, [new(Input, item.Location, item)])))
            : throw list.Refuse(Problems, $"a list of 1 to {MostProblems} built-in cases or files");
    }

    private Job ReadProblem(MapNode map)
    {
        var (node, folder) = (map.Required(Input), Path.GetDirectoryName(input) ?? "");
        var named = node.AsText("a problem", "a built-in case's id or the name of a file");
        var path = Path.Combine(folder, named);
        var source = BuiltInCases.Find(named) ?? (Path.Exists(path) ? path : throw node.Location.Refuse(
            $"{MessageText.Quote(named)} is no built-in case, and no file beside the study."
            + MessageText.Suggest(named, BuiltInCases.Ids)));
        var (ofStudy, ofProblem) = (JobOverrides.OfStudy(file), JobOverrides.OfProblem(map, folder));
        return JobLoader.Load(source, Merge(WithoutAids, ofStudy.Values, ofProblem.Values, overrides));
    }

    /// <summary>
    /// Gives each contestant its own job, with a budget and without a target that could stop it early.
    /// </summary>
    private StudyProblem CreateProblem(List<(string Name, JobOverrides Overrides)> contestants, Job job, string name)
    {
        var stop = job.Search.Stop;
        Dictionary<string, object?> equalBudget = new()
        {
            [StoppingRule.TargetSetting.Key] = null,
            [StoppingRule.EvaluationsSetting.Key] =
                stop.HasBudget ? stop.Evaluations : job.Program is null ? DefaultEvaluations : DefaultForProgram,
        };
        var jobs = contestants.ConvertAll(contestant => job.With(Merge(equalBudget, contestant.Overrides.Values)));
        var problem = new StudyProblem(name, stop.Target, jobs);
        if (problem.FirstUnlike() is var (place, key))
        {
            var own = contestants[place].Overrides.Settings.Concat(contestants[0].Overrides.Settings).FirstOrDefault(
                setting => JobKeys.Same(setting.Key, key) || JobKeys.IsUnder(key, setting.Key));
            throw (own?.Location ?? file.Location).Refuse(
                $"on {name}, {MessageText.Quote(contestants[place].Name)} and {MessageText.Quote(contestants[0].Name)} "
                + $"differ in {key}, so they would solve different problems. Contestants may differ only in how they "
                + $"search, under search and method. Give {key} to an entry of {Problems} instead.");
        }

        return stop.Epochs is null || jobs.DistinctBy(each => each.Search.Islands * each.Search.Interval).Count() == 1
            ? problem
            : throw file.Location.Refuse(
                $"on {name}, the budget is in epochs, but an epoch holds more evaluations for some contestants than "
                + "for others. Give the budget in evaluations.");
    }
}
