using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Atoll.Faults.Tests.Support;

/// <summary>
/// The network between nodes. Each node binds 127.0.0.1 but advertises a loopback address of its own, where this
/// listens and relays. A cut swallows traffic silently, as a failed switch does, and closes nothing.
/// </summary>
internal sealed class PartitionProxy : IDisposable
{
    private readonly CancellationTokenSource closed = new();
    private readonly ConcurrentBag<string> hosts = [];
    private volatile string[]? cut;

    /// <returns>The host that the node is to advertise.</returns>
    public string Connect(int port)
    {
        var host = $"127.0.0.{hosts.Count + 11}";
        hosts.Add(host);
        var listener = new TcpListener(IPAddress.Parse(host), port);
        listener.Start();
        _ = Task.Run(() => AcceptAsync(listener, host, port));
        return host;
    }

    /// <summary>Cuts every link of one host, or the one link between two.</summary>
    public void Cut(params string[] ends) => cut = ends;

    public void Heal() => cut = null;

    public void Dispose() => closed.Cancel();

    private bool IsCut(string[] ends) => cut?.All(ends.Contains) == true;

    private async Task AcceptAsync(TcpListener listener, string host, int port)
    {
        using (listener)
        {
            while (true)
                _ = RelayAsync(await listener.AcceptSocketAsync(closed.Token), host, port);
        }
    }

    private async Task RelayAsync(Socket caller, string callee, int port)
    {
        using var inbound = new NetworkStream(caller, ownsSocket: true);
        using var target = new TcpClient(AddressFamily.InterNetwork) { NoDelay = true };
        caller.NoDelay = true;

        // Akka's handshake, which is the first frame, names the caller.
        var length = new byte[sizeof(int)];
        await inbound.ReadExactlyAsync(length, closed.Token);
        var handshake = new byte[BitConverter.ToInt32(length)];
        await inbound.ReadExactlyAsync(handshake, closed.Token);
        string[] ends = [callee, hosts.Single(Encoding.ASCII.GetString(handshake).Contains)];
        if (IsCut(ends))
        {
            // A real network would never have made this connection, so its handshake must not arrive afterwards.
            await PassableAsync(ends);
            return;
        }

        await target.ConnectAsync(IPAddress.Loopback, port, closed.Token);
        await target.GetStream().WriteAsync((byte[])[.. length, .. handshake], closed.Token);
        await Task.WhenAny(CopyAsync(inbound, target.GetStream(), ends), CopyAsync(target.GetStream(), inbound, ends));
        await PassableAsync(ends);
    }

    private async Task CopyAsync(Stream from, Stream to, string[] ends)
    {
        var buffer = new byte[1 << 16];
        for (int read; (read = await from.ReadAsync(buffer, closed.Token)) > 0;)
        {
            await PassableAsync(ends);
            await to.WriteAsync(buffer.AsMemory(0, read), closed.Token);
        }
    }

    private async Task PassableAsync(string[] ends)
    {
        while (IsCut(ends))
            await Task.Delay(50, closed.Token);
    }
}
