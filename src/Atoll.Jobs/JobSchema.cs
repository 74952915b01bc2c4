using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Jobs.Tables;
using Atoll.Mechanisms;
using Atoll.Mechanisms.Methods;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Spaces;
using static Atoll.Jobs.SchemaParts;

namespace Atoll.Jobs;

/// <summary>
/// The JSON Schema of a job file, made from the declared settings. It is in draft 7, which editors know best, and
/// gives the usual spelling of each key and value; the reader takes more.
/// </summary>
internal static class JobSchema
{
    public static string ToJson()
    {
        var common = OwnKeys();
        AddSettings(common, [.. Synthesis.Definitions, .. SearchSettings.Definitions]);
        return JsonText.Write(new JsonMap
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["title"] = "Atoll job",
            ["type"] = "object",
            ["properties"] = common,
            ["allOf"] = FamilyCatalog.All.Select(family => RulesOf(family, common)),
        });
    }

    private static JsonMap RulesOf(Family family, JsonMap common)
    {
        var own = StatementSchema.Of(family);
        if (family.TakesDrawing)
        {
            own[DrawingFormat.Key] = DrawingSchema.Create();
            own[JobKeys.StartingFront] = DrawingSchema.OfFront();
            SectionAt(own, [InstallationSpace.Key])["properties"] = SpaceFormat.Schema();
        }

        AddSettings(own, family.Settings);
        var settings = JobKeys.SettingsOf(family).Select(setting => setting.Key)
            .Concat(family.TakesDrawing ? InstallationSpace.ShapeKeys : []).Select(key => key.Split('.')).ToList();

        // A family may add keys to a common section, so only here is a section's list of keys complete.
        foreach (var section in settings.Where(path => path.Length > 1).GroupBy(path => string.Join('.', path[..^1])))
        {
            var names = settings.Where(path => JobKeys.IsUnder(string.Join('.', path), section.Key))
                .Select(path => path[section.First().Length - 1]).Distinct();
            if (section.First()[0] != "search")
                SectionAt(own, section.First()[..^1])["propertyNames"] = new JsonMap { ["enum"] = names };
        }

        return new()
        {
            ["if"] = Chosen(family),
            ["then"] = new JsonMap
            {
                ["properties"] = own,
                ["propertyNames"] = new JsonMap { ["enum"] = common.Keys.Union(own.Keys) },
            },
        };
    }

    /// <summary>A job that names no mechanism is a four-bar, or a linkage if it has a key that only that has.</summary>
    private static JsonMap Chosen(Family family)
    {
        JsonMap named = new() { ["required"] = new[] { JobKeys.Mechanism } };
        var keys = JobKeys.OfLinkage.Select(key => new JsonMap { ["required"] = new[] { key } });
        JsonMap drawn = new() { ["anyOf"] = keys };
        return new()
        {
            ["properties"] = new JsonMap { [JobKeys.Mechanism] = new JsonMap { ["const"] = family.Name } },
            ["anyOf"] = family.TakesDrawing ? [named, drawn]
                : family == FamilyCatalog.All[0] ? [named, new() { ["not"] = drawn }]
                : (JsonMap[])[named],
        };
    }

    private static void AddSettings(JsonMap properties, IEnumerable<Setting> settings)
    {
        foreach (var setting in settings)
        {
            var path = setting.Key.Split('.');
            var section = path.Length > 1 ? SectionAt(properties, path[..^1]) : null;
            (section?.Section(["properties"]) ?? properties)[path[^1]] = Describe(setting);
            if (path[0] == "search")
                section!["additionalProperties"] = false;
        }
    }

    private static JsonMap SectionAt(JsonMap properties, string[] path)
    {
        var section = (path.Length > 1 ? SectionAt(properties, path[..^1]).Section(["properties"]) : properties)
            .Section([path[^1]]);
        section["type"] = new[] { "object", "null" };
        return section;
    }

    private static JsonMap Describe(Setting setting)
    {
        var nullable = setting.CanBeLifted || setting.Default is null;
        string[] types = setting.Kind switch
        {
            SettingKind.Whole => ["integer"],
            SettingKind.Flag => ["boolean"],
            SettingKind.Word => ["string"],
            SettingKind.Words => ["string", "array"],
            SettingKind.Numbers => ["array"],
            SettingKind.Range => ["number", "array"],
            _ => ["number"],
        };
        var schema = setting.Kind switch
        {
            SettingKind.Flag => [],
            SettingKind.Word => new() { ["enum"] = nullable ? setting.Choices.Append(null) : setting.Choices },
            SettingKind.Words when setting.Choices.Count == 0 => new() { ["minItems"] = 1 },
            SettingKind.Words => new()
            {
                ["if"] = new JsonMap { ["type"] = "string" },
                ["then"] = new JsonMap { ["enum"] = setting.Choices },
                ["items"] = new JsonMap { ["enum"] = setting.Choices },
                ["minItems"] = 1,
            },
            SettingKind.Numbers => new() { ["items"] = Number(setting), ["minItems"] = 1 },
            SettingKind.Range => AsRange(Number(setting), Number(setting)),
            _ => Number(setting),
        };
        schema["type"] = nullable ? types.Append("null") : types is [var type] ? type : types;
        schema["default"] = setting.Default;
        schema.Insert(0, "description", setting.Description);
        return schema.WithoutNulls();
    }

    private static JsonMap Number(Setting setting) => new JsonMap
    {
        ["type"] = "number",
        ["minimum"] = double.IsFinite(setting.Minimum) ? setting.Minimum : null,
        ["exclusiveMinimum"] = setting.Positive ? 0 : null,
        ["maximum"] = double.IsFinite(setting.Maximum) ? setting.Maximum : null,
    }.WithoutNulls();

    private static JsonMap AsRange(JsonMap schema, JsonMap end)
    {
        (schema["items"], schema["minItems"], schema["maxItems"]) = (end, 2, 2);
        return schema;
    }

    private static JsonMap OwnKeys() => new()
    {
        [JobKeys.Schema] = Typed("Where an editor finds this schema.", "string"),
        [JobKeys.FormatVersion] = Choice("The version of the job format.", Job.FormatVersion),
        [JobKeys.Name] = Typed("Names the run's folder and heads its report. The file's name by default.", "string"),
        [JobKeys.Description] = Typed("One line about the job.", "string"),
        [JobKeys.Mechanism] = Choice("The kind of mechanism.", [.. FamilyCatalog.All.Select(family => family.Name)]),
        [JobKeys.LengthUnit] = Typed("The unit of every length, such as mm. Nothing is converted.", "string"),
        [JobKeys.AngleUnit] = Choice(
            "The unit of the angles in this job and its table.", UnitNames.Degrees, UnitNames.Radians),
        [JobKeys.Targets] = With(Typed("A table's path from this file, or a list of rows.", "string", "array"), new()
        {
            ["maxItems"] = InputLimits.Targets,
            ["items"] = new JsonMap
            {
                ["type"] = (string[])["object", "array"],
                ["properties"] = JsonMap.Of(TargetColumn.Readable, column => column.Name, column => Typed(
                    column.Description,
                    column.IsNumber ? "number" : column.Kind == ColumnKind.Flag ? "boolean" : "string", "null")),
                ["additionalProperties"] = false,
                ["items"] = new JsonMap { ["type"] = "number" },
                ["minItems"] = 2,
                ["maxItems"] = 3,
            },
        }),
        ["table"] = With(Typed("Settles what the table of targets leaves open.", "object"), new()
        {
            ["properties"] = new JsonMap
            {
                ["sheet"] = Typed("A workbook's sheet, by name or by number from 1.", "string", "integer"),
                ["columns"] = Typed("What each column holds, in place of a header; '-' skips one.", "array", "string"),
                ["delimiter"] = Choice("What separates the cells.", [.. DelimitedText.Delimiters.Keys]),
                ["decimal"] = Choice("The decimal mark.", "point", "comma"),
                ["encoding"] =
                    Typed("The code page of a file that is not Unicode, such as windows-1251.", "string", "integer"),
                ["curve"] = Typed(
                    "One of several curves, by name or by number from 1. 1+2 or all joins them.", "string", "integer"),
                ["order"] = Choice("The order in which the rows are travelled.", [.. TravelOrder.Names]),
                ["samples"] = With(Typed("About how many targets to take from a drawn curve.", "integer"), new()
                {
                    ["minimum"] = TableOptions.FewestSamples,
                    ["maximum"] = InputLimits.Targets,
                }),
            },
            ["additionalProperties"] = false,
        }),
        [JobKeys.Bounds] = With(Typed("By variable: [low, high], or one number to fix it.", "object", "null"), new()
        {
            ["additionalProperties"] =
                AsRange(new() { ["type"] = (string[])["number", "array", "null"] }, new() { ["type"] = "number" }),
        }),
        [JobKeys.Start] = With(Typed("A design to improve on, or the path of its file.", "object", "string"), new()
        {
            ["anyOf"] = new[] { DesignFile.ValuesKey, DrawingFormat.Key }
                .Select(key => new JsonMap { ["required"] = new[] { key } }),
            ["properties"] = new JsonMap
            {
                [DesignFile.ValuesKey] = With(
                    Typed("A value for each variable.", "object"),
                    new() { ["additionalProperties"] = new JsonMap { ["type"] = "number" } }),
                [DesignFile.BranchesKey] =
                    With(Typed("One for each dyad.", "array"), new() { ["items"] = Choice("A branch.", 1, -1) }),
                [DesignFile.DirectionKey] =
                    Choice("Which way the crank turns.", DesignFile.Anticlockwise, DesignFile.Clockwise),
            },
        }),
    };
}
