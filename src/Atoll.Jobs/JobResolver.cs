using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Jobs.Tables;
using Atoll.Mechanisms;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Linkages;
using Atoll.Mechanisms.Methods;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Spaces;
using Atoll.Mechanisms.Statements;
using Atoll.Numerics;

namespace Atoll.Jobs;

/// <summary>Checks a draft and fills in its defaults. It touches no file.</summary>
internal sealed class JobResolver
{
    private readonly JobDraft draft;
    private readonly Family family;
    private readonly SettingValues values = SettingValues.Empty;
    private readonly TargetTable targets;
    private readonly Drawing? drawing;
    private readonly IReadOnlyList<Drawing> startingFront;
    private readonly InstallationSpace? space;
    private readonly ProblemStatement? statement;

    public JobResolver(JobDraft draft)
    {
        if (draft[JobKeys.Start] is MapNode start && WithDrawingOf(start, draft) is var drawn && drawn != draft)
            draft = drawn.With([new(JobKeys.Start, null)]);
        this.draft = draft;
        JobKeys.CheckVersion(draft[JobKeys.FormatVersion], Job.FormatVersion);
        family = FamilyOf(draft);
        JobKeys.Check(draft.Entries, family);
        foreach (var setting in JobKeys.SettingsOf(family))
        {
            if (draft.Find(setting.Key) is { } node)
                values = values.With(setting, SettingReader.Read(setting, node, draft.InRadians(setting.Key)));
        }

        targets = ReadTargets();
        if (targets.BodyDirection is { } source && draft[LinkageSettings.CouplerAngles.Key] is null
            && family.Settings.FirstOrDefault(setting =>
                setting.Key == LinkageSettings.CouplerAngles.Key) is { } angles)
        {
            values = values.With(angles, "relative");
            targets = targets with
            {
                Notes = [.. targets.Notes, $"The body's own direction is read from {source}; results call it coupler."],
            };
        }

        if (targets.Rows.Count > Thinning.LongestWhole)
            values = values.WithFallback(Thinning.Setting, true);
        statement = family.StatementKeys.Count > 0 ? StatementFormat.Read(draft, family) : null;
        drawing = draft.HasDrawing ? ReadDrawing() : null;
        startingFront = DrawingFormat.ReadAll(draft[JobKeys.StartingFront], draft.InRadians(JobKeys.StartingFront));
        space = SpaceFormat.Read(draft, values.OptionalNumber(InstallationSpace.ClearanceSetting));
        if (draft.HasActuator && draft.Radians && targets.Rows.Any(row => row.Target.Crank is not null))
            throw draft[JobKeys.AngleUnit]!.Refuse(
                JobKeys.AngleUnit, "deg, since the crank column is an actuator's stroke");
    }

    public static Family FamilyOf(JobDraft draft)
    {
        if (draft[JobKeys.Mechanism] is not { } node)
        {
            var isLinkage = draft.HasDrawing || draft.Entries.Any(entry =>
                !entry.Value.IsNull
                    && JobKeys.OfLinkage.Contains(entry.Key.Split('.')[0], StringComparer.OrdinalIgnoreCase));
            return FamilyCatalog.All.First(each => each.TakesDrawing == isLinkage);
        }

        var name = SettingReader.ReadChoice(node, JobKeys.Mechanism, [.. FamilyCatalog.All.Select(each => each.Name)]);
        return FamilyCatalog.All.First(each => each.Name == name);
    }

    /// <summary>
    /// The drawing of a design or a start becomes the job's own, unless the job names another family or bounds that
    /// family's variables.
    /// </summary>
    public static JobDraft WithDrawingOf(MapNode file, JobDraft draft)
    {
        var undecided = draft[JobKeys.Mechanism] is null
            && !draft.Entries.Any(entry => JobKeys.IsUnder(entry.Key, JobKeys.Bounds));
        if (file.Optional(DrawingFormat.Key) is not { } node
            || !(FamilyOf(draft).TakesDrawing || (undecided && DesignFile.IsDrawing(file))))
        {
            return draft;
        }

        var drawing = DrawingFormat.Read(node, JobKeys.MeansRadians(file.Optional(JobKeys.AngleUnit)));
        return draft.WithDrawing(
            DocumentReader.Parse(JsonText.Write(DrawingFormat.Write(drawing)), node.Location.Source));
    }

    public Job Resolve()
    {
        var mechanism = CreateMechanism();
        var start = ReadStart(mechanism);
        mechanism = Located(() => Synthesis.Admit(family, mechanism, start?.Design));
        var synthesis = mechanism.SearchRefusal is not null
            ? null
            : Plan(mechanism, drawing is null ? start?.Design : mechanism.DesignOf(drawing));
        return new(draft, family, mechanism, synthesis)
        {
            Name = Text(JobKeys.Name) ?? draft.Name,
            Description = Text(JobKeys.Description),
            LengthUnit = LengthUnit(mechanism),
            Start = start?.Design,
            SearchRefusal = mechanism.SearchRefusal is { } refusal ? draft.Locate(refusal, targets) : null,
            Notes = [.. draft.Notes, .. targets.Notes, .. start?.Notes ?? []],
        };
    }

    private Synthesis Plan(Mechanism mechanism, Design? start)
    {
        var search = Located(() => SearchSettings.Resolve(mechanism.Values, mechanism.Problem));
        var synthesis = Located(() => new Synthesis(mechanism, search, start));

        // A method may find fault with the job only when it lays out its first stage.
        Located(() => synthesis.Plan.Open(StageStart.First));
        return synthesis;
    }

