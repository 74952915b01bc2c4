using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Jobs.Results;
using Atoll.Mechanisms.Linkages;
using Atoll.Mechanisms.Model;

namespace Atoll.Reports.Reviews;

/// <summary>A default, or a limit of the family, that may stand between a job and a good fit.</summary>
/// <param name="Cause">A clause that says what holds now.</param>
/// <param name="Settings">By job key, as text.</param>
internal sealed record JobChange(string Cause, params (string Key, string Value)[] Settings)
{
    /// <summary>In degrees. Designers accept it for a hinge or a steering arm, which move seldom and slowly.</summary>
    private const string LowTransmission = "20";

    /// <summary>Later changes are tried on top of it, even if it does not help by itself.</summary>
    public bool OpensOthers { get; init; }

    /// <summary>It is tried only on a fit whose worst miss is above this share of the targets' spread.</summary>
    public double Poor { get; init; } = 0.025;

    /// <summary>
    /// The least sweeping first. What the user chose is left alone, but for the family and the layout.
    /// </summary>
    public static IEnumerable<JobChange> For(RunResult result)
    {
        var job = result.Job;
        var (values, drawn) = (job.Mechanism.Values, job.Mechanism.Specification.Drawing is not null);
        foreach (var (setting, given) in ((Setting, bool)[])
            [
                (LinkageSettings.CouplerAngles, job.Targets.Any(row => row.Coupler is not null)),
                (LinkageSettings.OutputAngles, job.Targets.Any(row => row.Output is not null)),
            ])
        {
            if (given && IsDefault(setting) && !job.Family.TakesDrawing)
                yield return new(
                    $"{setting.Key} is by default a bar's direction from the x axis", (setting.Key, "relative"));
        }

        if (job.Family.Name == "four-bar")
        {
            yield return new("the four-bar family has only crank-rockers", (JobKeys.Mechanism, "linkage"),
                (DrawingTask.LayoutName.Key, "four-bar"))
            {
                OpensOthers = true,
            };
        }
        else if (IsDefault(DrawingTask.Input) && values[DrawingTask.Input] is "crank" && !drawn)
        {
            yield return new("the input was taken to turn fully", (DrawingTask.Input.Key, "rocker"));
        }

        // A layout that misses at all, where it could be exact, is mostly held back by this limit.
        if (IsDefault(LinkageSettings.MinTransmission)
            && (!job.Family.TakesDrawing || result.Assessment?.Checks.Any(IsTight) != false))
        {
            yield return new("the transmission angle is by default held to 30° or more",
                (LinkageSettings.MinTransmission.Key, LowTransmission))
            {
                Poor = job.Family.TakesDrawing ? 1e-3 : 0.025,
            };
        }

        if (job.Family.Name == "four-bar" || (values[DrawingTask.LayoutName] is string and not "auto" && !drawn))
        {
            yield return new("only one layout was tried", (DrawingTask.LayoutName.Key, "auto"))
            {
                Poor = FitLooseness.Loose,
            };
        }

        bool IsDefault(Setting setting) =>
            !job.Gives(setting.Key) && job.Family.Settings.Any(each => each.Key == setting.Key);
    }

    private static bool IsTight(Check check) =>
        check is { Name: "minTransmission" } && !(check.Value > check.Limit + 0.01);
}
