using System.Runtime.InteropServices;
using Atoll.Testing;

namespace Atoll.Operations.Tests.Deployment;

/// <summary>
/// What the Dockerfile's publish command makes from the files that the Dockerfile copies, and a database for it.
/// </summary>
public sealed class PublishedImage : IAsyncLifetime, IDisposable
{
    private readonly TemporaryFolder folder = new();

    public PostgresServer Postgres { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Postgres = await PostgresServer.StartAsync();

        // As in the PostgreSQL image, a node needs the password. The tests' own queries go to another database.
        var rules = await Postgres.QueryAsync("SHOW hba_file");
        await File.WriteAllTextAsync(
            rules, "host postgres all 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n");
        await Postgres.QueryAsync("SELECT pg_reload_conf()");

        var sources = DeploymentFiles.Dockerfile.Select(line => line.Split(' ')).Where(
            words => words is ["COPY", not ['-', ..], ..]);
        foreach (var source in sources.SelectMany(words => words[1..^1]))
            Copy(Repository.PathOf(source), folder.PathOf($"source/{source}"));
        var publish = DeploymentFiles.Dockerfile.Single(line => line.Contains("dotnet publish")).Split(
            ' ', StringSplitOptions.RemoveEmptyEntries);

        // The analyzers have seen this source already, and would take as long again as the build. So would a compiler
        // that was started for each project, in the place of the server that built the tests. So would
        // precompiling, which the tool of all other tests has been through.
        using var build = new ChildProcess(
            "dotnet",
            [.. publish.SkipWhile(word => word != "publish").Select(Relocate), "-nodeReuse:false"],
            folder.PathOf("source"),
            new Dictionary<string, string> { ["RunAnalyzers"] = "false", ["Precompile"] = "false" });
        (await build.ExitAsync(TimeSpan.FromMinutes(15))).Expect();

        var link = DeploymentFiles.Instruction("RUN ln -s").Split(' ');
        File.CreateSymbolicLink(folder.PathOf(Path.GetFileName(link[1])), Relocate(link[0]));
    }

    /// <param name="command">A program of the image, and its arguments.</param>
    /// <param name="home">Its working folder and its home.</param>
    public ChildProcess Start(string[] command, string home, Dictionary<string, string> environment) => new(
        folder.PathOf(command[0]),
        command[1..],
        home,
        new Dictionary<string, string>(environment)
        {
            ["HOME"] = home,
            ["DOTNET_ROOT"] = Path.GetFullPath("../../..", RuntimeEnvironment.GetRuntimeDirectory()),
        });

    public async Task DisposeAsync() => await Postgres.DisposeAsync();

    public void Dispose() => folder.Dispose();

    /// <summary>Without what .dockerignore leaves out.</summary>
    private static void Copy(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        if (File.Exists(from))
        {
            File.Copy(from, to);
            return;
        }

        foreach (var name in Directory.GetFileSystemEntries(from).Select(Path.GetFileName).Except(["bin", "obj"]))
            Copy(Path.Combine(from, name!), Path.Combine(to, name!));
    }

    private string Relocate(string word) =>
        word.StartsWith("/app", StringComparison.Ordinal) ? folder.Path + word : word;
}
