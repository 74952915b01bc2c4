namespace Atoll.Evolution.Settings;

/// <summary>
/// Something is wrong with what the user gave. The message says what was found and what is allowed; whoever read
/// the input adds the file, line or option from <see cref="Key"/> and <see cref="Row"/>.
/// </summary>
internal sealed class InputException(string message, string? key = null, int? row = null) : ArgumentException(message)
{
    /// <summary>The job key at fault, such as <c>search.population</c> or <c>bounds.r1</c>.</summary>
    public string? Key { get; } = key;

    /// <summary>The target at fault, counted from 0.</summary>
    public int? Row { get; } = row;

    /// <summary>For a formula: its place in the key's list and the character at fault, both from 0.</summary>
    public (int Item, int Offset)? Spot { get; init; }

    /// <summary>The answers to a question that one option settles. The message names them too.</summary>
    public IReadOnlyList<InputChoice> Choices { get; init; } = [];

    /// <summary>The message without its hints, to show beside the choices; null if there are none.</summary>
    public string? Question { get; init; }
}

/// <summary>One way to settle a refusal: give the job's key this value.</summary>
/// <param name="Label">For people. It may hold the user's own text; escape it where it is shown.</param>
internal sealed record InputChoice(string Label, string Key, string Value)
{
    /// <summary>It may not fit the input, so it is tried before it is offered.</summary>
    public bool IsGuess { get; init; }
}
