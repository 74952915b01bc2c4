using System.Numerics;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Mechanisms.Spaces;
using static Atoll.Jobs.SchemaParts;

namespace Atoll.Jobs;

/// <summary>The shapes that a job holds under the key <c>space</c>.</summary>
internal static class SpaceFormat
{
    private const string Allowed = "a shape, or a list of them: {point: [x, y]}, {box: [x, y, x, y]}, "
        + "{circle: [x, y, radius]} or {polygon: [[x, y], [x, y], [x, y]]}";

    private static readonly string[] Kinds = ["point", "box", "circle", "polygon"];

    /// <summary>Null if the job gives no shape.</summary>
    public static InstallationSpace? Read(JobDraft draft, double? clearance)
    {
        var lists =
            Array.ConvertAll(InstallationSpace.ShapeKeys, key => draft[key] is { } node ? ReadList(node, key) : []);
        var space = new InstallationSpace(lists[0], lists[1], lists[2], clearance ?? 0);
        if (clearance > 0 && space.Avoid.Count == 0)
        {
            var key = InstallationSpace.ClearanceSetting.Key;
            throw draft[key]!.Location.Refuse(
                $"{key} is kept from the shapes of {InstallationSpace.AvoidKey}, but there are none.", key);
        }

        return lists.Any(shapes => shapes.Length > 0) ? space : null;
    }

    public static JsonMap Write(InstallationSpace space) => JsonMap.Of(
        InstallationSpace.ShapeKeys.Zip(space.Lists), pair => NameOf(pair.First),
        pair => pair.Second.Count > 0 ? pair.Second.Select(Write) : null).WithoutNulls();

    /// <summary>By their names under <c>space</c>.</summary>
    public static JsonMap Schema()
    {
        static JsonMap Numbers(string description, int count) => With(
            Typed(description, "array"),
            new() { ["items"] = new JsonMap { ["type"] = "number" }, ["minItems"] = count, ["maxItems"] = count });
        var shape = new JsonMap
        {
            ["properties"] = new JsonMap
            {
                [Kinds[0]] = Numbers("[x, y]", 2),
                [Kinds[1]] = Numbers("Two opposite corners: [x, y, x, y]", 4),
                [Kinds[2]] = Numbers("[x, y, radius]", 3),
                [Kinds[3]] = With(
                    Typed("Its corners, in order.", "array"),
                    new() { ["items"] = Numbers("[x, y]", 2), ["minItems"] = 3 }),
            },
            ["additionalProperties"] = false,
            ["minProperties"] = 1,
            ["maxProperties"] = 1,
        };
        string[] descriptions =
        [
            "Each ground joint lies in one of these shapes.",
            "Every joint but the traced point stays inside, throughout the travel.",
            "No link, and no ground joint, comes within the clearance of these shapes.",
        ];
        return JsonMap.Of(InstallationSpace.ShapeKeys.Zip(descriptions), pair => NameOf(pair.First), pair => With(
            With(Typed(pair.Second, "object", "array", "null"), shape),
            new()
            {
                ["items"] = With(new() { ["type"] = "object" }, shape),
                ["maxItems"] = InstallationSpace.MostShapes,
            }));
    }

    private static string NameOf(string key) => key[(InstallationSpace.Key.Length + 1)..];

    private static JsonMap Write(SpaceShape shape)
    {
        static double[] Pair(Complex place) => [place.Real, place.Imaginary];
        return new()
        {
            [Kinds[(int)shape.Kind]] = shape.Kind switch
            {
                ShapeKind.Point => Pair(shape.Corners[0]),
                ShapeKind.Box => (double[])[.. Pair(shape.Lower), .. Pair(shape.Upper)],
                ShapeKind.Circle => (double[])[.. Pair(shape.Corners[0]), shape.Radius],
                _ => (object)shape.Corners.Select(Pair),
            },
        };
    }

    private static SpaceShape[] ReadList(DocumentNode node, string key)
    {
        var items = node is ListNode list ? list.Items : [node];
        if (items.Count > InstallationSpace.MostShapes)
            throw node.Refuse(key, $"a list of at most {InstallationSpace.MostShapes} shapes");
        var corners = items.Sum(
            item => item is MapNode { Entries: [{ Value: ListNode { Items: [ListNode, ..] all } }] } ? all.Count : 0);
        if (corners > InstallationSpace.MostCorners)
        {
            throw node.Location.Refuse(
                $"the polygons of {key} have {corners} corners, but may have {InstallationSpace.MostCorners} in all.",
                key);
        }

        return [.. items.Select(
            item => ReadShape(item, key, mayBeFlat: key == InstallationSpace.PivotsKey && items.Count == 1))];
    }

    /// <param name="mayBeFlat">A box may be a line, along which the pivots then lie.</param>
    private static SpaceShape ReadShape(DocumentNode node, string key, bool mayBeFlat)
    {
        if (node.AsMap(key, Allowed).AllowOnly(Kinds).Entries is not [var (name, _, value)])
            throw node.Location.Refuse($"each shape of {key} must have exactly one key. Give {Allowed}.", key);
        var kind = (ShapeKind)Array.FindIndex(Kinds, each => JobKeys.Same(each, name));
        var subject = $"a {Kinds[(int)kind]} of {key}";
        double Number(DocumentNode item) =>
            item.AsNumber(key, "a number") is var number && Math.Abs(number) <= InputLimits.BoundMagnitude
                ? number + 0.0
                : throw item.Refuse(key, $"within {InputLimits.BoundMagnitude:G3} of zero");
        double[] Numbers(DocumentNode list, int count, string form) =>
            list is ListNode { Items: var items } && items.Count == count
                ? [.. items.Select(Number)]
                : throw list.Location.Refuse($"{subject} has {list.Found}, but needs {form}.", key);
        Complex Place(DocumentNode list) => Numbers(list, 2, "[x, y]") is var pair ? new Complex(pair[0], pair[1]) : 0;
        Exception Fault(string words) => value.Location.Refuse($"{subject} {words}.", key);

        switch (kind)
        {
            case ShapeKind.Point:
                return key != InstallationSpace.WithinKey
                    ? new(kind, [Place(value)])
                    : throw Fault("leaves the joints no room to move. Give a box, a circle or a polygon");
            case ShapeKind.Box:
                var box = Numbers(value, 4, "two opposite corners, as [x, y, x, y]");
                return (box[0] != box[2] && box[1] != box[3]) || (mayBeFlat && (box[0] != box[2] || box[1] != box[3]))
                    ? SpaceShape.BoxOf(new(box[0], box[1]), new(box[2], box[3]))
                    : throw Fault($"is {value.Found}, which has no area. Give two opposite corners, as [x, y, x, y]");
            case ShapeKind.Circle:
                var circle = Numbers(value, 3, "[x, y, radius]");
                return circle[2] > 0
                    ? new(kind, [new(circle[0], circle[1])], circle[2])
                    : throw Fault($"has the radius {circle[2]}, but it must be above 0");
            default:
                // Many programs end a polygon on its first corner again.
                var given =
                    value.AsList(key, "a list of corners, such as [[0, 0], [9, 0], [5, 7]]").Select(Place).ToList();
                Complex[] ring = [.. given.Where((corner, index) => corner != given[(index + 1) % given.Count])];
                if (ring.Length < 3)
                    throw Fault($"has {ring.Length} different corners, but needs at least 3");
                return Polygons.CrossingOf(ring) is { } crossing
                    ? throw Fault(
                        $"crosses or touches itself at {SpaceShape.Show(crossing)}. List its corners in order round it")
                    : new(kind, ring);
        }
    }
}
