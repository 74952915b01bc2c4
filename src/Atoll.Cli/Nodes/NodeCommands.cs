using System.CommandLine;

namespace Atoll.Cli.Nodes;

/// <summary>The commands that run a node, or set a cluster up.</summary>
internal static class NodeCommands
{
    public static IEnumerable<Command> All() =>
        [StudioCommand.Create(), NodeCommand.Create(), CertificatesCommand.Create()];
}
