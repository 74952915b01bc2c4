namespace Atoll.Testing;

/// <summary>An empty folder outside the checkout, removed on disposal.</summary>
public sealed class TemporaryFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("atoll-").FullName;

    public string PathOf(string relative) => System.IO.Path.Combine(Path, relative);

    /// <returns>The file's full path.</returns>
    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
