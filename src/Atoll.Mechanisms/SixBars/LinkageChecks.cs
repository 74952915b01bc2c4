using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Mechanisms.SixBars;

/// <summary>
/// Follows one design through a whole turn of its crank, by plain code, and holds it to the job's limits.
/// </summary>
internal sealed class LinkageChecks
{
    /// <summary>A cosine this close to 1 is a fold, whichever way it was rounded.</summary>
    private const double Folded = 1 - 1e-12;

    private readonly LinkageTrial trial;
    private readonly LinkageTask task;
    private readonly PlainLinkage linkage;
    private readonly List<Check> checks = [];
    private readonly List<Figure> figures = [];
    private readonly List<string> warnings = [];

    private LinkageChecks(LinkageTrial trial) => (this.trial, task, linkage) = (trial, trial.Task, trial.Linkage);

    public static Assessment Of(LinkageTrial trial, Check bounds) => new LinkageChecks(trial).Assess(bounds);

    private Assessment Assess(Check bounds)
    {
        figures.AddRange(MissFigures.Of(trial.Misses));
        checks.Add(CheckAssembly());
        if (checks[0].Passed)
        {
            CheckTransmission();
            CheckSwing();
        }

        CheckLengths();
        if (task.SixBar && task.Surface.Size > 0 && double.IsFinite(trial.Objective))
        {
            figures.Add(new("pathTerm", "Objective from the path", trial.PathError, Quantity.Plain));
            figures.Add(new("dwellTerm", "Objective from dwells and angles", trial.MotionError, Quantity.Plain));
        }

        checks.AddRange([trial.CheckOrder(), bounds]);
        return new(trial.Objective, checks, figures, trial.Misses) { Warnings = warnings };
    }

    private Check CheckAssembly()
    {
        const string Name = "assembly";
        foreach (var slot in LinkageTask.LinksOf(task.SixBar))
        {
            var (variable, value) = (task.VariableAt(slot), trial.Values[slot]);
            if (value <= 0 || (variable.Quantity == Quantity.Arc && value >= 180))
            {
                var allowed = variable.Quantity == Quantity.Arc ? "between 0° and 180°" : "above 0";
                return new(Name, false, $"It cannot be assembled: {variable.Name} is {value:G6}, but must be {allowed}.");
            }
        }

        double Fold(double crank) => linkage.At(crank).Fold;
        var first = Math.IEEERemainder(trial.Cranks[0], 360);
        var assembled = Sweep.Evenly(first, first + 360, 1441).Where(crank => Fold(crank) < Folded);
        if (assembled.Take(1).ToList() is not [var start])
            return new(Name, false, "It cannot be assembled at any crank angle.");
        if (Sweep.FirstAt(Fold, Folded, start, start + 360 * trial.Direction) is not { } ahead)
            return new(Name, true, "It can be assembled at every crank angle, and keeps to its branches.");

        var behind = Sweep.FirstAt(Fold, Folded, start, start - 360 * trial.Direction) ?? ahead;
        return new(Name, false,
            $"The crank cannot turn fully: it locks at {Lock(ahead)}, and turning back, at {Lock(behind)}.")
        {
            Value = InTurn(ahead),
        };
    }

    private string Lock(double crank) => $"{InTurn(crank):F2}° from the ground link, where "
        + (Math.Abs(linkage.At(crank).CosineAtB) < Folded
            ? "link and output fall in line at C"
            : "coupler and rocker fall in line at B");

    private static double InTurn(double degrees) => degrees - 360 * Math.Floor(degrees / 360);

    private void CheckTransmission()
    {
        List<(string Joint, double Crank, double Degrees)> joints = [];
        foreach (var joint in task.SixBar ? (string[])["B", "C"] : ["B"])
        {
            var (crank, cosine) = Sweep.Greatest(
                at => Math.Abs(joint == "B" ? linkage.At(at).CosineAtB : linkage.At(at).CosineAtC), 0, 360);
            var degrees = Transmission.Degrees(cosine);
            joints.Add((joint, crank, degrees));
            figures.Add(new($"transmissionAt{joint}", $"Least transmission angle at {joint}", degrees, Quantity.Angle));
            warnings.AddRange(Transmission.Warnings(degrees, joint));
        }

        var worst = joints.MinBy(joint => joint.Degrees);
        checks.Add(Transmission.Check(
            worst.Degrees, task.MinTransmission, $"at {worst.Joint} with the crank at {worst.Crank:0.#}°"));
    }

    private void CheckSwing()
    {
        // The output's angle at each half degree, unwrapped, says on which turn any other reading lies.
        var angles = new double[721];
        for (var step = 0; step < angles.Length; step++)
            angles[step] = Near(linkage.At(step / 2.0).Output, angles[Math.Max(step - 1, 0)]);
        double Output(double crank) => Near(linkage.At(crank).Output, angles[(int)Math.Round(2 * crank)]);

        var swing = Math.Abs(angles[^1] - angles[0]) > Math.PI
            ? 360
            : Angles.ToDegrees(
                Sweep.Greatest(Output, 0, 360).Value + Sweep.Greatest(crank => -Output(crank), 0, 360).Value);
        figures.Add(new("swing", "Output swing", swing, Quantity.Angle));
        if (!task.SixBar)
            return;
        var limit = task.MinSwing;
        var required = limit > 0 ? $"; at least {limit:G6}° is required" : "";
        checks.Add(new("minSwing", swing >= limit - Assessment.Slack, $"The output swings through {swing:F3}°{required}.")
        {
            Value = swing,
            Limit = limit,
        });
    }

    private static double Near(double radians, double other) => other + Math.IEEERemainder(radians - other, Math.Tau);

    private void CheckLengths()
    {
        var values = trial.Values;
        if (task.Values.Flag(DwellSettings.ShortestCrank))
        {
            var other = ((int[])[Slot.Ground, Slot.Coupler, Slot.Rocker]).MinBy(slot => values[slot]);
            var passed = values[Slot.Crank] <= values[other] * (1 + Assessment.Slack);
            checks.Add(new("shortestCrank", passed, passed
                ? "The crank is the four-bar's shortest link."
                : $"The crank must be the four-bar's shortest link, but {task.VariableAt(other).Name} is shorter."));
        }

        var lengths = Array.ConvertAll(LinkageTask.LinksOf(task.SixBar).ToArray(), slot => values[slot]);
        var ratio = lengths.Max() / lengths.Min();
        if (task.Surface.Curvature == 0 && ratio is > 0 and < double.PositiveInfinity)
        {
            var allowed = task.MaxLinkRatio is { } most ? $"; at most {most:G6} is allowed" : "";
            var passed = !(ratio > task.MaxLinkRatio * (1 + Assessment.Slack));
            checks.Add(new("maxLinkRatio", passed, $"The longest link is {ratio:G4} times the shortest{allowed}.")
            {
                Value = ratio,
                Limit = task.MaxLinkRatio,
            });
        }
    }
}
