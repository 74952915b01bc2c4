using Atoll.Evolution.Settings;

namespace Atoll.Evolution.Plans;

/// <summary>The limits that a user set. The first one met stops the run.</summary>
/// <param name="Target">In the problem's own sense.</param>
internal sealed record StoppingRule(long? Evaluations, long? Epochs, double? Seconds, double? Target)
{
    public static readonly Setting EvaluationsSetting = new(
        "search.evaluations", SettingKind.Whole, null, "Stop after exactly this many evaluations, polishing included.")
    {
        Minimum = 1,
    };

    public static readonly Setting EpochsSetting = new(
        "search.epochs", SettingKind.Whole, null, "Stop after this many epochs.")
    {
        Minimum = 1,
        Maximum = 1_000_000_000,
    };

    public static readonly Setting SecondsSetting = new(
        "search.time", SettingKind.Number, null, "Stop after this many seconds of search.")
    {
        Positive = true,
        Maximum = 100_000_000,
    };

    public static readonly Setting TargetSetting = new(
        "search.target", SettingKind.Number, null, "Stop once a feasible design is at least this good.");

    /// <summary>A budget replaces the default rule, which stops once more search is unlikely to help.</summary>
    public bool HasBudget => Evaluations is not null || Epochs is not null || Seconds is not null;

    public static StoppingRule From(SettingValues values) => new(
        values.OptionalWhole(EvaluationsSetting),
        values.OptionalWhole(EpochsSetting),
        values.OptionalNumber(SecondsSetting),
        values.OptionalNumber(TargetSetting));
}
