using System.Text.RegularExpressions;

namespace Atoll.Cli.Terminal;

/// <summary>Knows a word of a command line that must not be repeated in a message.</summary>
internal static partial class SecretText
{
    public static bool MayBeIn(string? word) => word is not null && Password().IsMatch(word);

    [GeneratedRegex(@"(password|pwd|token)\s*=|://.*:.*@", RegexOptions.IgnoreCase)]
    private static partial Regex Password();
}
