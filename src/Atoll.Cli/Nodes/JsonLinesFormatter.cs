using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace Atoll.Cli.Nodes;

/// <summary>
/// One flat JSON object to a line, so that a collector can select on <c>runId</c> with no more parsing.
/// </summary>
internal sealed class JsonLinesFormatter() : ConsoleFormatter(FormatName)
{
    public const string FormatName = "lines";

    private static readonly JsonSerializerOptions Readable =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public override void Write<TState>(
        in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var line = new JsonObject
        {
            ["time"] = DateTime.UtcNow,
            ["level"] = logEntry.LogLevel.ToString().ToLowerInvariant(),
            ["source"] = logEntry.Category,
            ["message"] = logEntry.Formatter(logEntry.State, logEntry.Exception),
        };
        if (logEntry.Exception is { } fault)
            line["exception"] = fault.ToString();

        // Numbered placeholders and the template itself say nothing that the message does not.
        var values = logEntry.State as IEnumerable<KeyValuePair<string, object?>> ?? [];
        foreach (var (name, value) in values.Where(each => each is { Key: [>= 'A' and <= 'z', ..], Value: not null }))
        {
            line.TryAdd(JsonNamingPolicy.CamelCase.ConvertName(name), value switch
            {
                int number => number,
                long number => number,
                double number when double.IsFinite(number) => number,
                _ => (JsonNode?)value!.ToString(),
            });
        }

        textWriter.WriteLine(line.ToJsonString(Readable));
    }
}
