using Atoll.Cluster.Client;
using Atoll.Jobs;
using Atoll.Operations.Tests.Api;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Deployment;

public sealed class ProxyTests(TestNode node) : IClassFixture<TestNode>
{
    [Fact]
    public async Task Progress_comes_through_nginx_as_it_happens()
    {
        using var folder = new TemporaryFolder();
        var port = Ports.Free();

        // With buffers this large, hours of events would be held back.
        var settings = folder.Write("nginx.conf", $$"""
            daemon off; master_process off; pid nginx.pid;
            events {}
            http {
              access_log off;
              client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
              proxy_buffer_size 8m; proxy_buffers 4 8m;
              server { listen 127.0.0.1:{{port}}; location / { proxy_pass {{node.Open.Url}}; } }
            }
            """);
        using var nginx = new ChildProcess("/usr/sbin/nginx", ["-p", folder.Path, "-c", settings, "-e", "stderr"]);
        using var client = new AtollClient(new($"http://127.0.0.1:{port}"), null);
        await Wait.UntilAsync(async () => await client.NotReadyAsync() is null, () => nginx.Errors);
        await client.SubmitAsync(Job.FromJson(TestNode.Job("\"time\": 100000")), "going");

        using var http = new HttpClient();
        using var events = new StreamReader(
            await http.GetStreamAsync($"http://127.0.0.1:{port}/api/v1/runs/going/progress").WaitAsync(Wait.Limit));

        Assert.Equal("event: status", await events.ReadLineAsync().WaitAsync(Wait.Limit));
    }
}
