using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;
using Atoll.Numerics;

namespace Atoll.Jobs.Studies;

/// <summary>A comparison with every job resolved: who runs on what, how often, and how it is judged.</summary>
/// <param name="Id">Sets this study's runs apart from any other's on a server.</param>
/// <param name="Name">The user's own text, like the names of contestants and problems.</param>
/// <param name="Runs">Of each contestant on each problem.</param>
internal sealed record Study(
    string Id, string Name, long Seed, int Runs, SignificanceRule Significance, IReadOnlyList<string> Contestants,
    IReadOnlyList<StudyProblem> Problems)
{
    public const int FormatVersion = 1;

    public static readonly Setting RunsSetting = new(
        "runs", SettingKind.Whole, 30L, "How many independent runs each contestant makes on each problem.")
    {
        Minimum = 2,
        Maximum = 10_000,
    };

    public static readonly Setting LevelSetting = new(
        "level", SettingKind.Number, 0.05, "The accepted chance of finding a difference where there is none.")
    {
        Minimum = 1e-6,
        Maximum = 0.5,
    };

    public static readonly Setting DigitsSetting = new(
        "digits", SettingKind.Whole, null,
        "Rank objectives at this many significant digits, so that rounding noise is a tie.")
    {
        Minimum = 1,
        Maximum = 15,
    };

    public string? Description { get; init; }

    /// <summary>Names the code that began the study. Other code may take a seed to another answer.</summary>
    public string? SearchCode { get; init; }

    /// <summary>
    /// The seed was drawn at random, so an unfinished study that differs only in its seed is this one.
    /// </summary>
    public bool SeedWasDrawn { get; init; }

    /// <summary>What was read and assumed, to be shown to the user.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IEnumerable<Job> Jobs => Problems.SelectMany(problem => problem.Jobs);

    /// <summary>
    /// All first runs, then all second runs, so that the time taken so far is a fair guide to the rest.
    /// </summary>
    public IEnumerable<StudyRunKey> Keys =>
        from run in Enumerable.Range(0, Runs)
        from problem in Enumerable.Range(0, Problems.Count)
        from contestant in Enumerable.Range(0, Contestants.Count)
        select new StudyRunKey(problem, contestant, run);

    public static Study Read(DocumentNode root)
    {
        var map = root.AsMap("the study");
        JobKeys.CheckVersion(map.Required(JobKeys.FormatVersion), FormatVersion);
        var names = map.Required("contestants").AsList("contestants").Select(name => name.AsText("contestants"))
            .ToList();
        var problems = map.Required("problems").AsList("problems")
            .Select(node => StudyProblem.Read(node, names.Count)).ToList();
        if (names.Count < 2 || problems.Count == 0)
            throw map.Location.Refuse("a study needs at least two contestants and one problem.");
        var (runs, significance) = ReadRules(key => map[key]);
        return new(
            map.Required("id").AsText("id"), map.Required("name").AsText("name"), map.Required("seed").AsWhole("seed"),
            runs, significance, names, problems)
        {
            Description = map.Optional(JobKeys.Description)?.AsText(JobKeys.Description),
            SearchCode = map.Optional("searchCode")?.AsText("searchCode"),
        };
    }

    /// <param name="given">Finds what was written for a key, if anything.</param>
    public static (int Runs, SignificanceRule Significance) ReadRules(Func<string, DocumentNode?> given)
    {
        return ((int)(long)Value(RunsSetting)!, new((double)Value(LevelSetting)!, (int?)(long?)Value(DigitsSetting)));

        object? Value(Setting setting) =>
            given(setting.Key) is { } node ? SettingReader.Read(setting, node) : setting.Default;
    }

    /// <summary>The seed goes by the contestant's place, so two that are alike still make independent runs.</summary>
    public long SeedOf(StudyRunKey key) =>
        (long)(RandomStream.Derive(RandomStream.Derive((ulong)Seed, key.Contestant), key.Run) >> 16);

    public Job JobOf(StudyRunKey key) => Seeded(Problems[key.Problem].Jobs[key.Contestant], SeedOf(key));

    /// <summary>
    /// Whether a run of either is also a run of the other. They may differ in their number and judging.
    /// </summary>
    public bool HasTheRunsOf(Study other) => Seed == other.Seed && Contestants.Count == other.Contestants.Count
        && Searches().SequenceEqual(other.Searches());

    public string ToJson() => JsonText.Write(new JsonMap
    {
        [JobKeys.FormatVersion] = FormatVersion,
        ["id"] = Id,
        ["searchCode"] = SearchCode,
        ["name"] = Name,
        [JobKeys.Description] = Description,
        ["seed"] = Seed,
        [RunsSetting.Key] = Runs,
        [LevelSetting.Key] = Significance.Level,
        [DigitsSetting.Key] = Significance.Digits,
        ["contestants"] = Contestants,
        ["problems"] = Problems.Select(problem => new JsonMap
        {
            ["name"] = problem.Name,
            ["target"] = problem.Target,
            ["jobs"] = problem.Jobs.Select(job => Seeded(job, Seed).ToMap()),
        }),
    });

    private static Job Seeded(Job job, long seed) =>
        job.With(new Dictionary<string, object?> { [SearchSettings.SeedSetting.Key] = seed });

    private IEnumerable<string> Searches() => Jobs.Select(job => Seeded(job, Seed).ToJson());
}

/// <summary>One run of a study, by places counted from 0.</summary>
internal readonly record struct StudyRunKey(int Problem, int Contestant, int Run)
{
    /// <summary>Counted from 1, as in a file's name.</summary>
    public override string ToString() => $"{Problem + 1}-{Contestant + 1}-{Run + 1}";
}
