using Atoll.Mechanisms.Model;

namespace Atoll.Reports.Geometry;

/// <summary>The least box that holds the points added so far.</summary>
internal sealed class BoundingBox
{
    public bool IsEmpty { get; private set; } = true;

    public Place Lower { get; private set; }

    public Place Upper { get; private set; }

    public Place Size => Upper.Minus(Lower);

    public Place Middle => Lower.Plus(Size, 0.5);

    public static BoundingBox Of(IReadOnlyList<Target> targets)
    {
        var box = new BoundingBox();
        foreach (var target in targets)
        {
            if (target.Position() is { } place)
                box.Add(place);
        }

        return box;
    }

    /// <summary>The targets, and all that the mechanism sweeps.</summary>
    public static BoundingBox Of(Motion motion, IReadOnlyList<Target> targets)
    {
        var box = Of(targets);
        for (var index = 0; index < motion.Poses.Count; index += 1 + motion.Poses.Count / 72)
        {
            var pose = motion.Poses[index];
            for (var joint = 0; joint < pose.Places.Count; joint++)
                box.Add(pose.Places[joint]);
            foreach (var guide in motion.Slots)
            {
                box.Add(guide.EndsIn(pose).From);
                box.Add(guide.EndsIn(pose).To);
            }

            foreach (var link in motion.Links)
            {
                for (var point = 0; point < link.Outline.Count; point += 1 + link.Outline.Count / 60)
                    box.Add(link.ToWorld(pose, link.Outline[point]));
                foreach (var mass in link.Masses)
                    box.Add(link.ToWorld(pose, mass.Place));
            }
        }

        return box;
    }

    public void Add(Place place)
    {
        if (!double.IsFinite(place.X + place.Y + place.Z))
            return;
        if (IsEmpty)
            (Lower, Upper, IsEmpty) = (place, place, false);
        Lower = new(Math.Min(Lower.X, place.X), Math.Min(Lower.Y, place.Y), Math.Min(Lower.Z, place.Z));
        Upper = new(Math.Max(Upper.X, place.X), Math.Max(Upper.Y, place.Y), Math.Max(Upper.Z, place.Z));
    }
}
