using System.CommandLine;

namespace Atoll.Cli.Local;

/// <summary>The commands that work on this machine alone.</summary>
internal static class LocalCommands
{
    public static IEnumerable<Command> All() =>
        [RunCommand.Create(), ResumeCommand.Create(), EvaluateCommand.Create(), CasesCommand.Create()];
}
