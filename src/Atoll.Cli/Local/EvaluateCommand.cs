using System.CommandLine;
using Atoll.Cli.Terminal;
using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Results;
using Atoll.Reports;
using Atoll.Reports.Reviews;

namespace Atoll.Cli.Local;

internal static class EvaluateCommand
{
    private static readonly Option<string> Design = new("--design")
    {
        Description = "A file with design and branches, in degrees; a result.json will do.",
        HelpName = "FILE",
        Required = true,
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description = "Write the design's report and exports to this folder.",
        HelpName = "FOLDER",
    };

    public static Command Create()
    {
        var command = new Command("evaluate", "Score and check a design that you already have.")
        {
            Design, Out, CommonOptions.Json,
        };
        var options = new JobOptions(command, search: false);
        command.SetAction(parsed => Evaluate(options.Load(parsed), parsed));
        return command;
    }

    private static int Evaluate(Job job, ParseResult parsed)
    {
        var file = DesignFile.Load(parsed.GetRequiredValue(Design), job.Mechanism);
        using var folder = parsed.GetValue(Out) is { } path ? RunFolder.Claim(path) : null;
        foreach (var note in job.Notes.Concat(file.Notes))
            ConsoleText.Note(note);
        var (review, json) = (DesignReview.Of(job, file.Design), parsed.GetValue(CommonOptions.Json));
        if (json)
            Console.Out.Write(JsonText.Write(ResultOutput.WithWarnings(review).ToMap(job.Mechanism)));
        else
            RunSummary.Show(review);
        if (folder is not null)
        {
            ReportWriter.Write(job, file.Design, folder.Path);
            ResultOutput.ShowFiles(folder.Path, json);
        }

        if (review.Assessment.Feasible)
            return ExitCode.Done;
        ConsoleText.Error($"This design is not feasible. It fails {RunSummary.Failures(review.Assessment)}");
        return ExitCode.Infeasible;
    }
}
