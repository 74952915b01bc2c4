using System.Numerics;

namespace Atoll.Mechanisms.Drawings;

/// <summary>
/// A planar linkage as people draw it: where its joints are in one pose, and which joints each link carries. Lengths
/// and assembly branches follow from that pose. Joints are referred to by their index, and a joint that is on several
/// bodies is a pin between them.
/// </summary>
internal sealed record Drawing(
    IReadOnlyList<DrawnJoint> Joints, DrawnLink Ground, IReadOnlyList<DrawnLink> Links, DrawnInput Input)
{
    /// <summary>Work grows with the cube of the joints that must be solved for together.</summary>
    public const int MostJoints = 64;

    public IReadOnlyList<Slot> Slots { get; init; } = [];

    /// <summary>Null for a crank that turns fully.</summary>
    public Travel? Travel { get; init; }

    /// <summary>The joint that the columns x and y prescribe.</summary>
    public int? Point { get; init; }

    /// <summary>The direction that the column coupler prescribes.</summary>
    public JointPair? Body { get; init; }

    /// <summary>The direction that the column output prescribes.</summary>
    public JointPair? Output { get; init; }

    /// <summary>For each target, the input's value from the drawn pose; none if they are not known.</summary>
    public IReadOnlyList<double> Stops { get; init; } = [];

    /// <summary>
    /// For each link, and then any actuator, its layer from 1; the frame is layer 0. None if they are not known.
    /// </summary>
    public IReadOnlyList<int> Layers { get; init; } = [];

    /// <summary>The ground is body 0, and the links follow it.</summary>
    public int BodyCount => Links.Count + 1;

    public bool HasCrank => Input.Kind == InputKind.Crank;

    public DrawnLink BodyAt(int body) => body == 0 ? Ground : Links[body - 1];

    /// <summary>The joints of all that takes room: each body, and then any actuator.</summary>
    public List<int[]> PartJoints() =>
    [
        Ground.Joints, .. Links.Select(link => link.Joints),
        .. HasCrank ? [] : (int[][])[[Input.Joints.From, Input.Joints.To]],
    ];

    /// <summary>Whether a joint only marks the line of a slot.</summary>
    public bool MarksSlot(int joint) =>
        joint != Point && !IsPin(joint) && Slots.Any(slot => slot.Along.Includes(joint));

    /// <summary>The first body that carries both joints, or -1.</summary>
    public int BodyOf(JointPair pair)
    {
        for (var body = 0; body < BodyCount; body++)
        {
            if (BodyAt(body).Carries(pair.From) && BodyAt(body).Carries(pair.To))
                return body;
        }

        return -1;
    }

    public Complex PositionOf(int joint) => Joints[joint].Position;

    /// <summary>From the first joint to the second, in the drawn pose.</summary>
    public Complex Span(JointPair pair) => PositionOf(pair.To) - PositionOf(pair.From);

    /// <summary>Whether a joint holds anything together. One that does not only marks a point or a slot.</summary>
    public bool IsPin(int joint) =>
        Links.Count(link => link.Carries(joint)) + (Ground.Carries(joint) ? 1 : 0) > 1
        || Slots.Any(slot => slot.Joint == joint)
        || (!HasCrank && Input.Joints.Includes(joint));

    public int[] Pins() => [.. Enumerable.Range(0, Joints.Count).Where(IsPin)];

    /// <summary>Whether a joint is the pivot at which the crank is driven.</summary>
    public bool IsShaft(int joint) => HasCrank && joint == Input.Joints.From;

    /// <summary>The slot on the ground in which the traced point slides, if it does.</summary>
    public Slot? SlotOfPoint() => Slots.FirstOrDefault(slot => slot.Joint == Point && BodyOf(slot.Along) == 0);

    /// <param name="instead">The joint that takes its part; null if that was only to be traced.</param>
    public Drawing Without(int dropped, int? instead)
    {
        int Joint(int joint) =>
            (joint == dropped ? instead ?? -1 : joint) is var kept && kept > dropped ? kept - 1 : kept;
        JointPair Pair(JointPair pair) => new(Joint(pair.From), Joint(pair.To));
        DrawnLink Link(DrawnLink link) => link with { Joints = [.. link.Joints.Select(Joint).Except([-1])] };
        return this with
        {
            Joints = [.. Joints.Where((_, joint) => joint != dropped)],
            Ground = Link(Ground),
            Links = [.. Links.Select(Link)],
            Slots = [.. Slots.Select(slot => new Slot(Joint(slot.Joint), Pair(slot.Along)))],
            Input = Input with { Joints = Pair(Input.Joints) },
            Point = Point is { } point && Joint(point) >= 0 ? Joint(point) : null,
            Body = Body is { } body ? Pair(body) : null,
            Output = Output is { } output ? Pair(output) : null,
        };
    }

    /// <summary>The same linkage with its joints in other places.</summary>
    public Drawing Moved(Func<int, Complex> position) =>
        this with { Joints = [.. Joints.Select((joint, index) => joint with { Position = position(index) })] };
}

/// <param name="Name">The user's own text; escape it wherever it is shown.</param>
/// <param name="Position">In the job's unit of length.</param>
internal sealed record DrawnJoint(string Name, Complex Position);

/// <summary>A rigid body.</summary>
/// <param name="Name">What a family calls it, such as "coupler". A user's link is known by its joints.</param>
internal sealed record DrawnLink(int[] Joints, string? Name = null)
{
    public bool Carries(int joint) => Array.IndexOf(Joints, joint) >= 0;
}

internal sealed record JointPair(int From, int To)
{
    public bool Includes(int joint) => joint == From || joint == To;
}

/// <summary>A joint that stays on the endless line through two joints of one body.</summary>
internal sealed record Slot(int Joint, JointPair Along);

internal enum InputKind
{
    /// <summary>Turns a link about its first joint, on the ground. Its value is in degrees anticlockwise.</summary>
    Crank,

    /// <summary>Sets the distance between two joints. Its value is the length added.</summary>
    Actuator,
}

internal sealed record DrawnInput(InputKind Kind, JointPair Joints);

/// <summary>The input's values, from the drawn pose, at the two ends of a motion that goes back and forth.</summary>
internal sealed record Travel(double From, double To)
{
    public double Lower => Math.Min(From, To);

    public double Upper => Math.Max(From, To);
}
