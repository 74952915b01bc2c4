using System.Text;
using Atoll.Cluster.Security;
using Atoll.Evolution.Settings;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Security;

public sealed class SecretsFolderTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private SecretsFolder Secrets => new(folder.Path);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Only_what_is_missing_is_made_and_only_its_owner_can_read_a_secret()
    {
        Assert.Equal(["ca.key", "ca.crt", "tls.key", "tls.crt", "token", "db-password"], Secrets.Complete(["lab-7"]));
        Assert.Empty(Secrets.Complete(["LAB-7"]));
        Assert.Equal(["tls.key", "tls.crt"], Secrets.Complete(["192.0.2.1"]));

        var (node, _) = Secrets.ReadForCluster();
        Assert.All(new[] { "lab-7", "192.0.2.1", "localhost" }, host => Assert.True(node.MatchesHostname(host)));
        foreach (var name in new[] { "ca.key", "tls.key", "token", "db-password" })
        {
            if (!OperatingSystem.IsWindows())
                Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(folder.PathOf(name)));
        }
    }

    [Theory]
    [InlineData("ca.crt", "does not vouch for tls.crt")]
    [InlineData("tls.key", "Cannot read the key of tls.crt")]
    public void Files_of_two_clusters_are_not_mixed(string name, string reason)
    {
        SampleSecrets.Ours.WriteTo(folder);
        folder.Write(name, SampleSecrets.Theirs[name]);

        Assert.Contains(reason, Assert.Throws<InputException>(() => Secrets.ReadForCluster()).Message);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_secret_is_read_as_an_editor_or_PowerShell_saves_it(string encoding)
    {
        File.WriteAllText(folder.PathOf("token"), "the-secret\r\n", Encoding.GetEncoding(encoding));

        Assert.Equal("the-secret", SecretsFolder.ReadSecret(folder.PathOf("token"), "--token-file"));
    }

    [Fact]
    public void A_missing_or_empty_file_is_named()
    {
        var empty = folder.Write("empty", "\n");

        string RefusalOf(string file) =>
            Assert.Throws<InputException>(() => SecretsFolder.ReadSecret(file, "--token-file")).Message;
        Assert.EndsWith($"{empty}. It is empty.", RefusalOf(empty));
        Assert.Equal(
            "Cannot read a secret from the file that --token-file names. There is no such file.", RefusalOf("hunter2"));
        Assert.EndsWith(
            "It holds none.", Assert.Throws<InputException>(() => SecretsFolder.ReadCertificates(empty)).Message);
        Assert.EndsWith("tls.crt. There is no such file.", Assert.Throws<InputException>(Secrets.ReadNode).Message);
    }
}
