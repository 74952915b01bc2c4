using Atoll.Evolution.Settings;

namespace Atoll.Jobs.Diagnostics;

/// <summary>Where a user wrote something: a file and its line, or an option.</summary>
/// <param name="Line">From 1; 0 for the source as a whole.</param>
/// <param name="LineNoun">What the source calls a line; a spreadsheet has rows.</param>
internal readonly record struct InputLocation(string Source, int Line = 0, string LineNoun = "line")
{
    public InputException Refuse(string message, string? key = null) => new($"{this}: {message}", key);

    public override string ToString() => Line > 0 ? $"{Source}, {LineNoun} {Line}" : Source;
}
