using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;

namespace Atoll.Mechanisms.Checking;

/// <summary>How a family reads its input to the user, which need not be from the drawn pose.</summary>
/// <param name="Subject">As in "crank".</param>
/// <param name="Label">For an axis or a slider, as in "Crank angle".</param>
/// <param name="Zero">Words that follow a reading to say where it counts from, with a space before them.</param>
/// <param name="Drawn">The reading in the drawn pose.</param>
internal sealed record InputScale(string Subject, string Label, string Zero, double Drawn = 0)
{
    public Quantity Quantity { get; init; } = Quantity.Angle;

    /// <summary>A reading is what a drawing's travel would say for that pose.</summary>
    public bool IsFromDrawnPose { get; private init; }

    public static InputScale FromGroundLink(double drawn) =>
        new("crank", "Crank angle", " from the ground link", drawn);

    public static InputScale FromAxis(double drawn) => new("crank", "Crank angle", " from the x axis", drawn);

    public static InputScale FromDrawnPose(Drawing drawing) => drawing.HasCrank
        ? new("crank", "Crank angle", " from the drawn pose") { IsFromDrawnPose = true }
        : new("actuator", "Actuator stroke", " from its drawn length")
        {
            Quantity = Quantity.Position,
            IsFromDrawnPose = true,
        };

    /// <summary>A chart over the input.</summary>
    public Chart ChartOf(string title, string label, Curve[] curves) => Quantity == Quantity.Angle
        ? new(title, $"{Label} (°)", label, curves)
        : new(title, Label, label, curves) { XIsLength = true };

    /// <summary>As in "with the crank at 180°".</summary>
    /// <param name="input">From the drawn pose.</param>
    public string When(double input) => $"with the {Subject} at {Show(Drawn + input)}";

    /// <summary>A reading, or a difference of two.</summary>
    public string Show(double reading) =>
        Quantity == Quantity.Angle ? $"{Math.Round(reading, 2) + 0.0:0.##}°" : $"{reading + 0.0:G5}";
}
