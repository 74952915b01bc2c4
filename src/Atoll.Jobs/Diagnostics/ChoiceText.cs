using Atoll.Evolution.Settings;

namespace Atoll.Jobs.Diagnostics;

/// <summary>
/// Writes a refusal's choices as the options that make them, so that no hint is worded apart from them.
/// </summary>
internal static class ChoiceText
{
    private const int MostShown = 12;

    /// <param name="question">With its place, and with no word of options.</param>
    public static InputException Refusal(string question, IReadOnlyList<InputChoice> choices)
    {
        if (choices.Count == 0)
            return new(question);
        var hints = choices.Take(MostShown).Select(HintOf).ToList();
        var listed = hints.Count == 1 ? hints[0] : $"{string.Join(", ", hints[..^1])} or {hints[^1]}";
        var keys = MessageText.JoinWithAnd([.. choices.Select(choice => choice.Key).Distinct()]);
        return new($"{question} Give {listed}{(choices.Count > MostShown ? ", and so on" : "")}. In a job, see {keys}.")
        {
            Question = question,
            Choices = choices,
        };
    }

    /// <summary>
    /// Whether a value needs nothing but plain quotes in any shell. A user's text is offered only so.
    /// </summary>
    public static bool IsPlain(string value) => value.Length is > 0 and <= 60 && char.IsLetter(value[0])
        && value != "null" && value.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '_' or '-' or '.');

    /// <summary>Each of these keys has an option that is named like its last part.</summary>
    private static string HintOf(InputChoice choice)
    {
        var value = choice.Value.Contains(' ') ? $"'{choice.Value}'" : choice.Value;
        var option = $"--{choice.Key.Split('.')[^1]} {value}";
        var numbered = $"{choice.Value}: ";
        var label = choice.Label.StartsWith(numbered, StringComparison.Ordinal)
            ? choice.Label[numbered.Length..]
            : choice.Label;
        return label == choice.Value ? option : $"{option} ({label})";
    }
}