    private Drawing ReadDrawing()
    {
        static string KeyOf(string part) => $"{DrawingFormat.Key}.{part}";
        return DrawingFormat.Read(part => draft[KeyOf(part)], draft.Location, part => draft.InRadians(KeyOf(part)));
    }

    private string? Text(string key) =>
        draft[key] is { } node && node.AsShortText(key).Trim() is { Length: > 0 } text ? text : null;

    private TargetTable ReadTargets()
    {
        var table = draft.Table ?? draft[JobKeys.Targets] switch
        {
            ListNode list => InlineTargets.Read(list, draft.InRadians(JobKeys.Targets)),
            null => new(draft.Location, []),
            ScalarNode file => throw file.Refuse(JobKeys.Targets, "a list of rows, since no file is read here"),
            var other =>
                throw other.Refuse(JobKeys.Targets, "the name of a file, or a list of rows such as {x: 0, y: 1}"),
        };
        if (!family.TakesTargets && table.Rows.Count > 0)
        {
            var layout = DrawingTask.LayoutName.Choices.Contains(family.Name)
                ? $" To find one that meets them, add --mechanism linkage --layout {family.Name}."
                : "";
            throw table.Location.Refuse(
                $"there are targets, but the mechanism {family.Name} takes none.{layout}", JobKeys.Targets);
        }

        return family.OnSphere ? table.OnUnitSphere() : table.InPlane(family.Name);
    }

    private Mechanism CreateMechanism()
    {
        if (draft[JobKeys.Bounds] is { } notMap)
            throw notMap.Refuse(JobKeys.Bounds, "a map such as {r1: [20, 200], x0: 0}");
        var given = draft.Entries
            .Where(entry => JobKeys.IsUnder(entry.Key, JobKeys.Bounds) && !entry.Value.IsNull)
            .ToDictionary(entry => entry.Key[(JobKeys.Bounds.Length + 1)..], StringComparer.OrdinalIgnoreCase);
        var bounds = given.ToDictionary(pair => pair.Key, pair => ReadBound(pair.Value), given.Comparer);
        if (given.Values.Any(entry => draft.InRadians(entry.Key)))
        {
            // Only the mechanism knows which of its variables are angles.
            var angles = family.TakesDrawing
                ? given.Keys.Where(DrawingLimits.IsAngle)
                : Create(new Dictionary<string, Interval>()).Variables.Where(DesignFile.IsAngle)
                    .Select(each => each.Name);
            foreach (var angle in angles)
            {
                if (bounds.TryGetValue(angle, out var range) && draft.InRadians(given[angle].Key))
                    bounds[angle] = new(Angles.ToDegrees(range.Lower), Angles.ToDegrees(range.Upper));
            }
        }

        var mechanism = Create(bounds);
        var names = mechanism.Variables.Select(variable => variable.Name).ToList();
        if (!family.TakesDrawing && given.Keys.Except(names, given.Comparer).FirstOrDefault() is { } name)
            throw given[name].Location.Refuse(
                $"bounds has an {MessageText.Unknown("variable", name, names)}", given[name].Key);
        return mechanism;
    }

    private static Interval ReadBound(MapEntry entry)
    {
        var range = SettingReader.ReadRange(entry.Value, entry.Key);
        return Math.Max(-range.Lower, range.Upper) <= InputLimits.BoundMagnitude
            ? range
            : throw entry.Value.Refuse(entry.Key, $"within {InputLimits.BoundMagnitude:G3} of zero");
    }

    private Mechanism Create(IReadOnlyDictionary<string, Interval> bounds) =>
        Located(() => family.Create(new([.. targets.Rows.Select(row => row.Target)], values, bounds)
        {
            Drawing = drawing,
            StartingFront = startingFront,
            Space = space,
            Statement = statement,
            Programs = draft.Programs,
        }));

    private DesignFile? ReadStart(Mechanism mechanism) => draft[JobKeys.Start] switch
    {
        null => null,
        MapNode map => DesignFile.Read(map, mechanism, draft.InRadians(JobKeys.Start)),
        var other => throw other.Refuse(JobKeys.Start, "a map with design and branches"),
    };

    private string? LengthUnit(Mechanism mechanism)
    {
        if (targets.IsInRadii)
            return null;
        var stated = Text(JobKeys.LengthUnit) is { } text ? UnitNames.Length(text) ?? text : null;
        if (stated is not null && targets.LengthUnit is { } read && stated != read)
            throw draft[JobKeys.LengthUnit]!.Refuse(
                JobKeys.LengthUnit, $"{read}, the unit of {targets.Location}, or left out");
        var unit = stated ?? targets.LengthUnit;
        if (unit is not null && mechanism.LengthUnit is { } fixedUnit && unit != fixedUnit)
        {
            throw (draft[JobKeys.LengthUnit]?.Location ?? targets.Location).Refuse(
                $"lengths are in {MessageText.Shorten(unit)}, but for {family.Name} they must be in {fixedUnit}.",
                JobKeys.LengthUnit);
        }

        return unit ?? mechanism.LengthUnit;
    }

    private T Located<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (InputException refusal)
        {
            throw draft.Locate(refusal, targets);
        }
    }
}
