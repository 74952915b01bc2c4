using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Atoll.Evolution.Settings;

namespace Atoll.Cluster.Security;

/// <summary>The files that secure a cluster. They are PEM, and named as in a Kubernetes TLS secret.</summary>
internal sealed class SecretsFolder(string path)
{
    public const string AuthorityFile =
        "ca.crt", AuthorityKeyFile = "ca.key", NodeFile = "tls.crt", NodeKeyFile = "tls.key";
    public const string TokenFile = "token", PasswordFile = "db-password";

    /// <summary>The certificates in a PEM file; never none.</summary>
    public static X509Certificate2Collection ReadCertificates(string file) => Reading(file, "a PEM certificate", () =>
    {
        X509Certificate2Collection all = [];
        all.ImportFromPemFile(file);
        return all.Count > 0 ? all : throw new CryptographicException("It holds none.");
    });

    /// <summary>A secret kept in a file, without the line end that an editor adds.</summary>
    /// <param name="option">Stands for a name that is no file's, since that may be the secret itself.</param>
    public static string ReadSecret(string file, string option) =>
        Reading(Path.Exists(file) ? file : $"the file that {option} names", "a secret", () =>
            (Path.Exists(file) ? File.ReadAllText(file) : throw new FileNotFoundException()).Trim() is [_, ..] secret
                ? secret
                : throw new IOException("It is empty."));

    /// <summary>The node's certificate with its key, then any in the same file that vouch for it.</summary>
    public X509Certificate2Collection ReadNode()
    {
        var chain = ReadCertificates(PathOf(NodeFile));
        chain[0] = ReadWithKey(NodeFile, NodeKeyFile);
        return chain;
    }

    /// <summary>
    /// The node's certificate and its authorities, checked now so that a mistake does not look like a network fault.
    /// </summary>
    public NodeCertificates ReadForCluster()
    {
        // Akka sends only a node's own certificate, so this node's intermediates stand in for its peers'.
        var chain = ReadNode();
        var trust = new CertificateTrust(ReadCertificates(PathOf(AuthorityFile)), [.. chain.Skip(1)]);
        return trust.FaultOf(chain[0]) is { } fault
            ? throw new InputException(
                $"{PathOf(AuthorityFile)} does not vouch for {NodeFile} ({fault}). Any intermediate authority must "
                + "follow the node's certificate in that file, or be among the authorities.")
            : new(chain[0], trust);
    }

    /// <summary>Makes what is missing and keeps the rest, so it is safe to repeat and to interrupt.</summary>
    /// <param name="hosts">Names for HTTPS. If the node's certificate lacks one, it is replaced.</param>
    /// <returns>The names of the files written.</returns>
    public IReadOnlyList<string> Complete(IReadOnlyList<string> hosts)
    {
        Directory.CreateDirectory(path);
        List<string> written = [];
        if (!Has(AuthorityFile))
        {
            if (Has(NodeFile))
                throw new InputException(
                    $"{path} holds {NodeFile} but not the {AuthorityFile} that signed it. Name an empty folder.");
            WritePair(CertificateMaker.Authority(), AuthorityFile, AuthorityKeyFile, written);
        }

        var names = Has(NodeFile) ? NamesIn(ReadCertificates(PathOf(NodeFile))[0]) : null;
        if (names is null || hosts.Except(names, StringComparer.OrdinalIgnoreCase).Any())
        {
            using var authority = ReadWithKey(AuthorityFile, AuthorityKeyFile);
            WritePair(CertificateMaker.Node(authority, hosts.Union(names ?? [])), NodeFile, NodeKeyFile, written);
        }

        foreach (var name in new[] { TokenFile, PasswordFile }.Where(name => !Has(name)))
            Write(name, ApiToken.Generate(), secret: true, written);
        return written;
    }

    private static List<string> NamesIn(X509Certificate2 certificate) =>
    [
        .. certificate.Extensions.OfType<X509SubjectAlternativeNameExtension>().SelectMany(names =>
            names.EnumerateDnsNames().Concat(names.EnumerateIPAddresses().Select(address => address.ToString()))),
    ];

    private static T Reading<T>(string file, string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            var reason = fault is FileNotFoundException or DirectoryNotFoundException
                ? "There is no such file."
                : fault.Message;
            throw new InputException($"Cannot read {what} from {file}. {reason}");
        }
    }

    private X509Certificate2 ReadWithKey(string certificate, string key) =>
        Reading(PathOf(key), $"the key of {certificate}", () =>
    {
        // Windows cannot use a key for TLS until it has been through PKCS #12.
        using var loaded = X509Certificate2.CreateFromPemFile(PathOf(certificate), PathOf(key));
        return X509CertificateLoader.LoadPkcs12(loaded.Export(X509ContentType.Pkcs12), null);
    });

    /// <summary>The certificate comes last, so its presence means that both are whole.</summary>
    private void WritePair(X509Certificate2 certificate, string name, string keyName, List<string> written)
    {
        using (certificate)
        using (var key = certificate.GetRSAPrivateKey()!)
        {
            File.Delete(PathOf(name));
            Write(keyName, key.ExportPkcs8PrivateKeyPem() + "\n", secret: true, written);
            Write(name, certificate.ExportCertificatePem() + "\n", secret: false, written);
        }
    }

    private void Write(string name, string text, bool secret, List<string> written)
    {
        var draft = PathOf($".{name}.new");
        File.Delete(draft);
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (secret && !OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        using (var writer = new StreamWriter(draft, options))
            writer.Write(text);
        File.Move(draft, PathOf(name), overwrite: true);
        written.Add(name);
    }

    private bool Has(string name) => File.Exists(PathOf(name));

    private string PathOf(string name) => Path.Combine(path, name);
}
