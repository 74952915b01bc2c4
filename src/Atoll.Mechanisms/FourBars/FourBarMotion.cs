using System.Numerics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.FourBars;

/// <summary>A four-bar's turn, for a report to draw.</summary>
internal static class FourBarMotion
{
    private const string Input = "Crank angle (°)";

    public static Motion Of(FourBarTask task, FourBarTrial trial, int count)
    {
        var linkage = trial.Linkage;
        var traces = task.Extent is not null;
        List<Pose> poses = [];
        List<Reading> readings = [];
        for (var step = 0; step <= count; step++)
        {
            var crank = trial.Cranks[0] + trial.Direction * 360.0 * step / count;
            if (linkage.At(Angles.ToRadians(crank)) is not { } pose)
                continue;
            readings.Add(Read(linkage, crank, pose, readings.LastOrDefault()));
            Place[] places = [At(linkage.Pivot), At(pose.CrankTip), At(pose.RockerTip), At(linkage.RockerPivot), At(pose.Point)];
            if (step < count)
                poses.Add(new(crank, traces ? places : places[..4]));
        }

        Joint[] joints =
        [
            new("O", JointKind.Fixed), new("B", JointKind.Moving), new("C", JointKind.Moving), new("Q", JointKind.Fixed),
            new("P", JointKind.Tracer),
        ];
        Link[] links =
        [
            new("ground", LinkKind.Frame, [0, 3]), new("crank", LinkKind.Input, [0, 1]),
            new("coupler", LinkKind.Coupler, traces ? [1, 2, 4] : [1, 2]), new("rocker", LinkKind.Output, [3, 2]),
        ];
        return new("Crank angle", traces ? joints : joints[..4], links, poses)
        {
            Cycles = poses.Count == count,
            Charts = readings.Count == 0 ? [] : [.. Charts(task, trial, readings)],
        };
    }

    private static IEnumerable<Chart> Charts(FourBarTask task, FourBarTrial trial, List<Reading> readings)
    {
        var cranks = readings.ConvertAll(reading => reading.Crank);
        Curve Line(string name, Converter<Reading, double> value) => new(name, cranks, readings.ConvertAll(value));

        // Targets are drawn on the same turn as the curve.
        Chart AngleChart(string title, Curve line, Func<Target, double?> wanted)
        {
            var rows = Enumerable.Range(0, task.Targets.Count).Where(row => wanted(task.Targets[row]) is not null).ToList();
            var middle = (line.Y.Min() + line.Y.Max()) / 2;
            var angles = rows.ConvertAll(row => Near(wanted(task.Targets[row]) ?? 0, middle));
            var targets = new Curve("targets", rows.ConvertAll(row => trial.Cranks[row]), angles, Dots: true);
            return new(title, Input, "Angle (°)", rows.Count == 0 ? [line] : [line, targets]);
        }

        yield return new("Transmission angle", Input, "Angle (°)", [Line("at C", each => each.Transmission)])
        {
            Limit = task.Values.OptionalNumber(LinkageSettings.MinTransmission) is > 0 and var limit ? limit : null,
        };
        if (task.Targets.Any(target => target.Coupler is not null))
            yield return AngleChart("Coupler angle", Line("coupler", each => each.Coupler), trial.WantedCoupler);
        yield return AngleChart("Output angle", Line("rocker", each => each.Rocker), trial.WantedOutput);
        yield return new(
            "Output velocity", Input, "Per unit of crank speed", [Line("rocker", each => trial.Direction * each.Velocity)]);
        yield return new(
            "Output acceleration", Input, "Per unit of crank speed²", [Line("rocker", each => each.Acceleration)]);
    }

    /// <summary>Differentiates the loop equation twice by the crank angle.</summary>
    private static Reading Read(PlainFourBar linkage, double crank, PlainPose pose, Reading? previous)
    {
        var (_, crankLength, coupler, rocker) = linkage.Lengths;
        double psi = Angles.ToRadians(crank) + linkage.Gamma, theta = pose.Coupler, phi = pose.Rocker;
        var couplerSpeed = crankLength * Math.Sin(phi - psi) / (coupler * Math.Sin(theta - phi));
        var speed = crankLength * Math.Sin(theta - psi) / (rocker * Math.Sin(theta - phi));
        var acceleration = (rocker * speed * speed * Math.Cos(phi - theta) - crankLength * Math.Cos(psi - theta)
            - coupler * couplerSpeed * couplerSpeed) / (rocker * Math.Sin(theta - phi));
        return new(
            crank, linkage.Lengths.TransmissionAt(Angles.ToRadians(crank)),
            Near(Angles.ToDegrees(theta), previous?.Coupler ?? 0), Near(Angles.ToDegrees(phi), previous?.Rocker ?? 180),
            speed, acceleration);
    }

    private static double Near(double degrees, double other) => other + Math.IEEERemainder(degrees - other, 360);

    private static Place At(Complex point) => new(point.Real, point.Imaginary);

    private sealed record Reading(
        double Crank, double Transmission, double Coupler, double Rocker, double Velocity, double Acceleration);
}
