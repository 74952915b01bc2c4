namespace Atoll.Testing;

/// <summary>The user that servers run as, since PostgreSQL and PgBouncer refuse to run as root.</summary>
public static class ServerUser
{
    /// <summary>The words before such a server's command.</summary>
    public static IReadOnlyList<string> Prefix { get; } =
        Environment.IsPrivilegedProcess ? ["setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups"] : [];

    public static ChildProcess Start(params string[] command)
    {
        string[] whole = [.. Prefix, .. command];
        return new(whole[0], whole[1..]);
    }

    public static async Task GiveAsync(string path)
    {
        if (Environment.IsPrivilegedProcess)
            (await ChildProcess.RunAsync("chown", ["-R", "nobody", path])).Expect();
    }
}
