using Atoll.Cluster.Security;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Security;

/// <summary>The files of <c>atoll certificates</c> for two clusters, made once, since a key takes seconds.</summary>
internal sealed class SampleSecrets
{
    private readonly Lazy<Dictionary<string, string>> files = new(() =>
    {
        using var folder = new TemporaryFolder();
        return new SecretsFolder(folder.Path).Complete([])
            .ToDictionary(name => name, name => File.ReadAllText(folder.PathOf(name)));
    });

    public static SampleSecrets Ours { get; } = new();

    public static SampleSecrets Theirs { get; } = new();

    public string this[string name] => files.Value[name];

    public SecretsFolder WriteTo(TemporaryFolder folder)
    {
        foreach (var (name, text) in files.Value)
            folder.Write(name, text);
        return new(folder.Path);
    }
}
