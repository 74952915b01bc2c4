using System.Globalization;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Formatting;

namespace Atoll.Reports.Reviews;

/// <summary>How far a length may be off when it is made.</summary>
/// <param name="Amount">
/// In the job's unit of length, in degrees of arc, or as a percentage of each length; 0 asks for the default.
/// </param>
internal sealed record LengthTolerance(double Amount, bool Percent = false)
{
    /// <summary>By how much a hole is wider than its pin, if the user says.</summary>
    public double? Play { get; init; }

    public static double ParsePlay(string text, string option) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var play) && play >= 0
            && double.IsFinite(play)
            ? play
            : throw new InputException($"{option} is '{text}', but must be a length of 0 or more, such as 0.1.");

    /// <param name="option">What to call it in a message.</param>
    public static LengthTolerance Parse(string text, string option)
    {
        var percent = text.TrimEnd().EndsWith('%');
        var number = percent ? text.TrimEnd()[..^1] : text;
        if (double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
            && amount > 0 && amount < (percent ? 100 : double.PositiveInfinity))
        {
            return new(amount, percent);
        }

        throw new InputException(
            $"{option} is '{text}', but must be a number above 0 in the job's unit of length, such as 0.05, " +
            "or a percentage of each length below 100, such as 0.5%.");
    }

    /// <summary>A round figure near a thousandth of the longest length; null if the mechanism has no lengths.</summary>
    public static LengthTolerance? For(IReadOnlyList<Variable> variables, Design design)
    {
        var longest = 0.0;
        foreach (var index in Lengths(variables))
            longest = Math.Max(longest, Math.Abs(design.Values[index]));
        return longest > 1e-290 ? new(NumberFormat.RoundStep(longest / 1000)) : null;
    }

    /// <summary>The one that the user stated, or else the default.</summary>
    public static LengthTolerance? For(IReadOnlyList<Variable> variables, Design design, LengthTolerance? stated) =>
        stated?.Amount > 0 ? stated : For(variables, design);

    /// <summary>The variables that it applies to: the links or, where offsets alone lay a linkage out, those.</summary>
    public static List<int> Lengths(IReadOnlyList<Variable> variables)
    {
        List<int> links = [], offsets = [];
        for (var index = 0; index < variables.Count; index++)
        {
            if (variables[index].Quantity is Quantity.Length or Quantity.Arc)
                links.Add(index);
            else if (variables[index].Quantity is Quantity.Position)
                offsets.Add(index);
        }

        return links.Count > 0 ? links : offsets;
    }

    public double Of(double length) => Percent ? Math.Abs(length) * Amount / 100 : Amount;

    public string Show(UnitFormat units, Quantity quantity) =>
        Percent ? $"{NumberFormat.Short(Amount)}%" : units.Show(Amount, quantity, 4);
}
