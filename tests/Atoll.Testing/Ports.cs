using System.Net;
using System.Net.Sockets;

namespace Atoll.Testing;

public static class Ports
{
    // Below the range that the system hands to outgoing connections, so a port stays free while its server restarts.
    private static int last = 10_000 + Environment.ProcessId % 100 * 200;

    /// <summary>A loopback port that is free now and that this process has not handed out before.</summary>
    public static int Free()
    {
        while (true)
        {
            var port = Interlocked.Increment(ref last);
            using var listener = new TcpListener(IPAddress.Loopback, port);
            try
            {
                listener.Start();
                return port;
            }
            catch (SocketException)
            {
                // Taken; try the next.
            }
        }
    }
}
