using Atoll.Cluster.Security;
using Atoll.Cluster.Tests.Support;
using Atoll.Testing;

namespace Atoll.Cluster.Tests.Membership;

/// <summary>Real nodes in this process, on PostgreSQL.</summary>
[Collection(nameof(SharedPostgres))]
public sealed class ClusterAdmissionTests(SharedPostgres postgres)
{
    [Fact]
    public async Task Nodes_of_one_authority_share_a_run_by_their_threads_and_a_stranger_is_refused()
    {
        var database = await postgres.Server.CreateDatabaseAsync();
        using var authority = CertificateMaker.Authority();
        using var otherAuthority = CertificateMaker.Authority();
        var ours = new NodeCertificates(CertificateMaker.Node(authority, []), new([authority]));

        // The stranger trusts the cluster, so that it is the cluster which has to refuse.
        var strange = new NodeCertificates(CertificateMaker.Node(otherAuthority, []), new([authority]));
        await using var first = await TestNode.ReadyAsync(TestNode.Settings(database) with { Certificates = ours });
        await using (var stranger = await TestNode.StartAsync(
            TestNode.Settings(database) with { Certificates = strange }))
        {
            await first.UntilAsync(() => first.Logged.Contains("Refused the certificate"), "the refusal");
            Assert.Single(first.Runs.Members);
            Assert.NotNull(stranger.Runs.NotReady);
        }

        var job = Searches.Small(null, ("islands", 8));
        await first.SubmitAsync("shared", job);
        await first.Observer.UntilAsync("epochs", 100);
        await using var second = await TestNode.ReadyAsync(TestNode.Settings(database) with
        {
            // As in a container, and with a join list on which nobody answers.
            Address = new("0.0.0.0", Ports.Free()),
            AdvertisedHost = "LocalHost",
            Join = [new("127.0.0.1", Ports.Free())],
            Certificates = ours,
            Threads = 3,
        });
        await second.UntilAsync(
            () => (first.Observer["islands"], second.Observer["islands"]) == (2, 6), "the islands to move");
        await second.Observer.UntilAsync("remote migrants", second.Observer["remote migrants"] + 300);

        await second.CancelAndCompareAsync("shared", job);
        Assert.Equal(0, first.Observer["rollbacks"]);
        Assert.Equal([1, 3], second.Runs.Members.Select(member => member.Threads).Order());
    }

    [Fact]
    public async Task A_node_that_is_sent_to_the_cluster_of_another_database_is_refused()
    {
        var settings = TestNode.Settings(await postgres.Server.CreateDatabaseAsync());
        await using var cluster = await TestNode.ReadyAsync(settings);

        await using var stray = await TestNode.StartAsync(
            TestNode.Settings(await postgres.Server.CreateDatabaseAsync()) with { Join = [settings.Address] });

        Assert.Contains("the same PostgreSQL database", await stray.Node.Ended.WaitAsync(Wait.Limit));
        await cluster.UntilAsync(() => cluster.Runs.Members.Count == 1, "the stray node to be gone");
        Assert.Null(cluster.Runs.NotReady);
    }

    [Fact]
    public async Task A_node_that_is_struck_off_the_roster_ends_with_the_reason()
    {
        var database = await postgres.Server.CreateDatabaseAsync();
        await using var node = await TestNode.ReadyAsync(TestNode.Settings(database));

        await postgres.Server.QueryAsync("DELETE FROM atoll_nodes", database);

        Assert.Contains("was downed", await node.Node.Ended.WaitAsync(Wait.Limit));
    }

    [Fact]
    public async Task A_database_that_does_not_exist_ends_the_node_and_one_that_is_down_is_waited_for()
    {
        await using var refused = await TestNode.StartAsync(
            TestNode.Settings($"postgresql://atoll:hunter2@127.0.0.1:{postgres.Server.Port}/missing?sslmode=disable"));
        await using var waiting = await TestNode.StartAsync(
            TestNode.Settings($"Host=127.0.0.1;Port={Ports.Free()};Password=hunter2"));

        var reason = await refused.Node.Ended.WaitAsync(Wait.Limit);
        await waiting.UntilAsync(
            () => waiting.Runs.NotReady!.Contains("cannot be reached"), "the reason");

        Assert.Contains("\"missing\" does not exist", reason);
        Assert.DoesNotContain("hunter2", reason + refused.Logged + waiting.Logged);
        await waiting.Node.LeaveAsync();
        Assert.Null(await waiting.Node.Ended);
    }
}
