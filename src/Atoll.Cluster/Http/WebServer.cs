using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Atoll.Evolution.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Atoll.Cluster.Http;

/// <summary>
/// A web server that reads no settings of its own, so no stray file or variable can widen what it listens on.
/// </summary>
internal static class WebServer
{
    /// <param name="certificates">The server's own, then any that vouch for it; null for plain HTTP.</param>
    /// <param name="plain">A second address, which never has TLS.</param>
    public static WebApplicationBuilder Builder(
        HostAndPort address, X509Certificate2Collection? certificates, int requestBytes, ILoggerFactory logs,
        HostAndPort? plain = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton(logs).AddSingleton<IHostLifetime, SignalFreeLifetime>().AddRoutingCore();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(3));
        var (hosts, plainHosts) = (Resolve(address), plain is null ? [] : Resolve(plain));
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(server =>
        {
            server.AddServerHeader = false;
            server.Limits.MaxRequestBodySize = requestBytes;
            server.Limits.MaxConcurrentConnections = 2_000;
            foreach (var host in hosts)
            {
                server.Listen(host, address.Port, listener =>
                {
                    if (certificates is not null)
                        listener.UseHttps(certificates[0], https => https.ServerCertificateChain = certificates);
                });
            }

            foreach (var host in plainHosts)
                server.Listen(host, plain!.Port);
        });
        return builder;
    }

    /// <exception cref="IOException">The address is taken, or is not this machine's.</exception>
    public static async Task ListenAsync(this WebApplication application, HostAndPort address)
    {
        try
        {
            await application.StartAsync();
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            await application.DisposeAsync();
            throw new IOException($"Cannot listen on {address}: {fault.GetBaseException().Message}.", fault);
        }
    }

    private static IPAddress[] Resolve(HostAndPort address)
    {
        try
        {
            return IPAddress.TryParse(address.Host, out var literal) ? [literal]
                : address.IsLoopback ? [IPAddress.Loopback]
                : [.. Dns.GetHostAddresses(address.Host).Distinct()];
        }
        catch (SocketException)
        {
            throw new InputException($"Cannot listen on {address}: no machine is known by that name.");
        }
    }

    /// <summary>Leaves signals to the command, which must hand its islands over before the server stops.</summary>
    private sealed class SignalFreeLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
