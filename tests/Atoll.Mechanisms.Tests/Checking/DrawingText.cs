using System.Numerics;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Linkages;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Tests.Checking;

/// <summary>Drawings whose joints are single letters, and their verdicts.</summary>
internal static class DrawingText
{
    /// <param name="names">One letter for each place.</param>
    /// <param name="bodies">The ground and then the links, with spaces between. The first link is the crank.</param>
    public static Drawing Draw(string names, Complex[] places, string bodies)
    {
        var all = Array.ConvertAll(
            bodies.Split(' '), body => new DrawnLink([.. body.Select(name => names.IndexOf(name))]));
        return new(
            [.. names.Zip(places, (name, place) => new DrawnJoint($"{name}", place))], all[0], all[1..],
            new(InputKind.Crank, new(all[1].Joints[0], all[1].Joints[1])));
    }

    /// <summary>With its crank upright and its ground along the x axis.</summary>
    public static Drawing FourBar(double ground, double crank, double coupler, double rocker)
    {
        var tip = new Complex(0, crank);
        return Draw("OBCQ", [0, tip, Construction.Pin(tip, coupler, ground, rocker, 1), ground], "OQ OB BC QC");
    }

    public static Mechanism Job(
        Drawing drawing, IEnumerable<Target>? targets = null, params (string Key, object? Value)[] keys)
    {
        DrawingFaults.Refuse(drawing);
        var values = keys.Aggregate(SettingValues.Empty, (given, each) =>
            given.With(LinkageMechanism.Family.Settings.Single(setting => setting.Key == each.Key), each.Value));
        return LinkageMechanism.Family.Create(
            new([.. targets ?? []], values, new Dictionary<string, Interval>()) { Drawing = drawing });
    }

    public static Assessment Judge(
        Drawing drawing, IEnumerable<Target>? targets = null, params (string Key, object? Value)[] keys)
    {
        var job = Job(drawing, targets, keys);
        return job.Assess(job.DesignOf(drawing)!);
    }
}
