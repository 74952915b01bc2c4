using Atoll.Evolution.Settings;

namespace Atoll.Jobs.Cases;

/// <summary>The job files in this folder, which are embedded in the assembly and named by their ids.</summary>
internal static class BuiltInCases
{
    private const string Prefix = "cases/";

    public static IReadOnlyList<string> Ids { get; } =
    [
        .. typeof(BuiltInCases).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>The id as it is declared, whatever its letter case; null if there is no such case.</summary>
    public static string? Find(string id) =>
        Ids.FirstOrDefault(each => each.Equals(id, StringComparison.OrdinalIgnoreCase));

    /// <summary>The job file, comments and all.</summary>
    public static string TextOf(string id)
    {
        var found = Find(id) ?? throw new InputException(MessageText.Unknown("case", id, Ids));
        using var reader = new StreamReader(typeof(BuiltInCases).Assembly.GetManifestResourceStream(Prefix + found)!);
        return reader.ReadToEnd();
    }
}
