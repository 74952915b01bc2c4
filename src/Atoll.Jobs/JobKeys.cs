using Atoll.Evolution.Plans;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Tables;
using Atoll.Mechanisms;
using Atoll.Mechanisms.Methods;
using Atoll.Mechanisms.Model;
using Atoll.Mechanisms.Parts;
using Atoll.Mechanisms.Spaces;
using Atoll.Mechanisms.Statements;
using Atoll.Mechanisms.Statics;

namespace Atoll.Jobs;

/// <summary>
/// The keys that a job may have: a few of its own, and the settings that the rest of the code declares.
/// </summary>
internal static class JobKeys
{
    public const string Name = "name";
    public const string Description = "description";
    public const string Mechanism = "mechanism";
    public const string LengthUnit = "units";
    public const string AngleUnit = "angleUnit";
    public const string Targets = "targets";
    public const string Bounds = "bounds";
    public const string Joints = $"{DrawingFormat.Key}.{DrawingFormat.Joints}";
    public const string Start = "start";
    public const string StartingFront = Specification.StartingFrontKey;
    public const string FormatVersion = "formatVersion";
    public const string Schema = "$schema";

    /// <summary>How the file of targets is to be read.</summary>
    public static IReadOnlyList<string> Table { get; } =
    [
        "table.sheet", TableOptions.ColumnsKey, "table.delimiter", "table.decimal", "table.encoding",
        TableOptions.CurveKey, TableOptions.OrderKey, TableOptions.SamplesKey,
    ];

    /// <summary>Any of these makes a job that names no mechanism a linkage.</summary>
    public static IReadOnlyList<string> OfLinkage { get; } =
    [
        DrawingFormat.Key, "layout", "input", "maxLinks", "match", "tradeOff", "goodEnough", InstallationSpace.Key,
        BuildSizes.Key, AppliedLoad.Key, StartingFront,
    ];

    /// <summary>Dotted keys are alike in any letter case, but for a user's own name at the end.</summary>
    public static IEqualityComparer<string> Comparer { get; } = EqualityComparer<string>.Create(
        (one, other) => Same(one!, other!) && OwnNameIn(one!) == OwnNameIn(other!),
        StringComparer.OrdinalIgnoreCase.GetHashCode);

    /// <summary>The name of a variable or a part; null for any other key.</summary>
    public static string? OwnNameIn(string key) =>
        IsUnder(key, ProblemStatement.VariablesKey) || IsUnder(key, ProblemStatement.PartsKey)
            ? key[(key.IndexOf('.', StringComparison.Ordinal) + 1)..]
            : null;

    public static IReadOnlyList<Setting> SettingsOf(Family family) =>
        [.. family.Settings, .. Synthesis.Definitions, .. SearchSettings.Definitions];

    public static bool MeansRadians(DocumentNode? unit) => unit is not null && UnitNames.Radians ==
        (UnitNames.Angle(unit.AsText(AngleUnit, "deg or rad")) ?? throw unit.Refuse(AngleUnit, "deg or rad"));

    public static void CheckVersion(DocumentNode? version, int newest)
    {
        if (version?.AsWhole(FormatVersion) is { } number && (number < 1 || number > newest))
            throw version.Location.Refuse(
                $"{FormatVersion} is {number}, but this release of Atoll reads only {newest}.", FormatVersion);
    }

    /// <summary>Refuses the first key that a job of this family cannot have.</summary>
    public static void Check(IEnumerable<MapEntry> entries, Family family)
    {
        var known = KeysOf(family);
        var unknown = entries
            .Select(entry => OwnNameIn(entry.Key) is null ? entry : entry with { Key = entry.Key.Split('.')[0] })
            .Where(entry => !IsUnder(entry.Key, Bounds) && !known.Any(key => Same(key, entry.Key)));
        foreach (var entry in unknown)
        {
            var members = MembersOf(entry.Key, known);
            if (members.Count == 0)
                throw entry.Location.Refuse(Unknown(entry, family, known), entry.Key);
            if (!entry.Value.IsNull)
                throw entry.Value.Refuse(entry.Key, $"a map with any of {MessageText.List(members)}");
        }
    }

    public static bool IsUnder(string key, string section) =>
        key.Length > section.Length && key[section.Length] == '.'
            && key.StartsWith(section, StringComparison.OrdinalIgnoreCase);

    public static bool Same(string first, string second) => first.Equals(second, StringComparison.OrdinalIgnoreCase);

    private static List<string> KeysOf(Family family) =>
    [
        Name, Description, Mechanism, LengthUnit, AngleUnit, Targets, .. Table, Bounds, Start, .. family.StatementKeys,
        .. family.TakesDrawing ? DrawingFormat.Parts.Select(part => $"{DrawingFormat.Key}.{part}") : [],
        .. family.TakesDrawing ? InstallationSpace.ShapeKeys.Append(StartingFront) : [],
        .. SettingsOf(family).Select(setting => setting.Key), FormatVersion, Schema,
    ];

    private static List<string> MembersOf(string section, List<string> known) =>
    [
        .. known.Where(key => section.Length == 0 || IsUnder(key, section))
            .Select(key => key[section.Length..].TrimStart('.').Split('.')[0])
            .Distinct(),
    ];

    private static string Unknown(MapEntry entry, Family family, List<string> known)
    {
        var parts = entry.Key.Split('.');
        if (IsUnder(entry.Key, Joints))
            return $"{entry.Key} can only be an option, which moves a joint that the job itself has under {Joints}.";
        if (known.Find(key => IsUnder(entry.Key, key)) is { } single)
            return $"{single} is a map with the key {MessageText.Quote(parts[^1])}, "
                + "but must be a single value or a list.";
        var depth = Enumerable.Range(0, parts.Length).Last(
            count => MembersOf(string.Join('.', parts[..count]), known).Count > 0);
        var section = string.Join('.', parts[..depth]);
        var allowed = MembersOf(section, known);
        var others = FamilyCatalog.All.Where(other => KeysOf(other).Exists(key => Same(key, entry.Key))).ToList();
        var misplaced = known.Find(key => Same(key.Split('.')[^1], parts[^1]));
        var hint = others.Count > 0
            ? $" It is a key of {MessageText.List(others.Select(other => other.Name))}, "
                + $"but the mechanism is {family.Name}."
                + (Same(parts[0], BuildSizes.Key) ? " Any planar result has a mechanism.yaml, which takes it." : "")
            : MessageText.Suggest(parts[depth], allowed) is { Length: > 0 } suggestion ? suggestion
            : misplaced is null ? "" : $" Did you mean '{misplaced}'?";
        var place = depth == 0 ? "" : $" under {section}";
        return $"unknown key {MessageText.Quote(parts[depth])}{place}.{hint} "
            + $"Allowed{place}: {MessageText.List(allowed)}.";
    }
}
