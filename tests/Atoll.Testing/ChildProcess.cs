using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Atoll.Testing;

/// <summary>A program that a test started, with its output collected. Disposal kills it.</summary>
public sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder errors = new();

    public ChildProcess(
        string program, IEnumerable<string> arguments, string? folder = null,
        IReadOnlyDictionary<string, string>? environment = null, string? input = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder ?? Path.GetTempPath(),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
            start.Environment[name] = value;
        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(errors, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Output => Read(output);

    public string Errors => Read(errors);

    /// <summary>
    /// Starts the <c>atoll</c> command. A test host in the background ignores SIGINT and would pass that on, which env
    /// undoes.
    /// </summary>
    public static ChildProcess Atoll(
        IEnumerable<string> arguments, string? folder = null,
        IReadOnlyDictionary<string, string>? environment = null, string? input = null) =>
        new("env", ["--default-signal=INT", .. AtollCommand.Words, .. arguments], folder, environment, input);

    public static async Task<ProcessExit> RunAsync(string program, IEnumerable<string> arguments, string? folder = null)
    {
        using var child = new ChildProcess(program, arguments, folder);
        return await child.ExitAsync();
    }

    public static async Task<ProcessExit> RunAtollAsync(string folder, params string[] arguments)
    {
        using var child = Atoll(arguments, folder);
        return await child.ExitAsync();
    }

    public async Task<ProcessExit> ExitAsync(TimeSpan? limit = null)
    {
        try
        {
            await process.WaitForExitAsync().WaitAsync(limit ?? Wait.Limit);
        }
        catch (TimeoutException)
        {
            throw new TimeoutException(
                $"{string.Join(' ', process.StartInfo.ArgumentList)} did not end.\n{Output}\n{Errors}");
        }

        return new(process.ExitCode, Output, Errors);
    }

    /// <param name="signal">As <c>kill</c> names it: INT, TERM, KILL, STOP or CONT.</param>
    public async Task SignalAsync(string signal) =>
        await RunAsync("sh", ["-c", "kill -s \"$0\" \"$1\"", signal, Id.ToString(CultureInfo.InvariantCulture)]);

    /// <summary>As <c>kill -9</c> does: whatever it started is left to notice by itself.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
            text.Append(line).Append(line is null ? "" : "\n");
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
            return text.ToString();
    }
}
