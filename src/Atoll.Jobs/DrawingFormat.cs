using System.Numerics;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Numerics;

namespace Atoll.Jobs;

/// <summary>A drawing as jobs, designs and results hold it, under the key <c>linkage</c>.</summary>
internal sealed class DrawingFormat
{
    public const string Key = DrawingFaults.Key;
    public const string Joints = "joints", Ground = "ground", Links = "links", Slots = "slots", Input = "input";
    public const string Travel = "travel", Point = "point", Body = "body", Output = "output", Stops = "stops";
    public const string Crank = "crank", Actuator = "actuator", Full = "full", SlotJoint = "joint", SlotAlong = "along";
    public const string Layers = "layers", ActuatorLayer = "actuatorLayer";

    public const int MostOfAFront = 200;

    private const int LongestName = 32;

    private readonly Func<string, DocumentNode?> find;
    private readonly InputLocation location;
    private readonly List<DrawnJoint> joints = [];

    private DrawingFormat(Func<string, DocumentNode?> find, InputLocation location) =>
        (this.find, this.location) = (find, location);

    public static string[] Parts { get; } =
        [Joints, Ground, Links, Slots, Input, Travel, Point, Body, Output, Stops, Layers, ActuatorLayer];

    /// <exception cref="InputException">It is no drawing of a linkage that can move from its pose.</exception>
    public static Drawing Read(DocumentNode node, bool radians)
    {
        var map = node.AsMap(Key, "a map with joints, ground, links and input").AllowOnly(Parts);
        return Read(map.Optional, map.Location, _ => radians);
    }

    /// <summary>The drawings of a starting front; none if it is not given.</summary>
    public static List<Drawing> ReadAll(DocumentNode? node, bool radians)
    {
        var allowed = $"a list of at most {MostOfAFront} drawings";
        var items = node?.AsList(JobKeys.StartingFront, allowed) ?? [];
        return items.Count <= MostOfAFront
            ? [.. items.Select(item => Read(item, radians))]
            : throw node!.Refuse(JobKeys.StartingFront, allowed);
    }

    /// <param name="find">Each part by its name; null if it is not given.</param>
    /// <param name="inRadians">Whether a part gives a crank's angles in radians.</param>
    public static Drawing Read(Func<string, DocumentNode?> find, InputLocation location, Func<string, bool> inRadians)
    {
        var drawing = new DrawingFormat(find, location).ReadParts(inRadians);
        try
        {
            DrawingFaults.Refuse(drawing);
            DrawnDeadPoint.Refuse(drawing);
            return drawing;
        }
        catch (InputException fault)
        {
            throw (find(fault.Key![(Key.Length + 1)..])?.Location ?? location).Refuse(fault.Message, fault.Key);
        }
    }

    public static JsonMap Write(Drawing drawing)
    {
        string Name(int joint) => drawing.Joints[joint].Name;
        string[]? Names(JointPair? pair) => pair is null ? null : [Name(pair.From), Name(pair.To)];
        return new JsonMap
        {
            [Joints] = JsonMap.Of(
                drawing.Joints, joint => joint.Name, joint => new[] { joint.Position.Real, joint.Position.Imaginary }),
            [Ground] = drawing.Ground.Joints.Select(Name),
            [Links] = drawing.Links.Select(link => link.Joints.Select(Name)),
            [Slots] = drawing.Slots
                .Select(slot => new JsonMap { [SlotJoint] = Name(slot.Joint), [SlotAlong] = Names(slot.Along) }),
            [Input] = new JsonMap { [drawing.HasCrank ? Crank : Actuator] = Names(drawing.Input.Joints) },
            [Travel] = drawing.Travel is { } travel ? new[] { travel.From, travel.To } : Full,
            [Point] = drawing.Point is { } point ? Name(point) : null,
            [Body] = Names(drawing.Body),
            [Output] = Names(drawing.Output),
            [Stops] = drawing.Stops,
            [Layers] = drawing.Layers.Count > 0 ? drawing.Layers.Take(drawing.Links.Count) : null,
            [ActuatorLayer] = drawing.Layers.Count > drawing.Links.Count ? drawing.Layers[^1] : null,
        }.WithoutNulls();
    }

    private Drawing ReadParts(Func<string, bool> inRadians)
    {
        ReadJoints(Required(Joints, "such as {O: [0, 0], B: [0, 30]}"));
        var ground = ReadLink(Required(Ground, "the joints that are fixed, such as [O, Q]"), Ground);
        var links = Items(
            Required(Links, "such as [[O, B], [B, C, P], [Q, C]]"), Links, "a list of links, such as [[O, B], [B, C]]");
        var input = ReadInput(Required(Input, "such as {crank: [O, B]}"));
        double Value(DocumentNode node, string part) => input.Kind == InputKind.Crank && inRadians(part)
            ? Angles.ToDegrees(ReadNumber(node, part))
            : ReadNumber(node, part);

        return new(joints, ground, [.. links.Select(link => ReadLink(link, Links))], input)
        {
            Slots = find(Slots) is { } slots ? [.. Items(slots, Slots, "a list of slots").Select(ReadSlot)] : [],
            Travel = find(Travel) switch
            {
                null => null,
                ScalarNode { Text: var text } when Full.Equals(text?.Trim(), StringComparison.OrdinalIgnoreCase) =>
                    null,
                ListNode { Items: [var from, var to] } => new(Value(from, Travel), Value(to, Travel)),
                var other => throw other.Refuse(KeyOf(Travel), "full, or [from, to] around the drawn pose"),
            },
            Point = find(Point) is { } point ? ReadJoint(point, Point) : null,
            Body = find(Body) is { } body ? ReadPair(body, Body) : null,
            Output = find(Output) is { } output ? ReadPair(output, Output) : null,
            Stops = find(Stops) is { } stops ? [.. stops.AsList(KeyOf(Stops)).Select(stop => Value(stop, Stops))] : [],
            Layers = ReadLayers(links.Count, input.Kind == InputKind.Actuator),
        };
    }

