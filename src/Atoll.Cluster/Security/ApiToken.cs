using System.Security.Cryptography;
using System.Text;
using Atoll.Evolution.Settings;

namespace Atoll.Cluster.Security;

/// <summary>The secret that callers must present. Only its hash is kept, so nothing can log it.</summary>
internal sealed class ApiToken
{
    public const int LeastLength = 16;

    private readonly byte[] hash;

    /// <exception cref="InputException">It is short enough to guess, or cannot travel in a header.</exception>
    public ApiToken(string secret)
    {
        CheckCharacters(secret);
        if (secret.Length < LeastLength)
        {
            throw new InputException(
                $"The API token has {secret.Length} characters, but needs at least {LeastLength}. "
                + "'atoll certificates FOLDER' makes one.");
        }

        hash = Hash(secret);
    }

    public static string Generate() => RandomNumberGenerator.GetHexString(48, lowercase: true);

    public static void CheckCharacters(string secret)
    {
        if (secret.Any(each => each is <= ' ' or > '~'))
            throw new InputException(
                "The API token may hold only ASCII letters, digits and punctuation, with no spaces.");
    }

    /// <summary>Hashes are compared, in constant time, so the time taken tells nothing even of the length.</summary>
    public bool Matches(string offered) => CryptographicOperations.FixedTimeEquals(hash, Hash(offered));

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
