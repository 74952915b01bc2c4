using System.Globalization;
using System.Net;
using Atoll.Evolution.Settings;

namespace Atoll.Cluster.Http;

/// <summary>An address as options give it: HOST:PORT, with an IPv6 host in brackets.</summary>
/// <param name="Host">Without brackets.</param>
internal sealed record HostAndPort(string Host, int Port)
{
    /// <summary>Only what is loopback on its face; another name may come to mean any address.</summary>
    public bool IsLoopback => Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(Host, out var address) && IPAddress.IsLoopback(address));

    /// <param name="option">Named in the message if the text is no address.</param>
    public static HostAndPort Parse(string text, string option)
    {
        var colon = text.LastIndexOf(':');
        var host = text[..Math.Max(0, colon)];
        var bracketed = host is ['[', .., ']'];
        var kind = Uri.CheckHostName(host = bracketed ? host[1..^1] : host);
        return kind != UriHostNameType.Unknown && bracketed == (kind == UriHostNameType.IPv6)
            && ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var port)
            && port > 0
            ? new(host, port)
            : throw new InputException(
                $"{option} is '{text}', but must be HOST:PORT with a port from 1 to 65535, such as 127.0.0.1:8080.");
    }

    public override string ToString() => Host.Contains(':') ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}
