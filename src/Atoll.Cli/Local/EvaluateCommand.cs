using System.CommandLine;
using Atoll.Cli.Terminal;
using Atoll.Jobs;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Results;
using Atoll.Reports;
using Atoll.Reports.Reviews;

namespace Atoll.Cli.Local;

internal static class EvaluateCommand
{
    private static readonly Option<string> Design = new("--design")
    {
        Description = "A result.json, or a file with a drawing, or with design and branches. "
            + "Not needed if the job has a drawing.",
        HelpName = "FILE",
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description = "Write the design's report and exports to this folder.",
        HelpName = "FOLDER",
    };

    public static Command Create()
    {
        var command = new Command("evaluate", "Check a linkage that you have drawn, or a design that you already have.")
        {
            Design, Out, CommonOptions.Json, ProgramOption.Option,
        };
        var options = new JobOptions(command, search: false);
        command.SetAction((parsed, interrupt) =>
            Task.FromResult(InterruptSignal.UnlessInterrupted(() => Evaluate(options, parsed, interrupt), interrupt)));
        return command;
    }

    private static int Evaluate(JobOptions options, ParseResult parsed, CancellationToken interrupt)
    {
        var (input, given) = (parsed.GetRequiredValue(options.Input), parsed.GetValue(Design));
        var document = given is null ? null : DocumentReader.Load(given);
        var job = JobLoader.Load(input, options.Overrides(parsed), document);
        using var programs = ProgramOption.HostFor(parsed, job);
        using var stop = interrupt.Register(programs.Dispose);
        job = job.Using(programs);
        var file = DesignFile.GivenOrDrawn(document, job.Mechanism, new(input))
            ?? throw new InputLocation(Design.Name).Refuse(
                $"this option is required, since the job has no drawing under {DrawingFormat.Key}. "
                + "Name a result.json, or a file with a drawing or a design.");
        using var folder = parsed.GetValue(Out) is { } path ? RunFolder.Claim(path) : null;
        foreach (var note in job.Notes.Concat(file.Notes))
            ConsoleText.Note(note);
        file = file with { Design = job.Mechanism.Complete(file.Design) };
        var (review, json) = (DesignReview.Of(job, file.Design), parsed.GetValue(CommonOptions.Json));
        if (json)
            Console.Out.Write(JsonText.Write(review.WithWarnings().ToMap(job.Mechanism)));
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
