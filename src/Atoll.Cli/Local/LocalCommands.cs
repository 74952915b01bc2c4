using System.CommandLine;
using Atoll.Jobs;

namespace Atoll.Cli.Local;

/// <summary>The commands that work on this machine alone.</summary>
internal static class LocalCommands
{
    public static IEnumerable<Command> All() =>
        [RunCommand.Create(), ResumeCommand.Create(), EvaluateCommand.Create(), CasesCommand.Create(), Schema()];

    private static Command Schema()
    {
        var command = new Command("schema", "Print the JSON Schema of job files, for an editor.");
        command.SetAction(_ => Console.Out.Write(JobSchema.ToJson()));
        return command;
    }
}
