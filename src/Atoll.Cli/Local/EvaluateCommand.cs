using System.CommandLine;
using Atoll.Cli.Terminal;
using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Results;

namespace Atoll.Cli.Local;

internal static class EvaluateCommand
{
    public static Command Create()
    {
        var command = new Command("evaluate", "Score and check a design that you already have.");
        var design = new Option<string>("--design")
        {
            Description = "A file with design and branches, in degrees; a result.json will do.",
            HelpName = "FILE",
            Required = true,
        };
        command.Add(design);
        var options = new JobOptions(command, search: false);
        command.Add(CommonOptions.Json);
        command.SetAction(parsed =>
        {
            var job = options.Load(parsed);
            var file = DesignFile.Load(parsed.GetRequiredValue(design), job.Mechanism);
            foreach (var note in job.Notes.Concat(file.Notes))
                Screen.Note(note);
            var verdict = CheckedDesign.Of(file.Design, job.Mechanism);
            if (parsed.GetValue(CommonOptions.Json))
                Console.Out.Write(JsonText.Write(verdict.ToMap(job.Mechanism)));
            else
                Summary.Show(job, verdict);
            if (verdict.Assessment.Feasible)
                return ExitCode.Done;
            Screen.Error($"This design is not feasible. It fails {Summary.Failures(verdict.Assessment)}");
            return ExitCode.Infeasible;
        });
        return command;
    }
}
