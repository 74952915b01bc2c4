using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Atoll.Cluster.Security;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Security;

public sealed class CertificateTrustTests
{
    private static readonly X509Certificate2 Root = Issue("root", null), Middle = Issue("middle", Root);
    private static readonly X509Certificate2 Other = Issue("other", null), Node = Issue("node", Middle, false);

    public static TheoryData<string, string> Layouts => new()
    {
        { "root", "node middle" }, { "middle", "node" }, { "middle", "node middle" }, { "other root", "node middle" },
        { "other middle root", "node" },
    };

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_chain_is_trusted_however_its_files_are_laid_out_and_a_forgery_is_not(string ca, string tls)
    {
        using var folder = new TemporaryFolder();
        Write(folder, ca, tls);

        var trust = new SecretsFolder(folder.Path).ReadForCluster().Trust;

        Assert.Null(trust.FaultOf(Issue("peer", Middle, false)));
        Assert.NotNull(trust.FaultOf(Issue("peer", Issue("middle", Issue("root", null)), false)));
        Assert.NotNull(trust.FaultOf(Issue("peer", Middle, false, days: -1)));
    }

    [Fact]
    public async Task Nodes_and_clients_take_certificates_as_cert_manager_writes_them()
    {
        using var folder = new TemporaryFolder();
        Write(folder, "other root", "node middle");
        await using var postgres = await PostgresServer.StartAsync();
        var probes = $"127.0.0.1:{Ports.Free()}";
        string[] common = ["--db", postgres.ConnectionString, "--certificates", folder.Path];
        string[] secured = [.. common, "--https", folder.Path, "--probes", probes];
        using var first = new NodeProcess { Arguments = [.. secured] }.Start();
        using var second = new NodeProcess { Arguments = [.. common] }.Start();
        using var client = new Cluster.Client.AtollClient(
            new($"https://127.0.0.1:{first.HttpPort}"), null, new() { Authorities = [Middle] });

        await second.ReadyAsync();
        await Wait.UntilAsync(
            async () => await client.NotReadyAsync() is null && (await client.MembersAsync()).Count == 2,
            () => first.Log + second.Log);

        using var http = new HttpClient();
        Assert.Equal("ready\n", await http.GetStringAsync($"http://{probes}/health/ready"));
        Assert.Equal(404, (int)(await http.GetAsync($"http://{probes}/api/v1/runs")).StatusCode);
    }

    private static void Write(TemporaryFolder folder, string ca, string tls)
    {
        static string Pem(string names) => string.Join('\n', names.Split(' ').Select(name =>
            new[] { Root, Middle, Other, Node }.Single(each => each.Subject == $"CN={name}").ExportCertificatePem()));
        folder.Write("ca.crt", Pem(ca));
        folder.Write("tls.crt", Pem(tls));
        folder.Write("tls.key", Node.GetECDsaPrivateKey()!.ExportECPrivateKeyPem());
    }

    private static X509Certificate2 Issue(string name, X509Certificate2? issuer, bool signs = true, int days = 9)
    {
        var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(System.Net.IPAddress.Loopback);
        request.CertificateExtensions.Add(
            signs ? new X509BasicConstraintsExtension(true, false, 0, true) : names.Build());
        var today = new DateTimeOffset(DateTime.UtcNow.Date, TimeSpan.Zero);
        var generator = X509SignatureGenerator.CreateForECDsa(issuer?.GetECDsaPrivateKey() ?? key);
        return request.Create(
            issuer?.SubjectName ?? request.SubjectName, generator, today.AddDays(-3), today.AddDays(days),
            RandomNumberGenerator.GetBytes(8)).CopyWithPrivateKey(key);
    }
}
