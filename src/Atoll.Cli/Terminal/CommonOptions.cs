using System.CommandLine;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Documents;

namespace Atoll.Cli.Terminal;

/// <summary>Options that mean the same in every command that has them.</summary>
internal static class CommonOptions
{
    private static readonly Setting ThreadCount = new("the number of threads", SettingKind.Whole, null, "")
    {
        Minimum = 1,
        Maximum = 1024,
    };

    public static Option<bool> Json { get; } = new("--json")
    {
        Description = "Print one JSON document, and nothing else, on standard output.",
    };

    public static Option<string> Out { get; } = new("--out")
    {
        Description = "Where to write; a new folder under runs/ by default.",
        HelpName = "FOLDER",
    };

    public static Option<string> Threads { get; } = new("--threads")
    {
        Description = "How many threads search; one for each processor by default. The answer does not depend on it.",
        HelpName = "N",
    };

    public static int ThreadsOf(ParseResult parsed) => parsed.GetValue(Threads) is { } text
        ? (int)(long)SettingReader.Read(ThreadCount, DocumentNode.Of(text, new(Threads.Name)))!
        : Environment.ProcessorCount;
}
