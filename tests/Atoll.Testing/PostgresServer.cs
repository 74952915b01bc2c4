using System.Globalization;

namespace Atoll.Testing;

/// <summary>A real PostgreSQL server on a free loopback port, with its data in a temporary folder.</summary>
public sealed class PostgresServer : IAsyncDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly string programs = FindPrograms();
    private int databases;

    private PostgresServer()
    {
    }

    public int Port { get; } = Ports.Free();

    /// <summary>Of the database that every server has. <see cref="CreateDatabaseAsync"/> gives others.</summary>
    public string ConnectionString => ConnectionTo("postgres");

    /// <summary>Its data folder, where a test may put what the server is to find at its next start.</summary>
    public string Data => folder.PathOf("data");

    public static async Task<PostgresServer> StartAsync()
    {
        var server = new PostgresServer();
        await ServerUser.GiveAsync(server.folder.Path);
        await server.RunAsync(
            "initdb", "-D", server.Data, "-U", "atoll", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync");
        await server.ResumeAsync();
        return server;
    }

    /// <returns>The connection string of a new, empty database.</returns>
    public async Task<string> CreateDatabaseAsync()
    {
        var name = $"atoll{Interlocked.Increment(ref databases)}";
        await QueryAsync($"CREATE DATABASE {name}");
        return ConnectionTo(name);
    }

    /// <returns>The rows, one to a line, with their columns parted by '|'.</returns>
    public async Task<string> QueryAsync(string sql, string? connectionString = null)
    {
        var database = (connectionString ?? ConnectionString).Split("Database=")[1].Split(';')[0];
        var done = await ChildProcess.RunAsync(
            Path.Combine(programs, "psql"),
            [
                "-h", "127.0.0.1", "-p", $"{Port}", "-U", "atoll", "-d", database,
                "-XqAt", "-v", "ON_ERROR_STOP=1", "-c", sql,
            ]);
        return done.Expect().Output.Trim();
    }

    /// <summary>Stops the server and drops its connections; <see cref="ResumeAsync"/> starts it again.</summary>
    public Task StopAsync() => RunAsync("pg_ctl", "stop", "-D", Data, "-m", "fast", "-t", "180");

    public Task ResumeAsync() => RunAsync(
        "pg_ctl", "start", "-D", Data, "-l", folder.PathOf("log"), "-t", "180",
        "-o", $"-p {Port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=''");

    public async ValueTask DisposeAsync()
    {
        if (File.Exists(Path.Combine(Data, "postmaster.pid")))
            await RunAsync("pg_ctl", "stop", "-D", Data, "-m", "immediate");
        folder.Dispose();
    }

    /// <summary>Debian keeps the server's programs off the path, in a folder for each version.</summary>
    private static string FindPrograms()
    {
        const string debian = "/usr/lib/postgresql";
        var versions = Directory.Exists(debian) ? Directory.GetDirectories(debian) : [];
        return versions
            .OrderByDescending(path => double.Parse(Path.GetFileName(path), CultureInfo.InvariantCulture))
            .Select(path => Path.Combine(path, "bin"))
            .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
            .FirstOrDefault(path => File.Exists(Path.Combine(path, "initdb")))
            ?? throw new InvalidOperationException("PostgreSQL is not installed; scripts/test.sh installs it.");
    }

    private string ConnectionTo(string database) => $"Host=127.0.0.1;Port={Port};Username=atoll;Database={database}";

    private async Task RunAsync(string program, params string[] arguments)
    {
        string[] command = [.. ServerUser.Prefix, Path.Combine(programs, program), .. arguments];
        (await ChildProcess.RunAsync(command[0], command[1..], folder.Path)).Expect();
    }
}
