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
    private const string Protocol = "protocol 2";

    public static string Current { get; } = Of(typeof(Lanes), typeof(RunAggregator), typeof(Mechanism), typeof(Job));

    private static string Of(params Type[] oneFromEachAssembly)
    {
        var hashes = oneFromEachAssembly.SelectMany(type => HashesIn(type.Assembly)).Order(StringComparer.Ordinal);
        var text = string.Join('\n', hashes.Append(Protocol));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(text)), 0, 8);
    }

    private static string[] HashesIn(Assembly assembly)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream("source-hashes")
            ?? throw new InvalidOperationException($"{assembly.GetName().Name} was built without its source hashes."));
        return reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}
