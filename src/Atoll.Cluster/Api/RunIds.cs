using Atoll.Cluster.Http;

namespace Atoll.Cluster.Api;

/// <summary>A run's id appears in addresses, metric labels, logs and folder names, so it is kept plain.</summary>
internal static class RunIds
{
    public const string Rule = "1 to 100 letters, digits, '-', '_' or '.', beginning with a letter or a digit";

    public static bool IsValid(string id) =>
        id.Length is > 0 and <= 100
        && char.IsAsciiLetterOrDigit(id[0])
        && id.All(each => char.IsAsciiLetterOrDigit(each) || each is '-' or '_' or '.');

    /// <exception cref="RequestRefusedException">It is not valid.</exception>
    public static string Checked(string id) =>
        IsValid(id) ? id : throw RequestRefusedException.BadRequest($"A run's id must be {Rule}.");
}
