using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Jobs.Results;

namespace Atoll.Reports.Reviews;

/// <summary>What the terminal and the report both say of a user's own problem. It is plain text.</summary>
internal static class ProblemText
{
    private const int LongestLabel = 32;

    /// <summary>Each goes by its formula or name, if that is short enough for a heading.</summary>
    public static List<string> Objectives(Job job) =>
    [
        .. job.Mechanism.Specification.Statement!.Objectives.Select((objective, index) =>
            objective.Text.Trim() is { Length: <= LongestLabel } text ? text
            : job.Mechanism.Objectives > 1 ? $"f{index + 1}"
            : "objective"),
    ];

    public static string FailedPoints(RunResult result) =>
        $"The program had no answer for {result.FailedPoints:N0} of {MessageText.Count(result.Evaluations, "point")}. "
        + "A better design may lie among those.";
}
