using Atoll.Testing;

namespace Atoll.Structure.Tests.Sources;

/// <summary>The sources that the tests were built from. They are found on the disk, so git is not needed.</summary>
internal static class Checkout
{
    public static IReadOnlyList<SourceProject> Projects { get; } =
    [
        .. Directory.GetDirectories(Repository.PathOf("src"))
            .Where(folder => Directory.EnumerateFiles(folder, "*.csproj").Any())
            .Order(StringComparer.Ordinal)
            .Select(folder => ReadProject(Path.GetFileName(folder))),
    ];

    /// <summary>The files in and below a folder, without those that a build or a tool has left there.</summary>
    /// <param name="folder">From the root of the checkout.</param>
    public static IEnumerable<SourceFile> Files(string folder, string pattern)
    {
        var directory = new DirectoryInfo(Repository.PathOf(folder));
        var own = directory.GetFiles(pattern)
            .Select(file => new SourceFile($"{folder}/{file.Name}", File.ReadAllText(file.FullName)));
        var below = directory.GetDirectories()
            .Where(child => child.Name is not ("bin" or "obj" or "node_modules" or ['.', ..]))
            .SelectMany(child => Files($"{folder}/{child.Name}", pattern));
        return own.Concat(below).OrderBy(file => file.Path, StringComparer.Ordinal);
    }

    private static SourceProject ReadProject(string name)
    {
        // The tests run from bin/CONFIGURATION/FRAMEWORK, and a project's obj has the same two levels.
        var output = new DirectoryInfo(AppContext.BaseDirectory);
        var generated = Files($"src/{name}/obj/{output.Parent!.Name}/{output.Name}", "*.cs");
        return new(
            name,
            [.. Files($"src/{name}", "*.cs").Select(SourceProject.Parse)],
            [.. generated.Select(SourceProject.Parse)]);
    }
}
