using Atoll.Mechanisms.Model;
using Atoll.Reports.Formatting;

namespace Atoll.Reports.Reviews;

/// <summary>Puts numbers into a job's units. All text is plain.</summary>
/// <param name="Length">Null if the job names none.</param>
internal sealed record UnitFormat(string? Length)
{
    public string Of(Quantity quantity) => quantity switch
    {
        Quantity.Length or Quantity.Position => Length ?? "",
        Quantity.Angle or Quantity.Arc => "°",
        Quantity.Mass => "kg",
        Quantity.Force => "N",
        Quantity.Torque => $"N·{Length ?? "length"}",
        _ => "",
    };

    public string Show(double value, Quantity quantity, int digits = 3) =>
        Join(NumberFormat.Short(value, digits), Of(quantity));

    public string Show(Figure figure) => Join(NumberFormat.Short(figure.Value), figure.Unit ?? Of(figure.Quantity));

    /// <summary>For an axis or a column, as in "Miss (mm)".</summary>
    public string Heading(string label, Quantity quantity) =>
        Of(quantity) is { Length: > 0 } unit ? $"{label} ({unit})" : label;

    private static string Join(string number, string unit) =>
        unit is "" or "°" or "%" ? number + unit : $"{number} {unit}";
}
