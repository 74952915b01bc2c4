using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Atoll.Cluster.Security;

/// <summary>Makes a cluster's own authority, and the certificates that it signs for nodes.</summary>
internal static class CertificateMaker
{
    private const string ServerUse = "1.3.6.1.5.5.7.3.1", ClientUse = "1.3.6.1.5.5.7.3.2";

    /// <summary>Its name is random, so that no two clusters' authorities are mistaken for each other.</summary>
    public static X509Certificate2 Authority()
    {
        using var key = RSA.Create(3072);
        var request = Request($"Atoll authority {RandomNumberGenerator.GetHexString(8)}", key);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority(0));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));

        // Valid since yesterday, for machines whose clocks are behind.
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddYears(10));
    }

    /// <summary>
    /// Good for both ends of a connection between nodes, and for HTTPS on loopback and on <paramref name="hosts"/>.
    /// </summary>
    public static X509Certificate2 Node(X509Certificate2 authority, IEnumerable<string> hosts)
    {
        var names = new SubjectAlternativeNameBuilder();
        foreach (var host in hosts.Union(["localhost", "127.0.0.1", "::1"]))
        {
            if (IPAddress.TryParse(host, out var address))
                names.AddIpAddress(address);
            else
                names.AddDnsName(host);
        }

        using var key = RSA.Create(2048);
        var request = Request("Atoll node", key);
        var extensions = request.CertificateExtensions;
        extensions.Add(names.Build());
        extensions.Add(X509BasicConstraintsExtension.CreateForEndEntity());
        extensions.Add(
            new X509KeyUsageExtension(X509KeyUsageFlags.DigitalSignature | X509KeyUsageFlags.KeyEncipherment, true));
        extensions.Add(new X509EnhancedKeyUsageExtension([new Oid(ServerUse), new Oid(ClientUse)], critical: false));
        extensions.Add(X509AuthorityKeyIdentifierExtension.CreateFromCertificate(authority, true, false));
        using var signed = request.Create(
            authority, authority.NotBefore, authority.NotAfter, RandomNumberGenerator.GetBytes(16));
        return signed.CopyWithPrivateKey(key);
    }

    private static CertificateRequest Request(string name, RSA key)
    {
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        return request;
    }
}
