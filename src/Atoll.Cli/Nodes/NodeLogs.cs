using System.CommandLine;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace Atoll.Cli.Nodes;

/// <summary>
/// A node's log, on standard error: one JSON object to a line, or plain text for a person at a terminal.
/// </summary>
internal sealed class NodeLogs
{
    private readonly EnvironmentOption format = new(
        "--log-format", "json|text", "Text on a terminal and JSON elsewhere, by default.");
    private readonly EnvironmentOption level = new(
        "--log-level", "LEVEL", "debug, information (the default), warning or error.");

    public IEnumerable<EnvironmentOption> All => [format, level];

    public ILoggerFactory Open(ParseResult parsed) => Open(
        format.Word(parsed, "json", "text") is { } word ? word == "json" : Console.IsErrorRedirected,
        Enum.Parse<LogLevel>(level.Word(parsed, "debug", "information", "warning", "error") ?? "information", true));

    public static ILoggerFactory Open(bool json, LogLevel least) =>
        LoggerFactory.Create(logs =>
        {
            // The web server's own lines describe every request, and the host's repeat what the command reports.
            logs.SetMinimumLevel(least)
                .AddFilter("Microsoft", LogLevel.Error)
                .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
                .AddConsoleFormatter<JsonLinesFormatter, ConsoleFormatterOptions>()
                .AddSimpleConsole(text => (text.TimestampFormat, text.SingleLine) = ("HH:mm:ss ", true))
                .AddConsole(console =>
                {
                    console.FormatterName = json ? JsonLinesFormatter.FormatName : ConsoleFormatterNames.Simple;
                    console.LogToStandardErrorThreshold = LogLevel.Trace;
                });
        });
}
