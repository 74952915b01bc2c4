using Atoll.Evolution.Settings;

namespace Atoll.Jobs.Diagnostics;

/// <summary>Where a user wrote something: a file and its line, or an option.</summary>
/// <param name="Line">From 1; 0 for the source as a whole.</param>
/// <param name="LineNoun">What the source calls a line; a spreadsheet has rows.</param>
internal readonly record struct InputLocation(string Source, int Line = 0, string LineNoun = "line")
{
    /// <summary>From 1; 0 for the line as a whole.</summary>
    public int Column { get; init; }

    public InputException Refuse(string message, string? key = null) => new($"{this}: {message}", key);

    /// <summary>A refusal that any of the choices settles.</summary>
    public InputException Ask(string question, IEnumerable<InputChoice> choices) =>
        ChoiceText.Refusal($"{this}: {question}", [.. choices]);

    public override string ToString() =>
        Source + (Line > 0 ? $", {LineNoun} {Line}" : "") + (Column > 0 ? $", column {Column}" : "");
}
