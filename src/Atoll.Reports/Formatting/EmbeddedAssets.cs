namespace Atoll.Reports.Formatting;

/// <summary>The style sheets and scripts of the Assets folder, by file name.</summary>
internal static class EmbeddedAssets
{
    public static string Read(string name)
    {
        using var reader = new StreamReader(typeof(EmbeddedAssets).Assembly.GetManifestResourceStream(name)
            ?? throw new ArgumentException($"No asset named {name} is embedded.", nameof(name)));
        return reader.ReadToEnd();
    }
}
