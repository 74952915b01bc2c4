using System.CommandLine;

namespace Atoll.Cli.Reporting;

/// <summary>The commands that write reports.</summary>
internal static class ReportCommands
{
    public static IEnumerable<Command> All() => [];
}
