using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Layouts;

/// <summary>Which joints each link carries, with no regard to where they are.</summary>
/// <param name="Structure">A drawing whose places count only for the joints that hold nothing together.</param>
internal sealed record Layout(string Name, Drawing Structure)
{
    /// <summary>The traced point may lie on either link of the last dyad, and the search chooses.</summary>
    public bool EitherLink { get; init; }

    /// <summary>The same links as another layout, which makes it pointless to try both.</summary>
    public bool IsAlias { get; init; }

    /// <summary>Its groups in the order in which they are solved, if whoever made it knows them.</summary>
    public IReadOnlyList<AssurGroup>? Groups { get; init; }

    /// <summary>With the ground, and a block for each slot, as <c>maxLinks</c> counts them.</summary>
    public int Links => Structure.BodyCount + Structure.Slots.Count;

    /// <summary>
    /// Every name but <c>auto</c> that the key <c>layout</c> takes, the simplest first. A joint is a letter, the first
    /// body is the ground and the second the crank, and a slot is a joint followed by its line.
    /// </summary>
    public static IReadOnlyList<Layout> Named { get; } =
    [
        Parse("four-bar", "OQ OB BCP QC", body: "BC", output: "QC"),
        Parse("slider-crank", "OGH OB BSP", body: "BS", output: null, slot: "SGH"),
        Parse("inverted-slider", "OQ OB BGHP", body: "GH", output: "GH", slot: "QGH"),
        Parse("stephenson-3", "OQR OB BCD QC DEP RE", body: "DE", output: "RE"),
        Parse("stephenson-1", "OQ OBD BC QCE DFP EF", body: "DF", output: "QC") with { EitherLink = true },
        Parse("watt-1", "OQ OB BCD QCE DFP EF", body: "DF", output: "QC") with { EitherLink = true },
        Parse("watt-2", "OQR OB BC QCD DEP RE", body: "DE", output: "RE"),
        Parse("klann", "OQR OB BCD QC DEP RE", body: "DE", output: "RE") with { IsAlias = true },
        Parse("jansen", "OQ OB BC QCD BE QE DF EFP", body: "EF", output: "QC"),
    ];

    /// <summary>With its crank swung by a cylinder from a new pivot A on the ground.</summary>
    public Layout WithActuator()
    {
        var foot = Structure.Joints.Count;
        return this with
        {
            Groups = null,
            Structure = Structure with
            {
                Joints = [.. Structure.Joints, new("A", 0)],
                Ground = new([.. Structure.Ground.Joints, foot]),
                Input = new(InputKind.Actuator, new(foot, Structure.Input.Joints.To)),
            },
        };
    }

    /// <summary>Without the traced point, for targets that prescribe no position of it.</summary>
    public Layout WithoutPoint() => this with { Structure = Structure.Without(Structure.Point!.Value, null) };

    /// <summary>See <see cref="EitherLink"/>. The last link is the other, and begins at its own end.</summary>
    public Layout WithPointOnOtherLink()
    {
        var (point, other) = (Structure.Point!.Value, Structure.Links[^1]);
        return this with
        {
            Structure = Structure with
            {
                Links =
                [
                    .. Structure.Links.SkipLast(1)
                        .Select(link => new DrawnLink(Array.FindAll(link.Joints, joint => joint != point))),
                    new([.. other.Joints, point]),
                ],
                Body = new(other.Joints[0], other.Joints[1]),
            },
        };
    }

    private static Layout Parse(string name, string bodies, string body, string? output, string? slot = null)
    {
        var names = bodies.Replace(" ", "").Distinct().ToList();
        JointPair Pair(string pair) => new(names.IndexOf(pair[^2]), names.IndexOf(pair[^1]));
        var all = Array.ConvertAll(
            bodies.Split(' '), each => new DrawnLink([.. each.Select(joint => names.IndexOf(joint))]));
        var joints = names.ConvertAll(joint => new DrawnJoint($"{joint}", 0));
        return new(name, new(joints, all[0], all[1..], new(InputKind.Crank, Pair("OB")))
        {
            Slots = slot is null ? [] : [new(names.IndexOf(slot[0]), Pair(slot))],
            Point = names.IndexOf('P'),
            Body = Pair(body),
            Output = output is null ? null : Pair(output),
        });
    }
}
