using System.CommandLine;

namespace Atoll.Cli.Studies;

/// <summary>The commands that compare search settings.</summary>
internal static class StudyCommands
{
    public static IEnumerable<Command> All() => [];
}
