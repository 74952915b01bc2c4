using System.ComponentModel;
using Atoll.Evolution.Settings;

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
    private bool isClosed;

    public IEnumerable<string> Names => commands.Keys.Order(StringComparer.Ordinal);

    public static bool IsName(string text) => text.Length is > 0 and <= 40 && char.IsAsciiLetterOrDigit(text[0])
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.');

    public bool Offers(string name) => commands.ContainsKey(name);

    /// <exception cref="InputException">It is not offered.</exception>
    public void Require(string name)
    {
        if (!Offers(name))
        {
            throw new InputException(
                $"The job asks for the program '{name}', but nothing says what that runs. Add --program "
                + $"{name}=COMMAND.{(commands.Count > 0 ? $" Given: {MessageText.List(Names)}." : "")}");
        }
    }

    public void Warn(string message) => warn(message);

    /// <param name="isFresh">A copy that has never been asked; it takes the place of one that was idle.</param>
    /// <exception cref="ProgramException">None can be started.</exception>
    public ProgramProcess Borrow(string name, bool isFresh)
    {
        lock (running)
        {
            if (isClosed || !Offers(name))
                throw new ProgramException(ProgramFault.Final, "is not offered here.");
            var process = running.FirstOrDefault(each => each.Value == (name, true)).Key;
            if (isFresh && process is not null && running.Remove(process))
                process.Dispose();
            process = isFresh || process is null ? Start(commands[name]) : process;
            running[process] = (name, false);
            return process;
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

    /// <summary>Ends every copy of the other programs, even in the middle of a point.</summary>
    public void KeepOnly(Func<string, bool> isWanted)
    {
        List<KeyValuePair<ProgramProcess, (string Name, bool IsIdle)>> ending;
        lock (running)
            ending = [.. running.Where(each => !isWanted(each.Value.Name) && running.Remove(each.Key))];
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
