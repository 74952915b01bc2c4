using System.Security.Cryptography.X509Certificates;

namespace Atoll.Cluster.Security;

/// <summary>Trusts these authorities and no others, whether roots or not, and asks nothing of the network.</summary>
/// <param name="intermediates">They may complete a chain that a peer sends only in part, but are not trusted.</param>
internal sealed class CertificateTrust(
    X509Certificate2Collection authorities, X509Certificate2Collection? intermediates = null)
{
    /// <summary>Why a certificate is not trusted, whatever its host name; null if it is.</summary>
    /// <param name="presented">What came with it.</param>
    public string? FaultOf(X509Certificate2? certificate, X509Chain? presented = null)
    {
        if (certificate is null)
            return "no certificate";
        using var chain = new X509Chain();
        var policy = chain.ChainPolicy;
        (policy.TrustMode, policy.RevocationMode) = (X509ChainTrustMode.CustomRootTrust, X509RevocationMode.NoCheck);
        policy.DisableCertificateDownloads = true;
        policy.CustomTrustStore.AddRange(authorities);
        policy.ExtraStore.AddRange(authorities);
        policy.ExtraStore.AddRange(intermediates ?? []);
        policy.ExtraStore.AddRange(presented?.ChainPolicy.ExtraStore ?? []);
        if (chain.Build(certificate))
            return null;

        // .NET ends a chain only at a root. One that is sound up to an authority of ours is enough.
        foreach (var link in chain.ChainElements)
        {
            if (link.ChainElementStatus.Any(each => each.Status is not X509ChainStatusFlags.PartialChain))
                break;
            if (authorities.Any(authority => authority.RawDataMemory.Span.SequenceEqual(link.Certificate.RawData)))
                return null;
        }

        return string.Join(", ", chain.ChainStatus.Select(status => status.Status).Distinct());
    }
}

/// <param name="Node">With its private key; good for both server and client authentication.</param>
/// <param name="Trust">Which peers are admitted.</param>
internal sealed record NodeCertificates(X509Certificate2 Node, CertificateTrust Trust);
