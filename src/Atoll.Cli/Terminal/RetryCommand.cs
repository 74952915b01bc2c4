using Atoll.Jobs;
using Atoll.Reports.Reviews;

namespace Atoll.Cli.Terminal;

/// <summary>Writes advice on a poor fit as the command that follows it.</summary>
internal static class RetryCommand
{
    /// <summary>The keys that have an option of the same name.</summary>
    private static readonly string[] Named = [JobKeys.Mechanism, "layout", "input"];

    /// <param name="arguments">Those of the command that ran.</param>
    public static string Of(FitAdvice advice, IReadOnlyList<string> arguments)
    {
        var settings = advice.Changes.SelectMany(change => change.Settings)
            .GroupBy(setting => setting.Key, (_, same) => same.Last());
        List<string> added =
        [
            .. settings.SelectMany(setting => Named.Contains(setting.Key)
                ? [$"--{setting.Key}", setting.Value]
                : new[] { "--set", $"{setting.Key}={setting.Value}" }),
        ];
        if (arguments is not ["run", ..] || arguments.Contains(JobLoader.StandardInput))
            return $"Run the job again with: {string.Join(' ', added)}";

        // The folder is taken now, and an option may be given only once.
        string[] dropped = [CommonOptions.Out.Name, .. added.Where(word => word is ['-', '-', ..] and not "--set")];
        var kept = arguments.Where((word, index) =>
            !dropped.Contains(word.Split('=', ':')[0]) && (index == 0 || !dropped.Contains(arguments[index - 1])));
        return $"Try: atoll {string.Join(' ', kept.Concat(added).Select(ConsoleText.ShellQuote))}";
    }
}
