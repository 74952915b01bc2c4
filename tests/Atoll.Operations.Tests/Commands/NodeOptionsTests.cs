using System.CommandLine;
using Atoll.Cli.Nodes;
using Atoll.Cluster.Api;
using Atoll.Cluster.Hosting;
using Atoll.Evolution.Settings;
using Atoll.Operations.Tests.Security;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Commands;

/// <summary>These only read options, so nothing ever listens on the addresses in them.</summary>
public sealed class NodeOptionsTests
{
    [Fact]
    public void With_no_options_everything_stays_on_loopback()
    {
        var (node, api) = Read([]);

        Assert.Equal(("127.0.0.1", "127.0.0.1:8080"), (node.Address.Host, api.Address.ToString()));
        Assert.Equal(Environment.ProcessorCount, node.Threads);
    }

    [Theory]
    [InlineData("--http 0.0.0.0:8080", "needs a token")]
    [InlineData("--http [::]:8080", "needs a token")]
    [InlineData("--http lab-7:8080", "needs a token")]
    [InlineData("--cluster 0.0.0.0:2552", "needs mutual TLS")]
    [InlineData("--cluster 192.0.2.1:2552", "needs mutual TLS")]
    public void Listening_wider_needs_protection_or_the_flag(string options, string reason)
    {
        Assert.Contains(reason, Assert.Throws<InputException>(() => Read(options.Split(' '))).Message);

        var (node, api) = Read([.. options.Split(' '), "--insecure"]);
        Assert.Contains(reason, NodeOptions.Exposure(node, api));
    }

    [Fact]
    public void The_files_of_the_certificates_command_are_enough_to_listen_wider()
    {
        using var folder = new TemporaryFolder();
        SampleSecrets.Ours.WriteTo(folder);

        var (node, api) = Read(
        [
            "--http", "0.0.0.0:1", "--cluster", "0.0.0.0:2", "--certificates", folder.Path,
            "--token-file", folder.PathOf("token"),
        ]);

        Assert.True(node.Certificates!.Node.HasPrivateKey);
        Assert.True(api.Token!.Matches(File.ReadAllText(folder.PathOf("token"))));
    }

    [Theory]
    [InlineData("--threads 0", "--threads")]
    [InlineData("--max-islands many", "--max-islands")]
    [InlineData("--checkpoint-interval -1", "--checkpoint-interval")]
    [InlineData("--join a:1,b", "--join is 'b'")]
    [InlineData("--advertise lab-7:2552", "Give no port")]
    [InlineData("--join 192.0.2.1:2552", "could not call back")]
    public void A_wrong_value_is_refused_with_its_option(string options, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => Read(options.Split(' '))).Message);

    [Theory]
    [InlineData("ATOLL_THREADS", "-3", "ATOLL_THREADS")]
    [InlineData("ATOLL_TOKEN", "guessable", "needs at least 16")]
    [InlineData("ATOLL_TOKEN", "guessable with spaces", "no spaces")]
    [InlineData("ATOLL_LOG_FORMAT", "xml", "ATOLL_LOG_FORMAT")]
    public async Task A_wrong_variable_stops_the_node_with_one_line(string name, string value, string reason)
    {
        using var node = new NodeProcess { Environment = { [name] = value } }.Start();

        var errors = (await node.Process.ExitAsync()).Expect(2).Errors;

        Assert.Contains(reason, Assert.Single(errors.Trim().Split('\n')));
        Assert.DoesNotContain("guessable", errors);
    }

    [Theory]
    [InlineData("--db", "host=127.0.0.1", "password=guessable")]
    [InlineData("--db", "host=127.0.0.1", "guessable")]
    [InlineData("--join", "postgresql://atoll:guessable@127.0.0.1/atoll")]
    [InlineData("--db-password-file", "guessable")]
    public async Task A_secret_in_the_wrong_place_is_not_repeated(params string[] arguments)
    {
        using var node = new NodeProcess { Arguments = [.. arguments] }.Start();

        var errors = (await node.Process.ExitAsync()).Expect(2).Errors;

        Assert.Contains("--db", errors);
        Assert.DoesNotContain("guessable", errors);
    }

    [Fact]
    public void The_operators_page_names_every_setting()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/cluster/operations.md"));

        Assert.All(NodeCommand.Create().Options, option => Assert.Contains($"`{option.Name}", page));
    }

    internal static (NodeSettings Node, ApiSettings Api) Read(string[] arguments)
    {
        var options = new NodeOptions();
        var command = new Command("node");
        foreach (var option in options.All)
            command.Add(option.Option);
        var parsed = command.Parse(arguments);
        Assert.Empty(parsed.Errors);
        return options.Read(parsed);
    }
}
