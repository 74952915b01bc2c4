using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;
using Akka.Event;
using Akka.Remote.Transport.DotNetty;
using Atoll.Cluster.Diagnostics;
using Atoll.Cluster.Membership;
using Atoll.Cluster.Security;
using Atoll.Cluster.Serialization;
using Atoll.Cluster.Storage;
using Atoll.Evolution.Settings;
using Microsoft.Extensions.Logging;

namespace Atoll.Cluster.Hosting;

/// <summary>Builds a node's actor system, which listens for other nodes but has joined none.</summary>
internal static class NodeActorSystem
{
    /// <summary>In bytes.</summary>
    public const int LargestMessage = 256 << 20;

    private const string Name = "atoll";

    /// <exception cref="InputException">The address cannot be bound.</exception>
    public static ActorSystem Create(
        NodeSettings settings, Database database, string token, SearchObserver observer, ILoggerFactory loggers)
    {
        var bound = Bindable(settings.Address);
        var everywhere = bound.Equals(IPAddress.Any) || bound.Equals(IPAddress.IPv6Any);
        var advertised = settings.AdvertisedHost ?? (everywhere ? Dns.GetHostName() : settings.Address.Host);
        var roles = MemberRoles.Of(settings.Threads, settings.Memory, token, settings.Programs.Keys);
        using var common = new StreamReader(typeof(NodeActorSystem).Assembly.GetManifestResourceStream("node.conf")!);
        var config = ConfigurationFactory.ParseString($$"""
            akka.remote.dot-netty.tcp {
              hostname = "{{bound}}"
              maximum-frame-size = {{LargestMessage}}b
              port = {{settings.Address.Port}}
              public-hostname = {{SnapshotStoreConfig.Quote(Spelling(advertised))}}
              dns-use-ipv6 = {{(bound.AddressFamily == AddressFamily.InterNetworkV6 ? "on" : "off")}}
              enable-ssl = {{(settings.Certificates is null ? "off" : "on")}}
            }
            akka.cluster.roles = [{{string.Join(", ", roles.Select(SnapshotStoreConfig.Quote))}}]
            {{ProtocolSerializer.Hocon}}
            {{SnapshotStoreConfig.Plugin}}
            {{database.Hocon}}
            """)
            .WithFallback(common.ReadToEnd())
            .WithFallback(ClusterSharding.DefaultConfig())
            .WithFallback(ClusterSingleton.DefaultConfig());
        var setup = BootstrapSetup.Create().WithConfig(config)
            .And(new ProtocolSerializer.ObserverSetup { Observer = observer })
            .And(new LogBridge.LoggerSetup(loggers));
        if (settings.Certificates is { } certificates)
            setup = setup.And(MutualTls(certificates));
        return ActorSystem.Create(Name, setup);
    }

    public static List<Address> JoinList(NodeSettings settings) =>
        [.. settings.Join.Select(node => AddressOf(node, settings))];

    public static bool JoinsOthers(NodeSettings settings)
    {
        var self = AddressOf(new(settings.AdvertisedHost ?? settings.Address.Host, settings.Address.Port), settings);
        return JoinList(settings).Exists(node => node != self);
    }

    private static Address AddressOf(DnsEndPoint node, NodeSettings settings) =>
        new(settings.Certificates is null ? "akka.tcp" : "akka.ssl.tcp", Name, Spelling(node.Host), node.Port);

    /// <summary>Akka compares addresses as text.</summary>
    private static string Spelling(string host) =>
        host.Contains(':', StringComparison.Ordinal) ? $"[{host.Trim('[', ']')}]" : host.ToLowerInvariant();

    /// <summary>
    /// Tries the address first, since Akka's own failure to bind says little and leaves threads behind.
    /// </summary>
    private static IPAddress Bindable(DnsEndPoint address)
    {
        try
        {
            var found = IPAddress.TryParse(address.Host, out var literal)
                ? [literal]
                : Dns.GetHostAddresses(address.Host);
            var chosen = found.MinBy(each => each.AddressFamily)
                ?? throw new SocketException((int)SocketError.HostNotFound);
            using var listener = new TcpListener(chosen, address.Port);
            listener.Start();
            return chosen;
        }
        catch (SocketException exception)
        {
            throw new InputException(
                $"--cluster is {address.Host}:{address.Port}, but must be a free port on this machine: "
                + $"{exception.Message}.");
        }
    }

    /// <summary>The system's own authorities count for nothing here, and nor does a certificate's host name.</summary>
    private static DotNettySslSetup MutualTls(NodeCertificates certificates) => new(
        certificates.Node, suppressValidation: false, requireMutualAuthentication: true,
        (peer, presented, from, _, log) =>
        {
            if (certificates.Trust.FaultOf(peer, presented) is not { } faults)
                return true;
            log.Warning(
                "Refused the certificate of {Peer}: it is not a valid one from this cluster's authority ({Faults}).",
                from, faults);
            return false;
        });
}
