using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Jobs;

/// <summary>
/// A design as a file holds it: <c>design</c>, <c>branches</c> and <c>crankDirection</c>, or a drawing. A result is
/// such a file, and so is a job with a drawing.
/// </summary>
/// <param name="Notes">What was assumed, to be shown to the user.</param>
internal sealed record DesignFile(Design Design, IReadOnlyList<string> Notes)
{
    /// <summary>In the folder of a design that no run found.</summary>
    public const string FileName = "design.json";

    public const string ValuesKey = "design";
    public const string BranchesKey = "branches";
    public const string DirectionKey = "crankDirection";
    public const string OutputsKey = "outputs";
    public const string Clockwise = "clockwise";
    public const string Anticlockwise = "anticlockwise";

    public static DesignFile Load(string path, Mechanism mechanism) => Read(DocumentReader.Load(path), mechanism);

    /// <param name="radians">Holds unless the design gives an <c>angleUnit</c> of its own.</param>
    public static DesignFile Read(DocumentNode root, Mechanism mechanism, bool radians = false)
    {
        var map = root.AsMap("the design file", "a map with design and branches, or with a drawing under linkage");
        CheckSpelling(map);
        radians = map.Optional(JobKeys.AngleUnit) is { } unit ? JobKeys.MeansRadians(unit) : radians;
        if (map.Optional(DrawingFormat.Key) is { } node
            && (mechanism.Specification.Drawing is not null || IsDrawing(map)))
            return Of(DrawingFormat.Read(node, radians), mechanism, node.Location);
        if (mechanism.Specification.Drawing is { } drawing)
            return new(Resized(mechanism.DesignOf(drawing)!, map.Required(ValuesKey), mechanism), []);

        var values =
            ReadValues(map.Required(ValuesKey).AsMap(ValuesKey, "a map from variables to numbers"), mechanism, radians);
        var branches = map.Optional(BranchesKey) ?? map.Optional("branch");
        var design = new Design(
            values, branches is null ? [.. Enumerable.Repeat(1, mechanism.Dyads)] : ReadBranches(branches, mechanism))
        {
            Clockwise = map.Optional(DirectionKey) is { } direction
                && SettingReader.ReadChoice(direction, DirectionKey, [Anticlockwise, Clockwise]) == Clockwise,
            Outputs = mechanism.Specification.Statement?.Program is not null && map[OutputsKey] is ListNode outputs
                ? [.. outputs.Items.Select(item => item.AsNumber(OutputsKey))]
                : null,
        };
        var assumed = branches is null && mechanism.Dyads > 0;
        return new(design, assumed ? [$"{root.Location.Source} gives no branches, so +1 is taken for each."] : []);
    }

    /// <summary>The design that is given, or else the job's own drawing; null if there is neither.</summary>
    /// <param name="job">Where the job was read.</param>
    public static DesignFile? GivenOrDrawn(DocumentNode? given, Mechanism mechanism, InputLocation job) =>
        given is not null ? Read(given, mechanism)
        : mechanism.Specification.Drawing is { } drawing ? Of(drawing, mechanism, job)
        : null;

    /// <param name="location">Of the drawing.</param>
    public static DesignFile Of(Drawing drawing, Mechanism mechanism, InputLocation location)
    {
        var (stops, targets) = (drawing.Stops.Count, mechanism.Specification.Targets.Count);
        var design = mechanism.DesignOf(drawing) ?? throw location.Refuse(
            mechanism.TakesDrawnDesign
                ? "this drawing is not a linkage of the job's mechanism. A four-bar or a Stephenson III needs a crank, "
                    + "and a point on its coupler; --mechanism linkage checks any drawing as it is."
                : "this is a drawing, but the job's mechanism takes a design only as its own variables. Name the run's "
                    + "result.json in its place, or check the drawing alone with "
                    + $"atoll evaluate {location.Source}.",
            DrawingFormat.Key);
        return new(design, (stops, targets) switch
        {
            (0, _) or (_, 0) => [],
            _ when stops == targets =>
                ["The targets are met at the drawing's stops. Without those, the best are found."],
            _ => [$"The drawing has {stops} stops but the job {targets} targets, so the best stops were found afresh."],
        });
    }

    /// <summary>
    /// Whether a file's design is its drawing, which in a result of another family only goes with it.
    /// </summary>
    public static bool IsDrawing(MapNode file) => file.Optional(DrawingFormat.Key) is not null
        && (file.Optional(ValuesKey) is null
            || file.Optional(JobKeys.Mechanism) is ScalarNode { Text: DrawingFormat.Key });

