using System.ComponentModel;

namespace Atoll.Mechanisms.Programs;

/// <summary>
/// The programs that whoever started this process has offered, and their running copies. A thread borrows one for each
/// point, so there are no more of each than threads.
/// </summary>
/// <param name="commands">By name. They come from the command line alone, and are never stored or sent.</param>
/// <param name="warn">Told of faults that the search goes on from.</param>
internal sealed class ProgramHost(IReadOnlyDictionary<string, string> commands, Action<string> warn) : IDisposable
{
    public const string NameRule = "a name of up to 40 letters, digits, hyphens, points and underscores";

    /// <summary>For a program to finish its own files in.</summary>
    private static readonly TimeSpan TimeToEnd = TimeSpan.FromSeconds(1);

    private readonly Dictionary<ProgramProcess, (string Name, bool IsIdle)> running = [];

    /// <summary>The name of each copy that a thread is starting, which it does outside the lock.</summary>
    private readonly List<string> starting = [];
    private bool isClosed;

    public static bool IsName(string text) => text.Length is > 0 and <= 40 && char.IsAsciiLetterOrDigit(text[0])
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.');

    public bool Offers(string name) => commands.ContainsKey(name);

    public void Warn(string message) => warn(message);

    /// <param name="isFresh">A copy that has never been asked; it takes the place of one that was idle.</param>
    /// <exception cref="ProgramException">None can be started.</exception>
    public ProgramProcess Borrow(string name, bool isFresh)
    {
        ProgramProcess? idle, started = null;
        lock (running)
        {
            if (isClosed || !Offers(name))
                throw new ProgramException(ProgramFault.Final, "is not offered here.");
            idle = running.FirstOrDefault(each => each.Value == (name, true)).Key;
            if (idle is not null)
                running[idle] = (name, false);
            if (idle is not null && !isFresh)
                return idle;
            starting.Add(name);
        }

        try
        {
            if (idle is not null)
                Discard(idle);
            return started = Start(commands[name]);
        }
        finally
        {
            lock (running)
            {
                if (started is not null)
                    running[started] = (name, false);
                starting.Remove(name);
                Monitor.PulseAll(running);
            }
        }
    }

    public void Return(ProgramProcess process)
    {
        lock (running)
        {
            if (running.TryGetValue(process, out var use))
                running[process] = (use.Name, true);
        }
    }

    public void Discard(ProgramProcess process)
    {
        lock (running)
            running.Remove(process);
        process.Dispose();
    }

    /// <summary>Ends every copy of the other programs, even one that is starting or in the middle of a point.</summary>
    public void KeepOnly(Func<string, bool> isWanted)
    {
        List<KeyValuePair<ProgramProcess, (string Name, bool IsIdle)>> ending;
        lock (running)
        {
            while (!starting.TrueForAll(name => isWanted(name)))
                Monitor.Wait(running);
            ending = [.. running.Where(each => !isWanted(each.Value.Name) && running.Remove(each.Key))];
        }

        Parallel.ForEach(ending, each =>
        {
            if (each.Value.IsIdle)
                each.Key.AskToEnd(TimeToEnd);
            each.Key.Dispose();
        });
    }

    public void Dispose()
    {
        lock (running)
            isClosed = true;
        if (commands.Count > 0)
            KeepOnly(_ => false);
    }

    private static ProgramProcess Start(string command)
    {
        try
        {
            return new(command);
        }
        catch (Win32Exception failure)
        {
            var reason = new Win32Exception(failure.NativeErrorCode).Message;
            throw new ProgramException(ProgramFault.Final, $"could not be started: {reason}.");
        }
    }
}