    private int[] ReadLayers(int links, bool hasActuator)
    {
        const int Highest = 2 * Drawing.MostJoints;
        static int Layer(DocumentNode node, string part) =>
            node.AsWhole(KeyOf(part)) is >= 1 and <= Highest and var layer
            ? (int)layer
            : throw node.Refuse(KeyOf(part), $"from 1 to {Highest}; the frame is layer 0");

        if (find(ActuatorLayer) is { } stray && (!hasActuator || find(Layers) is null))
            throw stray.Refuse(KeyOf(ActuatorLayer), $"left out, unless there are both an actuator and {Layers}");
        if (find(Layers) is not { } node)
            return [];
        if (node is not ListNode { Items: var items } || items.Count != links)
            throw node.Refuse(KeyOf(Layers), $"a list with a layer for each of the {links} links");
        return
        [
            .. items.Select(item => Layer(item, Layers)),
            .. hasActuator
                ? [Layer(Required(ActuatorLayer, "the actuator needs a layer too"), ActuatorLayer)]
                : (int[])[],
        ];
    }

    private static string KeyOf(string part) => $"{Key}.{part}";

    private DocumentNode Required(string part, string example) =>
        find(part) ?? throw location.Refuse($"{KeyOf(part)} is missing: {example}.", KeyOf(part));

    /// <summary>A linkage has fewer links, and fewer slots, than twice its joints.</summary>
    private static IReadOnlyList<DocumentNode> Items(DocumentNode node, string part, string allowed) =>
        node.AsList(KeyOf(part), allowed) is { Count: <= 2 * Drawing.MostJoints } items
            ? items
            : throw node.Refuse(KeyOf(part), $"a list of at most {2 * Drawing.MostJoints}");

    private static double ReadNumber(DocumentNode node, string part) =>
        node.AsNumber(KeyOf(part)) is var number && Math.Abs(number) <= InputLimits.BoundMagnitude
            ? number + 0.0
            : throw node.Refuse(KeyOf(part), $"within {InputLimits.BoundMagnitude:G3} of zero");

    private void ReadJoints(DocumentNode node)
    {
        var entries = node.AsMap(KeyOf(Joints), "a map from names to places, such as {O: [0, 0], B: [0, 30]}").Entries;
        if (entries.Count is < 2 or > Drawing.MostJoints)
        {
            throw node.Location.Refuse(
                $"the drawing has {MessageText.Count(entries.Count, "joint")}, "
                + $"but must have from 2 to {Drawing.MostJoints}.",
                KeyOf(Joints));
        }

        foreach (var (name, at, place) in entries)
        {
            if (name.Trim() != name || name.Length is 0 or > LongestName)
            {
                throw at.Refuse(
                    $"a joint is named {MessageText.Quote(name)}, but a name must have 1 to {LongestName} characters, "
                    + "with no space at either end.", KeyOf(Joints));
            }

            var part = $"{Joints}.{name}";
            joints.Add(new(name, place is ListNode { Items: [var x, var y] }
                ? new Complex(ReadNumber(x, part), ReadNumber(y, part))
                : throw place.Refuse(KeyOf(part), "a place [x, y], with a point as the decimal mark")));
        }
    }

    private int ReadJoint(DocumentNode node, string part)
    {
        var name = node.AsText(KeyOf(part), "the name of a joint").Trim();
        var index = joints.FindIndex(joint => joint.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index : throw node.Location.Refuse(
            $"{KeyOf(part)} has an {MessageText.Unknown("joint", name, joints.ConvertAll(joint => joint.Name))}",
            KeyOf(part));
    }

    private DrawnLink ReadLink(DocumentNode node, string part)
    {
        var allowed = part == Links
            ? "a list of lists of joints, such as [[O, B], [B, C]]"
            : "a list of joints, such as [O, Q]";
        return new([.. Items(node, part, allowed).Select(item => ReadJoint(item, part))]);
    }

    private JointPair ReadPair(DocumentNode node, string part) => node is ListNode { Items: [var from, var to] }
        ? new(ReadJoint(from, part), ReadJoint(to, part))
        : throw node.Refuse(KeyOf(part), "two joints, such as [O, B]");

    private Slot ReadSlot(DocumentNode node)
    {
        var slot = node.AsMap(KeyOf(Slots), "a list of slots such as {joint: S, along: [G, H]}")
            .AllowOnly(SlotJoint, SlotAlong);
        return new(ReadJoint(slot.Required(SlotJoint), Slots), ReadPair(slot.Required(SlotAlong), Slots));
    }

    private DrawnInput ReadInput(DocumentNode node)
    {
        const string Allowed = "either {crank: [O, B]} or {actuator: [G, B]}";
        return node.AsMap(KeyOf(Input), Allowed).AllowOnly(Crank, Actuator).Entries is [var only]
            ? new(JobKeys.Same(only.Key, Crank) ? InputKind.Crank : InputKind.Actuator, ReadPair(only.Value, Input))
            : throw node.Refuse(KeyOf(Input), Allowed);
    }
}
