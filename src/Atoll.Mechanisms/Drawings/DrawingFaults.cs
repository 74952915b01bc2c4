using System.Numerics;
using Atoll.Evolution.Settings;

namespace Atoll.Mechanisms.Drawings;

/// <summary>Refuses a drawing that is no linkage with one freedom, naming the joints or links at fault.</summary>
internal static class DrawingFaults
{
    /// <summary>The key of a job, a design or a result that holds a drawing.</summary>
    public const string Key = "linkage";

    /// <summary>In degrees either way from the drawn pose.</summary>
    private const double LongestTravel = 3600;

    /// <summary>How far a joint may be off its slot, as a share of the drawing's size, to allow for rounding.</summary>
    private const double SlotAllowance = 1e-3;

    /// <exception cref="InputException">Its key is that of the part at fault, such as <c>linkage.input</c>.</exception>
    public static void Refuse(Drawing drawing)
    {
        RefuseJoints(drawing);
        RefuseLinks(drawing);
        foreach (var slot in drawing.Slots)
            RefuseSlot(drawing, slot);
        RefuseInput(drawing);
        RefuseTravel(drawing);
        RefuseDirection(drawing, "body", drawing.Body);
        RefuseDirection(drawing, "output", drawing.Output);
        if (drawing.Point is { } point && drawing.Ground.Carries(point))
            throw Fault("point", $"the point {drawing.Chain(point)} is on the ground, so it traces no path.");
        MobilityFaults.Refuse(drawing);
    }

    public static InputException Fault(string part, string message) => new(message, $"{Key}.{part}");

    private static void RefuseJoints(Drawing drawing)
    {
        if (drawing.Size() is (> 1e30 or (> 0 and < 1e-30)) and var size)
            throw Fault("joints", $"the joints span {size:G3}, but must span 1e-30 to 1e30. Use another unit.");
        if (drawing.CoincidentJoints().FirstOrDefault() is { } pair)
        {
            throw Fault("joints",
                $"the joints {drawing.NamesOf([pair.From, pair.To])} are in one place. If they are one pin, use one "
                + "name for it on every link; if they only pass each other, draw another pose.");
        }

        var unused = Enumerable.Range(0, drawing.Joints.Count).Where(joint =>
            !drawing.Ground.Carries(joint) && !drawing.Links.Any(link => link.Carries(joint)) && !drawing.IsPin(joint));
        if (unused.ToList() is [_, ..] stray)
        {
            throw Fault("joints",
                $"no link carries {drawing.NamesOf(stray)}. Add each joint to a link or to the ground, or remove it.");
        }
    }

    private static void RefuseLinks(Drawing drawing)
    {
        if (drawing.Ground.Joints.Length == 0)
            throw Fault("ground", "the ground has no joints, but the linkage must be fixed to it by at least one.");
        for (var body = 0; body < drawing.BodyCount; body++)
        {
            var (joints, name) = (drawing.BodyAt(body).Joints, drawing.NameOfBody(body));
            var part = body == 0 ? "ground" : "links";
            if (joints.Where((joint, place) => Array.IndexOf(joints, joint) < place).ToList() is [var twice, ..])
                throw Fault(part, $"{name} lists {drawing.Chain(twice)} twice.");
            if (body > 0 && joints.Length < 2)
                throw Fault(
                    part, $"{name} must carry at least two joints. A sliding block needs no link, only a slot.");
            for (var earlier = 0; earlier < body; earlier++)
            {
                if (joints.Where(drawing.BodyAt(earlier).Carries).ToList() is not [_, _, ..] shared)
                    continue;
                var remedy = earlier == 0
                    ? "The ground needs no link: list its joints under ground alone."
                    : "List its joints once, together.";
                throw Fault(part,
                    $"{name} and {drawing.NameOfBody(earlier)} share the joints {drawing.NamesOf(shared)}, which makes "
                    + $"them one rigid body. {remedy}");
            }
        }
    }

