using System.ComponentModel;
using System.Diagnostics;

namespace Atoll.Mechanisms.Programs;

/// <summary>
/// A command under the system's shell, with all that it starts. Where there is <c>setsid</c>, as on Linux, they are a
/// session of their own, which Ctrl-C does not reach, and a guard kills that session as soon as its input closes:
/// so too when Atoll itself is killed. Elsewhere the tree of processes is killed on disposal.
/// </summary>
internal sealed class ProcessGroup : IDisposable
{
    /// <summary>A command such as <c>timeout</c> makes a group of its own within the session.</summary>
    private const string GuardScript = """
        read line; kill -s KILL -- -$session
        for file in /proc/[0-9]*/stat; do
          read -r line < $file && set -- ${line##*) } && [ "$4" = $session ] && kill -s KILL -- -$3
        done
        """;

    private static readonly string? SetSid = Array.Find(["/usr/bin/setsid", "/bin/setsid"], File.Exists);

    private readonly Process? guard;
    private readonly Stream? guardInput;

    /// <summary>A process does not close those of its pipes that have been used.</summary>
    private readonly List<Stream> pipes = [];

    /// <exception cref="Win32Exception">Not even the shell could be started.</exception>
    public ProcessGroup(string command)
    {
        Leader = Start(command);
        try
        {
            guard = SetSid is null ? null : Start($"session={Leader.Id}; {GuardScript}");
            guardInput = guard?.StandardInput.BaseStream;
        }
        catch (Win32Exception)
        {
            Leader.Kill(entireProcessTree: true);
            throw;
        }
    }

    public Process Leader { get; }

    /// <summary>Has the guard, if there is one, kill whatever is left of the session.</summary>
    public void KillRest() => guardInput?.Dispose();

    public void Dispose()
    {
        try
        {
            Leader.Kill(entireProcessTree: true);
        }
        catch (Exception refusal) when (refusal is AggregateException or Win32Exception)
        {
            // It runs as another user, and can only be left to find its input closed.
        }

        KillRest();
        foreach (var process in new[] { guard, Leader }.OfType<Process>())
        {
            process.WaitForExit(TimeSpan.FromSeconds(2));
            process.Dispose();
        }

        pipes.ForEach(pipe => pipe.Dispose());
    }

    private Process Start(string command)
    {
        var start = OperatingSystem.IsWindows() ? new ProcessStartInfo("cmd.exe", $"/d /s /c \"{command}\"")
            : SetSid is null ? new("/bin/sh", ["-c", command])
            : new(SetSid, ["/bin/sh", "-c", command]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;

        // Its last words reach whoever sent the job, so it must not know the node's secrets.
        foreach (var secret in (string[])["ATOLL_TOKEN", "ATOLL_DB", "ATOLL_PROGRAM", "PGPASSWORD"])
            start.Environment.Remove(secret);

        // Python holds back what it prints to a pipe, which would look like a hang.
        start.Environment.TryAdd("PYTHONUNBUFFERED", "1");
        var process = Process.Start(start)!;
        pipes.AddRange(
            process.StandardInput.BaseStream, process.StandardOutput.BaseStream, process.StandardError.BaseStream);
        return process;
    }
}
