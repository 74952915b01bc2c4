using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Spaces;

namespace Atoll.Mechanisms.Model;

/// <summary>A design as it moves, in terms that a report can draw without knowing the mechanism.</summary>
/// <param name="InputLabel">What drives it, such as "Crank angle".</param>
/// <param name="Poses">In the order of travel. Poses at which it cannot be assembled are left out.</param>
internal sealed record Motion(
    string InputLabel, IReadOnlyList<Joint> Joints, IReadOnlyList<Link> Links, IReadOnlyList<Pose> Poses)
{
    /// <summary>The last pose leads on to the first. Otherwise the mechanism runs back through its poses.</summary>
    public bool Cycles { get; init; } = true;

    /// <summary>Every point is on the unit sphere, and links are arcs of great circles.</summary>
    public bool Spherical { get; init; }

    /// <summary>An angle, or for an actuator a length.</summary>
    public Quantity InputQuantity { get; init; } = Quantity.Angle;

    public IReadOnlyList<SlotGuide> Slots { get; init; } = [];

    /// <summary>The ends of the cylinder that drives it, if one does.</summary>
    public JointPair? Actuator { get; init; }

    /// <summary>The pose that a file for CAD shows.</summary>
    public Pose DrawnPose { get => field ?? Poses[0]; init; }

    public IReadOnlyList<Chart> Charts { get; init; } = [];

    public InstallationSpace? Space { get; init; }
}

/// <summary>A position in the world, in the job's unit of length.</summary>
internal readonly record struct Place(double X, double Y, double Z = 0);

internal enum JointKind
{
    /// <summary>A pivot on the frame.</summary>
    Fixed,
    Moving,

    /// <summary>The point whose path is wanted; a report draws its curve.</summary>
    Tracer,

    /// <summary>A joint that stays in a slot.</summary>
    Slider,

    /// <summary>It only marks the line of a slot.</summary>
    SlotEnd,
}

/// <param name="Stroke">The part of the slot's line that its joint uses, measured from the line's first joint.</param>
internal sealed record SlotGuide(Slot Slot, Travel Stroke);

internal sealed record Joint(string Name, JointKind Kind);

internal enum LinkKind
{
    Frame,
    Input,
    Coupler,
    Output,

    /// <summary>A wheel seen from above, from its rear end to its front. Its two joints are not drawn.</summary>
    Wheel,
}

/// <param name="Joints">Indices of two joints for a bar, or of more for a plate.</param>
internal sealed record Link(string Name, LinkKind Kind, IReadOnlyList<int> Joints)
{
    /// <summary>The same joints, in the order in which a line round the plate meets them.</summary>
    public IReadOnlyList<int> Perimeter { get; init; } = Joints;

    /// <summary>
    /// A closed outline in the link's own frame: the origin at its first joint, and x towards its second.
    /// </summary>
    public IReadOnlyList<Place> Outline { get; init; } = [];

    /// <summary>Point masses, in the same frame.</summary>
    public IReadOnlyList<PointMass> Masses { get; init; } = [];
}

internal sealed record PointMass(Place Place, double Kilograms);

/// <param name="Input">In degrees, or an actuator's length added. It rises or falls steadily through the poses.</param>
/// <param name="Places">One for each joint.</param>
internal sealed record Pose(double Input, IReadOnlyList<Place> Places);

/// <summary>Curves that share two axes. Labels carry their units, as in "Transmission angle (°)".</summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, IReadOnlyList<Curve> Curves)
{
    /// <summary>The x axis is <see cref="Pose.Input"/>, so a cursor can follow the animation.</summary>
    public bool FollowsInput { get; init; } = true;

    /// <summary>A label has no unit where it is the job's unit of length, which a family does not know.</summary>
    public bool XIsLength { get; init; }

    /// <summary>Unless it is plain, the label of the y axis still lacks this quantity's unit.</summary>
    public Quantity YQuantity { get; init; }

    /// <summary>Stretches of the x axis to shade: the dwells.</summary>
    public IReadOnlyList<Interval> Shaded { get; init; } = [];

    /// <summary>A level on the y axis that the curves must keep to.</summary>
    public double? Limit { get; init; }
}

/// <param name="Dots">Separate points, such as targets, rather than a line.</param>
internal sealed record Curve(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y, bool Dots = false);