    private static void RefuseSlot(Drawing drawing, Slot slot)
    {
        var (name, joint, carrier) = (drawing.NameOf(slot), drawing.Chain(slot.Joint), drawing.BodyOf(slot.Along));
        if (slot.Along.From == slot.Along.To || carrier < 0)
            throw Fault("slots", $"{name} must run along two different joints of one link or of the ground.");
        if (drawing.BodyAt(carrier).Carries(slot.Joint))
        {
            throw Fault("slots",
                $"{name} is cut in {drawing.NameOfBody(carrier)}, which carries {joint} itself. "
                + $"Take {joint} out of that list of joints, so that it can slide.");
        }

        if (drawing.Slots.Count(other => other == slot) > 1)
            throw Fault("slots", $"{name} is listed twice.");

        var (start, along) = (drawing.PositionOf(slot.Along.From), drawing.Span(slot.Along));
        var nearest = start + ((drawing.PositionOf(slot.Joint) - start) / along).Real * along;
        if (Complex.Abs(drawing.PositionOf(slot.Joint) - nearest) is var off && off > SlotAllowance * drawing.Size())
        {
            throw Fault("slots",
                $"{joint} is drawn {off:G4} off the line {drawing.Chain(slot.Along)}, along which it slides. "
                + $"The nearest point of that line is [{nearest.Real:G8}, {nearest.Imaginary:G8}].");
        }
    }

    private static void RefuseInput(Drawing drawing)
    {
        var (ends, name) = (drawing.Input.Joints, drawing.NameOfInput());
        var body = drawing.BodyOf(ends);
        var fault = (drawing.HasCrank, body) switch
        {
            _ when ends.From == ends.To => $"{name} must join two different joints.",
            (false, >= 0) => $"{name} has both ends on {drawing.NameOfBody(body)}, so its length cannot change.",
            (false, _) => null,
            (true, 0) => $"{name} has both ends on the ground, so it cannot turn.",
            _ when drawing.Ground.Carries(ends.To) =>
                $"{name} must name its pivot on the ground first: [{drawing.Chain(ends.To)}, "
                + $"{drawing.Chain(ends.From)}].",
            _ when !drawing.Ground.Carries(ends.From) =>
                $"{name} turns about {drawing.Chain(ends.From)}, which is not on the ground. "
                + $"The ground has {drawing.NamesOf(drawing.Ground.Joints)}.",
            (_, < 0) => $"{name} is no link: none carries both {drawing.NamesOf([ends.From, ends.To])}.",
            _ => null,
        };
        if (fault is not null)
            throw Fault("input", fault);
    }

    private static void RefuseTravel(Drawing drawing)
    {
        var (name, length) = (drawing.NameOfInput(), drawing.Span(drawing.Input.Joints).Magnitude);
        var fault = (drawing.HasCrank, drawing.Travel) switch
        {
            (false, null) => $"{name} needs a travel: [from, to], as lengths added to its drawn {length:G6}.",
            (_, { } travel) when travel.From == travel.To => $"the travel begins and ends at {travel.From}.",
            (true, { } travel) when Math.Max(-travel.Lower, travel.Upper) > LongestTravel =>
                $"the travel must stay within {LongestTravel}° of the drawn pose. For a crank that turns, write full.",
            (false, { } travel) when travel.Lower <= -length =>
                $"the travel takes {-travel.Lower} off {name}, which is drawn only {length:G6} long.",
            (false, { } travel) when travel.Upper > 100 * drawing.Size() =>
                $"the travel adds {travel.Upper} to {name}, over 100 times the size of the drawing.",
            _ => null,
        };
        if (fault is not null)
            throw Fault("travel", fault);
    }

    private static void RefuseDirection(Drawing drawing, string part, JointPair? pair)
    {
        if (pair is null || (!drawing.HasCrank && drawing.Input.Joints is var ends && pair.From != pair.To
            && ends.Includes(pair.From) && ends.Includes(pair.To)))
        {
            return;
        }

        if (pair.From == pair.To || drawing.BodyOf(pair) < 1)
            throw Fault(part, $"the {part} {drawing.Chain(pair)} must be two different joints of one moving link.");
    }
}
