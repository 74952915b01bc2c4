using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.FourBars;

/// <summary>What four lengths alone say of a whole crank turn, in plain code apart from any objective.</summary>
internal readonly record struct LinkLengths(double Ground, double Crank, double Coupler, double Rocker)
{
    public double Shortest => Math.Min(Math.Min(Ground, Crank), Math.Min(Coupler, Rocker));

    public double Longest => Math.Max(Math.Max(Ground, Crank), Math.Max(Coupler, Rocker));

    /// <summary>By how much the two middle links together exceed the other two; zero at a change point.</summary>
    public double GrashofMargin => Ground + Crank + Coupler + Rocker - 2 * (Shortest + Longest);

    public string GrashofClass =>
        Shortest <= 0 ? "no linkage"
        : Math.Abs(GrashofMargin) <= 1e-14 * Longest ? "change-point linkage"
        : GrashofMargin < 0 ? "triple-rocker"
        : Shortest == Crank ? "crank-rocker"
        : Shortest == Ground ? "double-crank"
        : Shortest == Coupler ? "double-rocker"
        : "rocker-crank";

    /// <summary>The least acute angle between coupler and rocker, in degrees; 0 if they align or cannot meet.</summary>
    public double LeastTransmission => Math.Min(TransmissionAt(0), TransmissionAt(Math.PI));

    /// <summary>The acute angle between coupler and rocker, in degrees.</summary>
    /// <param name="psi">The crank's angle from the ground link, in radians.</param>
    public double TransmissionAt(double psi)
    {
        var squaredSpan = Ground * Ground + Crank * Crank - 2 * Ground * Crank * Math.Cos(psi);
        var cosine = Math.Abs(Coupler * Coupler + Rocker * Rocker - squaredSpan) / (2 * Coupler * Rocker);
        return cosine is >= 0 and < 1 ? Angles.ToDegrees(Math.Acos(cosine)) : 0;
    }

    /// <summary>Checks assembly, one branch, the Grashof class, the transmission angle and the link ratio.</summary>
    public IEnumerable<Check> Checks(SettingValues values)
    {
        var obstacle = Obstacle();
        yield return new("assembly", obstacle is null, obstacle ?? "It can be assembled at every crank angle.");

        var least = LeastTransmission;
        var oneBranch = obstacle is null && GrashofClass != "change-point linkage" && least > 0;
        yield return new("branch", oneBranch, oneBranch
            ? "Coupler and rocker never fall in line, so it keeps to one branch."
            : "Coupler and rocker fall in line during the turn, where it can change branch.");

        var crankRocker = GrashofClass == "crank-rocker";
        var kind = crankRocker ? GrashofClass : $"{GrashofClass}, not a crank-rocker";
        yield return new("grashof", crankRocker, Shortest <= 0
            ? "Every link must be longer than 0."
            : $"It is a {kind}; its Grashof margin is {GrashofMargin:G4}.")
        {
            Value = GrashofMargin,
            Limit = 0,
        };

        var limit = values.OptionalNumber(LinkageSettings.MinTransmission) ?? 0;
        yield return new(
            "minTransmission", least >= limit - Angles.ToDegrees(Assessment.Slack),
            $"The least transmission angle is {least:F2}°{(limit > 0 ? $"; at least {limit:G6}° is required" : "")}.")
        {
            Value = least,
            Limit = limit,
        };

        var ratio = Longest / Shortest;
        var most = values.OptionalNumber(LinkageSettings.MaxLinkRatio);
        var allowed = most is null ? "" : $"; at most {most:G6} is allowed";
        yield return new(
            "maxLinkRatio", Shortest > 0 && !(ratio > most * (1 + Assessment.Slack)),
            $"The longest link is {ratio:G4} times the shortest{allowed}.")
        {
            Value = double.IsFinite(ratio) ? ratio : null,
            Limit = most,
        };
    }

    public IEnumerable<string> Warnings()
    {
        if (GrashofClass != "crank-rocker")
            yield break;
        if (LeastTransmission < 30 - 1e-6)
        {
            yield return $"The transmission angle falls to {LeastTransmission:F1}°. Below about 30° the joints carry "
                + "high forces and friction can jam the linkage.";
        }

        if (GrashofMargin < 0.03 * Longest)
        {
            yield return $"The linkage is close to a change point: length errors that add up to {GrashofMargin:G3} "
                + "would keep the crank from turning fully.";
        }
    }

    /// <summary>Where the crank locks, if it does.</summary>
    private string? Obstacle()
    {
        if (Shortest <= 0)
            return "It cannot be assembled, because a link's length is not above 0.";
        double reach = Coupler + Rocker, fold = Math.Abs(Coupler - Rocker), near = Math.Abs(Ground - Crank);
        if (reach < near || fold > Ground + Crank)
            return "It cannot be assembled at any crank angle.";
        List<string> locks = [];
        if (fold > near)
            locks.Add($"±{CrankAtSpan(fold):F2}° from the ground link, where coupler and rocker fold together");
        if (reach < Ground + Crank)
            locks.Add($"±{CrankAtSpan(reach):F2}° from the ground link, where coupler and rocker are stretched out");
        return locks.Count == 0 ? null : $"The crank cannot turn fully: it locks at {string.Join(", and at ", locks)}.";
    }

    private double CrankAtSpan(double span) => Angles.ToDegrees(
        Math.Acos(Math.Clamp((Ground * Ground + Crank * Crank - span * span) / (2 * Ground * Crank), -1, 1)));
}
