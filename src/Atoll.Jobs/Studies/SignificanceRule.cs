using System.Globalization;

namespace Atoll.Jobs.Studies;

/// <summary>What counts as a difference.</summary>
/// <param name="Level">The accepted chance of finding any difference on a problem where there is none.</param>
/// <param name="Digits">Objectives are ranked at this many significant digits; null ranks them as they are.</param>
internal sealed record SignificanceRule(double Level = 0.05, int? Digits = null)
{
    public double Round(double loss) => Digits is { } digits && double.IsFinite(loss)
        ? double.Parse(loss.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        : loss;
}