    public static JsonMap Write(Design design, Mechanism mechanism) => new JsonMap
    {
        [JobKeys.Mechanism] = design.Drawing is null ? null : DrawingFormat.Key,
        [ValuesKey] = JsonMap.Of(
            mechanism.VariablesOf(design).Zip(design.Values), pair => pair.First.Name, pair => pair.Second),
        [BranchesKey] = design.Branches,
        [DirectionKey] = mechanism.Specification.Statement is not null ? null
            : design.Clockwise ? Clockwise : Anticlockwise,
        [OutputsKey] = design.Outputs,
        [DrawingFormat.Key] = design.Drawing is { } drawing ? DrawingFormat.Write(drawing) : null,
    }.WithoutNulls();

    public static bool IsAngle(Variable variable) => variable.Quantity is Quantity.Angle or Quantity.Arc;

    /// <summary>Other keys are welcome, since a result has many, but a slip must not pass for one.</summary>
    private static void CheckSpelling(MapNode map)
    {
        string[] known = [ValuesKey, BranchesKey, "branch", DirectionKey, JobKeys.AngleUnit, DrawingFormat.Key];
        foreach (var entry in map.Entries.Where(entry => !known.Contains(entry.Key, StringComparer.OrdinalIgnoreCase)))
        {
            if (MessageText.Nearest(entry.Key, known) is { } meant && map[meant] is null)
                throw entry.Location.Refuse(
                    $"unknown key {MessageText.Quote(entry.Key)}. Did you mean '{meant}'?", entry.Key);
        }
    }

    /// <summary>The job's drawing with some of its dimensions changed.</summary>
    private static Design Resized(Design drawn, DocumentNode node, Mechanism mechanism)
    {
        var names = mechanism.VariablesOf(drawn).Select(variable => variable.Name).ToArray();
        var map = node.AsMap(ValuesKey, "a map from dimensions to numbers").AllowOnly(names);
        var given = DocumentValidator.Map(map.Location, [.. map.Entries], null);
        var values = names.Zip(drawn.Values, (name, value) => given[name]?.AsNumber($"{ValuesKey}.{name}") ?? value);
        return mechanism.Assess(drawn with { Values = [.. values] }).Drawing is { } resized
            ? mechanism.DesignOf(resized with { Stops = [] })!
            : throw node.Location.Refuse(
                "with these dimensions the linkage cannot be assembled in its drawn pose.", ValuesKey);
    }

    private static double[] ReadValues(MapNode map, Mechanism mechanism, bool radians)
    {
        var names = mechanism.Variables.Select(variable => variable.Name).ToList();
        var given = mechanism.Specification.Statement is null
            ? DocumentValidator.Map(map.Location, [.. map.Entries], null).Entries
                .ToDictionary(entry => entry.Key, StringComparer.OrdinalIgnoreCase)
            : map.Entries.ToDictionary(entry => entry.Key, StringComparer.Ordinal);
        if (given.Keys.Except(names, given.Comparer).FirstOrDefault() is { } name)
            throw given[name].Location.Refuse(
                $"the design has an {MessageText.Unknown("variable", name, names)}", ValuesKey);

        // A variable that the job fixes need not be said twice.
        var missing = mechanism.Variables.Where(each => !given.ContainsKey(each.Name) && !each.Range.IsFixed).ToList();
        if (missing.Count > 0)
        {
            throw map.Location.Refuse(
                $"the design lacks {MessageText.List(missing.Select(each => each.Name))}, "
                + "but must give every variable of the job.", ValuesKey);
        }

        return [.. mechanism.Variables.Select(variable => given.TryGetValue(variable.Name, out var entry)
            ? ReadValue(entry.Value, $"{ValuesKey}.{variable.Name}", radians && IsAngle(variable))
            : variable.Range.Lower)];
    }

    private static double ReadValue(DocumentNode node, string key, bool radians)
    {
        var value = radians ? Angles.ToDegrees(node.AsNumber(key)) : node.AsNumber(key);
        return double.IsFinite(value) ? value : throw node.Refuse(key, "a finite number of degrees");
    }

    private static int[] ReadBranches(DocumentNode node, Mechanism mechanism)
    {
        var allowed = $"a list of {mechanism.Dyads}, each +1 or -1";
        long[] signs = [.. SettingReader.Items(node).Select(item => item.AsWhole(BranchesKey, allowed))];

        // A linkage with one assembly, like the steering's, may well be described with a +1 for each of its loops.
        return signs.Length >= mechanism.Dyads && signs.All(sign => sign is 1 or -1)
            && signs.Skip(mechanism.Dyads).All(sign => sign == 1)
            ? [.. signs.Take(mechanism.Dyads).Select(sign => (int)sign)]
            : throw node.Refuse(BranchesKey, allowed);
    }
}
