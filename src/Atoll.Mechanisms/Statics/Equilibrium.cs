using System.Numerics;
using Atoll.Mechanisms.Checking;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Kinematics;

namespace Atoll.Mechanisms.Statics;

/// <summary>
/// The forces in a linkage that moves slowly and without friction. Every link and every pin is in balance, which gives
/// as many equations as there are forces. It uses only correctly rounded operations, so a search may call it.
/// Not thread-safe.
/// </summary>
internal sealed class Equilibrium
{
    private readonly Drawing drawing;
    private readonly List<Constraint> constraints;
    private readonly SquareMatrix matrix;

    /// <summary>By part, as a <see cref="Constraint"/> counts them, its first equation; -1 if it is fixed.</summary>
    private readonly int[] rows;
    private readonly int size;
    private Complex[] places = [];

    /// <summary>Moments are divided by this length, so that pivoting does not depend on the unit.</summary>
    private double arm;

    public Equilibrium(Drawing drawing)
    {
        (this.drawing, constraints, rows) = (drawing, Constraint.AllOf(drawing), Constraint.FreedomsOf(drawing));
        for (var part = 0; part < rows.Length; part++)
            (rows[part], size) = (rows[part] == 0 ? -1 : size, size + rows[part]);
        matrix = new(size);
        Contacts =
        [
            .. drawing.PartJoints().Index()
                .SelectMany(part => part.Item.Select(joint => new Contact(part.Index, joint))),
            .. drawing.Slots.Select(slot => new Contact(drawing.BodyOf(slot.Along), slot.Joint) { Slot = slot }),
        ];
    }

    /// <summary>Every hole, part by part, and then every slot.</summary>
    public IReadOnlyList<Contact> Contacts { get; }

    /// <summary>Takes up a pose.</summary>
    /// <param name="joints">Where each joint is.</param>
    /// <returns>False at a dead point, where no finite forces hold it.</returns>
    public bool MoveTo(Complex[] joints)
    {
        (places, arm) = (joints, (joints[drawing.Input.Joints.To] - joints[drawing.Input.Joints.From]).Length());
        matrix.Clear();
        var column = 0;
        foreach (var constraint in constraints)
        {
            if (constraint.Kind == ConstraintKind.Pin)
            {
                Press(column++, constraint.Body, constraint.Index, 1);
                Press(column++, constraint.Body, constraint.Index, Complex.ImaginaryOne);
            }
            else if (constraint.Kind == ConstraintKind.Slot)
            {
                var slot = drawing.Slots[constraint.Index];
                Press(column++, constraint.Body, slot.Joint, Complex.ImaginaryOne * Along(slot.Along));
            }
            else if (drawing.HasCrank)
            {
                matrix.Add(RowOf(constraint.Body) + 2, column, 1);
            }
            else
            {
                AddForce(rows[drawing.Input.Joints.To], column, Along(drawing.Input.Joints));
                AddForce(rows[drawing.Input.Joints.From], column, -Along(drawing.Input.Joints));
            }
        }

        return matrix.Invert() != 0;
    }

    /// <param name="force">On the traced point.</param>
    /// <param name="torque">On the link that carries <paramref name="turned"/>.</param>
    /// <returns>
    /// The torque that turns the crank anticlockwise, or the force with which the actuator pushes; and for each of
    /// <see cref="Contacts"/>, the force of the pin on the part.
    /// </returns>
    public (double Input, Complex[] Forces) Under(Complex force, double torque, JointPair? turned)
    {
        var outer = new double[size];
        if (drawing.Point is { } point)
            (outer[rows[point]], outer[rows[point] + 1]) = (-force.Real, -force.Imaginary);
        if (turned is not null && drawing.BodyOf(turned) is > 0 and var body)
            outer[RowOf(body) + 2] = -torque / arm;

        var (forces, column, input) = (new Complex[Contacts.Count], 0, matrix.RowTimes(size - 1, outer));
        for (var index = drawing.Ground.Joints.Length; index < forces.Length; index++)
        {
            var contact = Contacts[index];
            forces[index] = contact.Slot is { } slot
                ? matrix.RowTimes(column++, outer) * Complex.ImaginaryOne * Along(slot.Along)
                : contact.Part < drawing.BodyCount
                    ? new(matrix.RowTimes(column++, outer), matrix.RowTimes(column++, outer))
                    : (contact.Joint == drawing.Input.Joints.To ? -input : input) * Along(drawing.Input.Joints);

            // The frame takes what the other parts leave on a pivot's pin.
            if (Array.IndexOf(drawing.Ground.Joints, contact.Joint) is >= 0 and var pivot)
                forces[pivot] -= forces[index];
        }

        return (drawing.HasCrank ? input * arm : input, forces);
    }

    private int RowOf(int body) => rows[drawing.Joints.Count + body];

    private Complex Along(JointPair pair) => places[pair.To] - places[pair.From] is var span ? span / span.Length() : 0;

    /// <summary>An unknown force, along a direction, of a joint's pin on a body.</summary>
    private void Press(int column, int body, int joint, Complex direction)
    {
        AddForce(rows[joint], column, -direction);
        AddForce(RowOf(body), column, direction);
        if (body > 0 && places[joint] - places[drawing.BodyAt(body).Joints[0]] is var lever)
            matrix.Add(RowOf(body) + 2, column, (Complex.Conjugate(lever) * direction).Imaginary / arm);
    }

    private void AddForce(int row, int column, Complex direction)
    {
        if (row < 0)
            return;
        matrix.Add(row, column, direction.Real);
        matrix.Add(row + 1, column, direction.Imaginary);
    }
}

/// <summary>Where a joint bears on a part.</summary>
/// <param name="Part">As <see cref="Drawing.PartJoints"/> counts them.</param>
internal sealed record Contact(int Part, int Joint)
{
    /// <summary>Null for a hole.</summary>
    public Slot? Slot { get; init; }
}
