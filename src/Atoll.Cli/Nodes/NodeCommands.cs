using System.CommandLine;

namespace Atoll.Cli.Nodes;

/// <summary>The commands that an operator sets a cluster up with.</summary>
internal static class NodeCommands
{
    public static IEnumerable<Command> All() => [NodeCommand.Create(), CertificatesCommand.Create()];
}
