using System.Diagnostics;
using System.Text;

namespace Atoll.Mechanisms.Programs;

/// <summary>A running copy of a program, which one thread at a time asks for a line. Any may stop it.</summary>
internal sealed class ProgramProcess : IDisposable
{
    public const int LongestLine = 1 << 20;

    /// <summary>For one point.</summary>
    private const long MostErrorBytes = 256 << 20;

    private const int QuotedLength = 400;

    /// <summary>For the last of a program that has ended to come through.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan LongWait = TimeSpan.FromSeconds(20);

    private readonly ProcessGroup group;
    private readonly Process process;
    private readonly Stream input, output;
    private readonly Task errorsEnded;
    private readonly byte[] chunk = new byte[1 << 14];
    private readonly List<byte> unread = [], lastErrors = [];

    /// <summary>Always under way, so that what is printed out of turn is seen before the next point is sent.</summary>
    private Task<int> reading;
    private TimeSpan firstTook;
    private long errorBytes, answers;
    private int stopped;

    public ProgramProcess(string command)
    {
        process = (group = new(command)).Leader;
        (input, output) = (process.StandardInput.BaseStream, process.StandardOutput.BaseStream);
        reading = output.ReadAsync(chunk).AsTask();
        errorsEnded = KeepLastErrorsAsync(process.StandardError.BaseStream);
    }

    /// <summary>Told once if an answer is long in coming, in words that follow the program's name.</summary>
    public Action<string>? Waiting { get; set; }

    public bool IsStopped => stopped > 0;

    /// <summary>The end of a text, on one line.</summary>
    public static string Quote(string text)
    {
        text = string.Join(" | ", text.Split('\n').Select(line => line.Trim()).Where(line => line.Length > 0));
        text = string.Concat(text.TakeLast(QuotedLength).Select(letter => char.IsControl(letter) ? ' ' : letter));
        return $"\"{(text.Length == QuotedLength ? "..." : "")}{text}\"";
    }

    /// <summary>Writes a line, and reads the next that is not blank.</summary>
    /// <exception cref="ProgramException">The process is then of no more use.</exception>
    public string Ask(string line, TimeSpan limit)
    {
        try
        {
            // A program that prints a second line later on would have each taken for the next point's.
            if (answers == 1)
                Task.WaitAny([reading], (int)Math.Clamp(firstTook.TotalMilliseconds, 50, 2000));
            if (answers > 0)
                TakeChunk();
            if (unread.Exists(letter => letter > ' '))
                throw Fault(ProgramFault.Final, "printed more than one line for a point");
            Interlocked.Exchange(ref errorBytes, 0);

            // A program that is not reading must not hold this thread up. If it has gone, the read below finds out.
            _ = SendAsync(Encoding.UTF8.GetBytes(line + '\n'));
            return ReadLine(limit);
        }
        catch (Exception closed) when (IsStopped && closed is not ProgramException)
        {
            throw new ProgramException(ProgramFault.Final, "was stopped.");
        }
    }

    /// <summary>With its last words.</summary>
    /// <param name="what">It follows the program's name.</param>
    public ProgramException Fault(ProgramFault fault, string what)
    {
        string errors, printed = Encoding.UTF8.GetString([.. unread.TakeLast(4 * QuotedLength)]).Trim();
        lock (lastErrors)
            errors = Encoding.UTF8.GetString([.. lastErrors]).Trim();
        return new(fault, $"{what}."
            + (printed.Length > 0 ? $" It last printed {Quote(printed)}." : "")
            + (errors.Length > 0 ? $" Its last words on standard error: {Quote(errors)}." : "")
            + (printed.Length + errors.Length == 0 && fault is ProgramFault.NoAnswer ? " It said nothing." : ""));
    }

    /// <summary>Closes its input, which tells it to end, and waits so long for that.</summary>
    public void AskToEnd(TimeSpan wait)
    {
        input.Dispose();
        process.WaitForExit(wait);
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref stopped, 1) == 0)
            group.Dispose();
    }

    private async Task SendAsync(byte[] line)
    {
        await input.WriteAsync(line);
        await input.FlushAsync();
    }

    private string ReadLine(TimeSpan limit)
    {
        for (var (began, blanks) = (Stopwatch.GetTimestamp(), 0); ;)
        {
            if (unread.IndexOf((byte)'\n') is >= 0 and var end)
            {
                var line = Encoding.UTF8.GetString([.. unread.Take(end)]).Trim().TrimStart('\uFEFF');
                unread.RemoveRange(0, end + 1);
                blanks += 64 + end;
                if (line.Length == 0)
                    continue;
                firstTook = answers++ == 0 ? Stopwatch.GetElapsedTime(began) : firstTook;
                return line;
            }
            else if (unread.Count + blanks > LongestLine || Interlocked.Read(ref errorBytes) > MostErrorBytes)
            {
                throw Fault(ProgramFault.Nonsense, "flooded its output without an answer");
            }
            else if (Stopwatch.GetElapsedTime(began) > limit)
            {
                throw Fault(
                    ProgramFault.NoAnswer,
                    $"gave no answer within the programTimeLimit of {limit.TotalSeconds} s; an answer must end with a "
                    + "newline and be flushed");
            }
            else if (Waiting is { } tell && Stopwatch.GetElapsedTime(began) > LongWait)
            {
                Waiting = null;
                tell(Fault(ProgramFault.NoAnswer, $"has given no answer in {LongWait.TotalSeconds} s").Message);
            }
            else if (!AwaitOutput())
            {
                var ending = process.WaitForExit(Grace) ? $"ended with status {process.ExitCode}" : "closed its output";
                group.KillRest();
                errorsEnded.Wait(Grace);
                throw IsStopped ? new(ProgramFault.Final, "was stopped.") : Fault(ProgramFault.NoAnswer, ending);
            }
        }
    }

    /// <summary>Waits a moment for more.</summary>
    /// <returns>False if none will come.</returns>
    private bool AwaitOutput()
    {
        if (Task.WaitAny([reading], 50) == 0)
            return TakeChunk();
        if (!process.HasExited)
            return true;

        // A process that it started may still hold its output open.
        group.KillRest();
        return Task.WaitAny([reading], Grace) == 0 && TakeChunk();
    }

    /// <returns>False at the end of the output.</returns>
    private bool TakeChunk()
    {
        if (reading is not { IsCompletedSuccessfully: true, Result: > 0 and var count })
            return false;
        unread.AddRange(chunk.AsSpan(0, count));
        reading = output.ReadAsync(chunk).AsTask();
        return true;
    }

    private async Task KeepLastErrorsAsync(Stream errors)
    {
        var buffer = new byte[1 << 16];
        try
        {
            for (int count; (count = await errors.ReadAsync(buffer)) > 0;)
            {
                Interlocked.Add(ref errorBytes, count);
                lock (lastErrors)
                {
                    lastErrors.AddRange(buffer.AsSpan(0, count)[Math.Max(0, count - 4 * QuotedLength)..]);
                    lastErrors.RemoveRange(0, Math.Max(0, lastErrors.Count - 4 * QuotedLength));
                }
            }
        }
        catch (Exception closed) when (closed is IOException or ObjectDisposedException or OperationCanceledException)
        {
            // The process has been stopped.
        }
    }
}
