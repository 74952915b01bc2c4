using Atoll.Cluster.Http;
using Atoll.Evolution.Settings;

namespace Atoll.Operations.Tests.Http;

public sealed class HostAndPortTests
{
    [Theory]
    [InlineData("127.0.0.2:1", "127.0.0.2", 1, true)]
    [InlineData("LocalHost:8080", "LocalHost", 8080, true)]
    [InlineData("[::1]:65535", "::1", 65535, true)]
    [InlineData("0.0.0.0:80", "0.0.0.0", 80, false)]
    [InlineData("[::]:80", "::", 80, false)]
    [InlineData("localhost.example:80", "localhost.example", 80, false)]
    public void An_address_is_read(string text, string host, int port, bool loopback)
    {
        var address = HostAndPort.Parse(text, "--http");

        Assert.Equal(
            (host, port, loopback, text), (address.Host, address.Port, address.IsLoopback, address.ToString()));
    }

    [Theory]
    [InlineData("8080")]
    [InlineData(":8080")]
    [InlineData("host:")]
    [InlineData("host:0")]
    [InlineData("host:65536")]
    [InlineData("::1:80")]
    [InlineData("http://host:80")]
    public void Anything_else_is_refused_with_the_option(string text) =>
        Assert.StartsWith(
            $"--http is '{text}'", Assert.Throws<InputException>(() => HostAndPort.Parse(text, "--http")).Message);
}
