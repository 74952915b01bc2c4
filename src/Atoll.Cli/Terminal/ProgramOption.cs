using System.CommandLine;
using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Jobs.Diagnostics;
using Atoll.Mechanisms.Programs;

namespace Atoll.Cli.Terminal;

/// <summary>The one way to say what an outside program's name runs. No job and no stored file can.</summary>
internal static class ProgramOption
{
    public const string Variable = "ATOLL_PROGRAM";

    public static Option<string[]> Option { get; } = new("--program")
    {
        Description = "What a job's program of this name runs, as a command for the shell. May be repeated. "
            + $"[{Variable}, one to a line]",
        HelpName = "NAME=COMMAND",
    };

    /// <summary>By name. A message never repeats a command, which may hold a secret.</summary>
    public static Dictionary<string, string> Commands(ParseResult parsed)
    {
        var (source, assignments) = parsed.GetValue(Option) is [_, ..] typed
            ? (Option.Name, typed)
            : (Variable, Environment.GetEnvironmentVariable(Variable)?.Split('\n') ?? []);
        Dictionary<string, string> commands = [];
        foreach (var assignment in assignments.Where(each => source != Variable || !string.IsNullOrWhiteSpace(each)))
        {
            if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, { Length: > 0 } command]
                || !ProgramHost.IsName(name))
            {
                throw new InputLocation(source).Refuse(
                    $"this must be NAME=COMMAND, such as 'beam=python3 beam.py', with {ProgramHost.NameRule}.");
            }

            if (!commands.TryAdd(name, command))
                throw new InputLocation(source).Refuse($"'{name}' is given twice, but can run only one command.");
        }

        return commands;
    }

    /// <exception cref="InputException">One of the jobs names a program that was not given.</exception>
    public static void Check(ParseResult parsed, IEnumerable<Job> jobs)
    {
        var given = Commands(parsed).Keys.Order(StringComparer.Ordinal).ToList();
        if (jobs.Select(job => job.Program).OfType<string>().Except(given).FirstOrDefault() is { } name)
        {
            throw new InputException(
                $"The job asks for the program '{name}', but nothing says what that runs. Add --program "
                + $"{name}=COMMAND.{(given.Count > 0 ? $" Given: {MessageText.List(given)}." : "")}");
        }
    }

    /// <inheritdoc cref="Check"/>
    public static ProgramHost HostFor(ParseResult parsed, params IEnumerable<Job> jobs)
    {
        Check(parsed, jobs);
        return new(Commands(parsed), message => ConsoleText.Note($"Warning: {message}"));
    }

    /// <summary>What a later command must repeat, with the word COMMAND in the place of each.</summary>
    public static string Repeat(ParseResult parsed) => parsed.GetValue(Option) is [_, ..]
        ? string.Concat(Commands(parsed).Keys.Select(name => $" {Option.Name} {name}=COMMAND"))
        : "";
}
