using Atoll.Jobs.Results;
using Atoll.Reports.Formatting;
using Atoll.Reports.Reviews;

namespace Atoll.Reports.Exports;

/// <summary>The designs of a user's own problem, for a spreadsheet.</summary>
internal static class ProblemTables
{
    public const string FrontFile = "front.csv";

    /// <summary>A row for each design: its number, its objectives and its variables.</summary>
    public static string Front(RunResult result)
    {
        var names = ProblemText.Objectives(result.Job).Concat(result.Job.Mechanism.Variables.Select(each => each.Name));
        var rows = result.Front.Select((member, index) => $"{index + 1}," + string.Join(
            ',', member.Assessment.Objectives.Concat(member.Design.Values).Select(each => Csv.Cell(each))));
        return string.Join('\n', [$"design,{string.Join(',', names.Select(Csv.Cell))}", .. rows]) + '\n';
    }
}
