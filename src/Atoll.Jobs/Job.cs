using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Tables;
using Atoll.Mechanisms.Methods;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Programs;
using Atoll.Mechanisms.Spaces;

namespace Atoll.Jobs;

/// <summary>
/// A job that has been checked, in degrees, with its seed, targets, bounds and every default. Immutable.
/// </summary>
/// <param name="synthesis">Null for a job that can only be evaluated.</param>
internal sealed class Job(JobDraft draft, Family family, Mechanism mechanism, Synthesis? synthesis)
{
    public const int FormatVersion = 1;

    /// <summary>In the folder of a run.</summary>
    public const string FileName = "job.json";

    /// <summary>
    /// The user's own text, like <see cref="Description"/> and <see cref="LengthUnit"/>; escape it where it is shown.
    /// </summary>
    public required string Name { get; init; }

    public string? Description { get; init; }

    /// <summary>mm, cm, m, in or ft for those units, however they were spelt; null if none was given.</summary>
    public string? LengthUnit { get; init; }

    /// <summary>A design that the user already has, which joins the first population.</summary>
    public Design? Start { get; init; }

    /// <summary>What was read and what was assumed, to be shown to the user. They are not stored.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public Family Family => family;

    public Mechanism Mechanism => mechanism;

    /// <summary>The mechanism's, with the file and line at fault.</summary>
    public InputException? SearchRefusal { get; init; }

    /// <exception cref="InputException">The job can only be evaluated; likewise the next two.</exception>
    public Synthesis Synthesis => synthesis ?? throw SearchRefusal!;

    public SearchPlan Plan => Synthesis.Plan;

    public SearchSettings Search => Plan.Settings;

    public IReadOnlyList<Target> Targets => mechanism.Specification.Targets;

    /// <summary>The name of the outside program that scores it, if one does.</summary>
    public string? Program => mechanism.Specification.Statement?.Program;

    /// <summary>Reads a job, in JSON or YAML, whose targets are inline. It never touches a file or a URL.</summary>
    /// <exception cref="InputException">The text is no such job.</exception>
    public static Job FromJson(string json) => From(DocumentReader.Parse(json, "job"));

    public static Job From(DocumentNode root) => new JobResolver(JobDraft.Of(root, "job")).Resolve();

    /// <summary>
    /// Resolves again from what the user gave, so derived defaults follow. The seed stays unless it is given.
    /// </summary>
    /// <param name="settingsByKey">
    /// Values as a setting holds them, text as an option gives it, or nodes. Angles are degrees.
    /// </param>
    public Job With(IReadOnlyDictionary<string, object?> settingsByKey) =>
        new JobResolver(draft.With([new(SearchSettings.SeedSetting.Key, Search.Seed), .. settingsByKey])).Resolve();

    /// <summary>The same job, able to run its program if the host offers that.</summary>
    public Job Using(ProgramHost programs) => Program is null ? this : new JobResolver(
        draft.With([new(SearchSettings.SeedSetting.Key, Search.Seed)]) with { Programs = programs }).Resolve();

    /// <summary>
    /// The same job with all its targets in every population, unless it asks otherwise. One that was stored with a long
    /// table says which it was, but for those of format 1, whose checkpoints are of such populations.
    /// </summary>
    public Job WithoutDefaultThinning() =>
        synthesis is not null && Thinning.Applies(mechanism.Specification) && !Gives(Thinning.Setting.Key)
            ? With(new Dictionary<string, object?> { [Thinning.Setting.Key] = false })
            : this;

    /// <summary>Whether the user gave a key, and did not leave it to its default.</summary>
    public bool Gives(string key) => draft.Find(key) is not null;

    /// <summary><see cref="FromJson"/> makes the same search of this, bit for bit.</summary>
    public string ToJson() => JsonText.Write(ToMap());

    public JsonMap ToMap()
    {
        var statement = mechanism.Specification.Statement;
        var bounded =
            mechanism.Variables.Where(each => !each.PerTarget || mechanism.Specification.Bounds.ContainsKey(each.Name));
        var map = new JsonMap
        {
            [JobKeys.FormatVersion] = FormatVersion,
            [JobKeys.Name] = Name,
            [JobKeys.Description] = Description,
            [JobKeys.Mechanism] = family.Name,
            [JobKeys.LengthUnit] = LengthUnit,
            [JobKeys.AngleUnit] = UnitNames.Degrees,
            [DrawingFormat.Key] = mechanism.Specification.Drawing is { } drawing ? DrawingFormat.Write(drawing) : null,
            [JobKeys.Targets] = Targets.Count > 0 ? Targets.Select(InlineTargets.Write) : null,
            [JobKeys.Bounds] = statement is not null ? null
                : family.TakesDrawing
                ? JsonMap.Of(mechanism.Specification.Bounds, bound => bound.Key, bound => bound.Value)
                : JsonMap.Of(bounded, variable => variable.Name, variable => variable.Range),
            [InstallationSpace.Key] = mechanism.Specification.Space is { } space ? SpaceFormat.Write(space) : null,
            [JobKeys.Start] = Start is null ? null : DesignFile.Write(Start, mechanism),
            [JobKeys.StartingFront] =
                mechanism.Specification.StartingFront is [_, ..] front ? front.Select(DrawingFormat.Write) : null,
        }.WithoutNulls();
        foreach (var (key, value) in statement is null ? [] : StatementFormat.Write(statement))
            map[key] = value;
        var values = synthesis?.Plan.Settings.Values ?? mechanism.Values;
        foreach (var setting in (synthesis is null ? family.Settings : JobKeys.SettingsOf(family))
            .Where(each => values.Has(each) || each.Default is not null))
        {
            var path = setting.Key.Split('.');
            map.Section(path[..^1])[path[^1]] = values[setting];
        }

        return map;
    }
}
