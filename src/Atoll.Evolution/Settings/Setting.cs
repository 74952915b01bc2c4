namespace Atoll.Evolution.Settings;

/// <summary>What a setting holds, and the .NET type of its value.</summary>
internal enum SettingKind
{
    /// <summary>A double.</summary>
    Number,

    /// <summary>A double, in degrees.</summary>
    Angle,

    /// <summary>A long.</summary>
    Whole,

    /// <summary>A bool.</summary>
    Flag,

    /// <summary>A string, one of the choices.</summary>
    Word,

    /// <summary>A string[], each one of the choices if there are any.</summary>
    Words,

    /// <summary>A double[].</summary>
    Numbers,

    /// <summary>An <see cref="Interval"/>, written as one number or as two.</summary>
    Range,
}

/// <summary>
/// One key of a job, declared beside the code that uses it. Reading, checking, the JSON Schema and the job echoed
/// in a result all follow from this declaration.
/// </summary>
/// <param name="Key">The path in a job file, with dots: <c>search.de.f</c>.</param>
/// <param name="Default">Null if there is none, or if it follows from the rest of the job.</param>
internal sealed record Setting(string Key, SettingKind Kind, object? Default, string Description)
{
    public double Minimum { get; init; } = double.NegativeInfinity;

    public double Maximum { get; init; } = double.PositiveInfinity;

    /// <summary>Zero and below are refused.</summary>
    public bool Positive { get; init; }

    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>
    /// An explicit null switches off what has a default. A setting with no default always takes null.
    /// </summary>
    public bool CanBeLifted { get; init; }

    /// <summary>What may be given, in words that follow "must be".</summary>
    public string Allowed => Kind switch
    {
        SettingKind.Flag => "true or false",
        SettingKind.Word => $"one of {string.Join(", ", Choices)}",
        SettingKind.Words when Choices.Count == 0 => "a list of one or more texts",
        SettingKind.Words => $"a list of one or more of {string.Join(", ", Choices)}",
        SettingKind.Whole => $"a whole number{Limits}",
        SettingKind.Angle => $"an angle in degrees{Limits}",
        SettingKind.Numbers => $"a list of one or more numbers{Limits}",
        SettingKind.Range => $"a number or a range [low, high]{Limits}",
        _ => $"a number{Limits}",
    };

    private string Limits => (Positive, double.IsFinite(Minimum), double.IsFinite(Maximum)) switch
    {
        (true, _, true) => $" above 0 and at most {Maximum}",
        (true, _, false) => " above 0",
        (_, true, true) => $" from {Minimum} to {Maximum}",
        (_, true, false) => $" of at least {Minimum}",
        (_, false, true) => $" of at most {Maximum}",
        _ => "",
    };

    public void Check(object? value)
    {
        var accepted = (Kind, value) switch
        {
            (_, null) => CanBeLifted || Default is null,
            (SettingKind.Number or SettingKind.Angle, double number) => Holds(number),
            (SettingKind.Whole, long whole) => Holds(whole),
            (SettingKind.Flag, bool) => true,
            (SettingKind.Word, string word) => Choices.Contains(word),
            (SettingKind.Words, string[] words) =>
                words.Length > 0 && (Choices.Count == 0 || words.All(Choices.Contains)),
            (SettingKind.Numbers, double[] numbers) => numbers.Length > 0 && numbers.All(Holds),
            (SettingKind.Range, Interval range) => Holds(range.Lower) && Holds(range.Upper) && range.Width >= 0,
            _ => false,
        };
        if (!accepted)
            throw Refuse(Describe(value));
    }

    public InputException Refuse(string found) => new($"{Key} is {found}, but must be {Allowed}.", Key);

    private static string Describe(object? value) => value switch
    {
        null => "null",
        string word => $"'{word}'",
        string[] words => $"[{string.Join(", ", words)}]",
        double[] numbers => $"[{string.Join(", ", numbers)}]",
        Interval { IsFixed: false } range => $"[{range.Lower}, {range.Upper}]",
        Interval range => $"{range.Lower}",
        _ => $"{value}",
    };

    private bool Holds(double number) =>
        double.IsFinite(number) && number >= Minimum && number <= Maximum && (!Positive || number > 0);
}
