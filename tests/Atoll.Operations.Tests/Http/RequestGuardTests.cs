using System.Net;
using Atoll.Cluster.Client;
using Atoll.Cluster.Security;
using Atoll.Operations.Tests.Api;
using Atoll.Operations.Tests.Security;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Http;

public sealed class RequestGuardTests(TestNode node) : IClassFixture<TestNode>
{
    private const string Token = "right-token-0123456789";

    [Theory]
    [InlineData("Accept: */*")]
    [InlineData("Authorization: Bearer wrong-token-0123456789")]
    [InlineData("Authorization: Bearer right-token-012345678")]
    [InlineData("Authorization: Bearer RIGHT-TOKEN-0123456789")]
    [InlineData($"Authorization: Basic {Token}")]
    public async Task A_wrong_token_is_refused_on_every_route(string header)
    {
        await using var api = await node.StartApiAsync(api => api with { Token = new(Token) });
        string[] routes =
            ["PUT runs/a", "GET runs", "GET runs/a/progress", "POST runs/a/cancel", "DELETE runs/a", "GET members"];

        foreach (var route in routes.Select(each => each.Replace(" ", " /api/v1/")).Append("GET /API/V1/runs"))
            (await api.SendAsync(route, TestNode.Job(), headers: header)).Problem(401, "bad-token");

        using var rightful = new AtollClient(api.Url, Token);
        Assert.Empty((await rightful.ListAsync()).Runs);
    }

    [Fact]
    public async Task Probes_and_metrics_need_no_token()
    {
        await using var api = await node.StartApiAsync(api => api with { Token = new(Token) });

        foreach (var path in new[] { "/health/live", "/health/ready", "/metrics" })
            Assert.Equal(HttpStatusCode.OK, (await api.SendAsync($"GET {path}")).Status);
    }

    [Theory]
    [InlineData("Origin: https://site.example", "application/json", 403, "cross-site")]
    [InlineData("Origin: null", "application/json", 403, "cross-site")]
    [InlineData("Sec-Fetch-Site: cross-site", "application/json", 403, "cross-site")]
    [InlineData("Sec-Fetch-Site: same-site", "application/json", 403, "cross-site")]
    [InlineData("Origin: http://127.0.0.1", "application/json", 403, "cross-site")]
    [InlineData("Host: rebound.example", "application/json", 403, "unknown-host")]
    [InlineData("Host: localhost.rebound.example", "application/json", 403, "unknown-host")]
    [InlineData("Accept: */*", "text/plain", 415, "not-json")]
    public async Task A_web_page_cannot_submit_a_job(string header, string type, int status, string code)
    {
        (await node.Open.SendAsync("PUT /api/v1/runs/forged", TestNode.Job(), type, header)).Problem(status, code);

        Assert.Empty((await node.Open.Client.ListAsync()).Runs);
    }

    [Theory]
    [InlineData("Host: localhost:9")]
    [InlineData("Host: [::1]:9")]
    [InlineData("Host: Lab-7:9")]
    [InlineData("Sec-Fetch-Site: none")]
    public async Task The_operator_may_use_an_allowed_name_or_type_the_address_into_a_browser(string header)
    {
        await using var api = await node.StartApiAsync(api => api with { AllowedHosts = ["lab-7"] });

        Assert.Equal(HttpStatusCode.OK, (await api.SendAsync("GET /api/v1/runs", headers: header)).Status);
    }

    [Theory]
    [InlineData("Host: 127.0.0.1:9", "Origin: http://127.0.0.1:9")]
    [InlineData("Sec-Fetch-Site: same-origin", "Origin: https://proxy.example")]
    public async Task The_nodes_own_page_may_call_it(params string[] headers) =>
        Assert.Equal(HttpStatusCode.OK, (await node.Open.SendAsync("GET /api/v1/runs", headers: headers)).Status);

    [Fact]
    public async Task Over_HTTPS_a_client_accepts_its_own_authority_and_no_other()
    {
        using TemporaryFolder ours = new(), theirs = new();
        var certificate = SampleSecrets.Ours.WriteTo(ours).ReadNode();
        SampleSecrets.Theirs.WriteTo(theirs);
        await using var api = await node.StartApiAsync(api => api with { Https = certificate });
        using AtollClient trusting = Trusting(ours), wary = Trusting(theirs);

        Assert.Single(await trusting.MembersAsync());
        Assert.StartsWith(
            "Cannot trust", (await Assert.ThrowsAsync<ServerException>(() => wary.MembersAsync())).Message);
        Assert.StartsWith("Cannot trust", await api.Client.NotReadyAsync());

        AtollClient Trusting(TemporaryFolder folder) =>
            new(api.Url, null, new() { Authorities = SecretsFolder.ReadCertificates(folder.PathOf("ca.crt")) });
    }
}
