namespace Atoll.Testing;

/// <summary>A real PgBouncer before a server. It wipes each session whenever that changes hands.</summary>
public sealed class PgBouncer : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly int port = Ports.Free(), serverPort;
    private ChildProcess? process;

    private PgBouncer(int serverPort) => this.serverPort = serverPort;

    /// <param name="mode">"session" or "transaction".</param>
    public static async Task<PgBouncer> StartAsync(PostgresServer server, string mode)
    {
        var pooler = new PgBouncer(server.Port);
        var settings = pooler.folder.Write("pgbouncer.ini", $"""
            [databases]
            * = host=127.0.0.1 port={server.Port}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {pooler.port}
            unix_socket_dir =
            auth_type = trust
            auth_file = {pooler.folder.Write("users", "\"atoll\" \"\"")}
            pool_mode = {mode}
            default_pool_size = {(mode == "session" ? 20 : 4)}
            server_reset_query_always = 1
            server_login_retry = 1
            """);
        await ServerUser.GiveAsync(pooler.folder.Path);
        var process = pooler.process = ServerUser.Start("/usr/sbin/pgbouncer", settings);
        await Wait.UntilAsync(() => process.Errors.Contains("process up"), () => $"PgBouncer.\n{process.Errors}");
        return pooler;
    }

    /// <summary>One of the server's connection strings, changed to go through the pooler.</summary>
    public string Through(string connection) => connection.Replace($"Port={serverPort}", $"Port={port}");

    public void Dispose()
    {
        process?.Dispose();
        folder.Dispose();
    }
}
