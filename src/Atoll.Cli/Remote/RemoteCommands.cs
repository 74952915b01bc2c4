using System.CommandLine;

namespace Atoll.Cli.Remote;

/// <summary>The commands that talk to a cluster.</summary>
internal static class RemoteCommands
{
    public static IEnumerable<Command> All() => [];
}
