using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using Atoll.Evolution.Runs;
using Atoll.Jobs;
using Atoll.Mechanisms.Model;
using Atoll.Numerics;

namespace Atoll.Cluster.Membership;

/// <summary>
/// Names the code that decides what a search finds. It is a hash of the source files, which the build embeds, so it is
/// the same wherever and with whichever compiler one source is built.
/// </summary>
internal static class SearchCode
{
    /// <summary>Raise it when nodes of two releases could misunderstand one another's messages.</summary>
    private const string Protocol = "protocol 1";

    public static string Current { get; } =
        Of(new[] { typeof(Lanes), typeof(Ledger), typeof(Mechanism), typeof(Job) }.SelectMany(type => HashesIn(type.Assembly)));

    private static string Of(IEnumerable<string> hashes) => Convert.ToHexStringLower(
        SHA256.HashData(Encoding.ASCII.GetBytes(string.Join('\n', hashes.Order(StringComparer.Ordinal).Append(Protocol)))), 0, 8);

    private static string[] HashesIn(Assembly assembly)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream("source-hashes")
            ?? throw new InvalidOperationException($"{assembly.GetName().Name} was built without its source hashes."));
        return reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}
