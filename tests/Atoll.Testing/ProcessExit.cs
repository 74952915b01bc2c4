using System.Text.Json;

namespace Atoll.Testing;

/// <summary>The exit status of a program, and all that it wrote.</summary>
public sealed record ProcessExit(int Code, string Output, string Errors)
{
    /// <summary>Standard output as one JSON document.</summary>
    public JsonElement Json => JsonElement.Parse(Output);

    public ProcessExit Expect(int code = 0) => Code == code
        ? this
        : throw new InvalidOperationException($"Exit status {Code}, not {code}.\n{Output}\n{Errors}");
}
