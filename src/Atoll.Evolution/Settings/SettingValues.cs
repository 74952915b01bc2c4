namespace Atoll.Evolution.Settings;

/// <summary>Checked values for some settings; the others read as their defaults. Immutable.</summary>
internal sealed class SettingValues
{
    private readonly Dictionary<string, object?> values;

    private SettingValues(Dictionary<string, object?> values) => this.values = values;

    public static SettingValues Empty { get; } = new([]);

    /// <summary>The value that was given, or else the default.</summary>
    public object? this[Setting setting] => values.TryGetValue(setting.Key, out var value) ? value : setting.Default;

    /// <summary>Whether a value was given, even an explicit null.</summary>
    public bool Has(Setting setting) => values.ContainsKey(setting.Key);

    public SettingValues With(Setting setting, object? value)
    {
        value = (setting.Kind, value) switch
        {
            (SettingKind.Whole, int whole) => (long)whole,
            (SettingKind.Number or SettingKind.Angle, int whole) => (double)whole,
            (SettingKind.Range, double number) => new Interval(number, number),
            _ => value,
        };
        setting.Check(value);
        return new(new(values) { [setting.Key] = value });
    }

    /// <summary>Fills in a default that follows from the rest of the job.</summary>
    public SettingValues WithFallback(Setting setting, object? value) =>
        this[setting] is null ? With(setting, value) : this;

    public double Number(Setting setting) => Required<double>(setting);

    public double? OptionalNumber(Setting setting) => (double?)this[setting];

    public long Whole(Setting setting) => Required<long>(setting);

    public long? OptionalWhole(Setting setting) => (long?)this[setting];

    public bool Flag(Setting setting) => Required<bool>(setting);

    public string Word(Setting setting) => Required<string>(setting);

    public IReadOnlyList<string> Words(Setting setting) => Required<string[]>(setting);

    public IReadOnlyList<double> Numbers(Setting setting) => (double[]?)this[setting] ?? [];

    public Interval Range(Setting setting) => Required<Interval>(setting);

    private T Required<T>(Setting setting) => this[setting] is T value ? value : throw setting.Refuse("missing");
}
