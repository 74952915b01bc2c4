using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Checking;

/// <summary>A place of a linkage at which force is handed on, and the angle there in any pose.</summary>
/// <param name="Joint">The joint, or the joints of a larger group, by name.</param>
internal sealed record TransmissionAngle(string Joint, Func<LinkageState, double> Degrees)
{
    /// <summary>The group that it belongs to, or -1 for an angle that only a family asks for.</summary>
    public int Group { get; private init; } = -1;

    /// <summary>One for each group but the crank; see <see cref="GroupSolver.Transmission"/>.</summary>
    public static List<TransmissionAngle> OfGroups(LinkageMovement movement)
    {
        List<TransmissionAngle> angles = [];
        for (var index = 0; index < movement.Groups.Count; index++)
        {
            var (group, place, drawing) = (movement.Groups[index].Group, index, movement.Drawing);
            if (movement.Groups[index].Unknowns.Count == 0)
                continue;
            var joints = group.Joints.Length > 0
                ? group.Joints
                : Array.ConvertAll(group.Slots, slot => drawing.Slots[slot].Joint);
            angles.Add(new(drawing.NamesOf(joints), state => state.Transmissions[place]) { Group = index });
        }

        return angles;
    }

    /// <summary>The acute angle at a joint between the lines to two others.</summary>
    public static TransmissionAngle Between(Drawing drawing, int one, int joint, int other) =>
        new(drawing.Chain(joint), state =>
        {
            var degrees = state.DirectionOf(new(joint, one)) - state.DirectionOf(new(joint, other));
            return Math.Abs(Math.IEEERemainder(degrees, 180));
        });
}
