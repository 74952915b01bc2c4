using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Outlines;

namespace Atoll.Mechanisms.Balancing;

/// <summary>
/// A slider-crank to be balanced. The crank turns steadily about the origin, and the slider runs along y = offset
/// on the side of positive x. Loads are per unit of crank speed squared.
/// </summary>
internal sealed class BalanceTask
{
    public BalanceTask(SettingValues given)
    {
        var values = BalanceSettings.Rod.WithDefaults(BalanceSettings.Crank.WithDefaults(given));
        (Crank, Rod) = (new(BalanceSettings.Crank, values), new(BalanceSettings.Rod, values));
        (SliderMass, Offset) = (values.Number(BalanceSettings.SliderMass), values.Number(BalanceSettings.Offset));
        (ForceWeight, MomentWeight) =
            (values.Number(BalanceSettings.ForceWeight), values.Number(BalanceSettings.MomentWeight));
        RefuseContradictions();

        Direct = values.Word(BalanceSettings.Route) == "direct";
        if (Direct || Plate.Definitions.Any(setting => !Equals(values[setting], setting.Default)))
        {
            values = Plate.WithDefaults(values, Crank.Length);
            Plate = new(values);
        }

        Values = values.WithFallback(BalanceSettings.SymmetricLinks, Plate is not null);
        Symmetric = Values.Flag(BalanceSettings.SymmetricLinks);
        var intervals = (int)values.Whole(BalanceSettings.Intervals);
        var count = intervals + (values.Flag(BalanceSettings.RepeatEnd) ? 1 : 0);
        CrankAngles = [.. Enumerable.Range(0, count).Select(index => Math.Tau * index / intervals)];
    }

    public SettingValues Values { get; }

    public BalancedLink Crank { get; }

    public BalancedLink Rod { get; }

    public IReadOnlyList<BalancedLink> Links => [Crank, Rod];

    public double SliderMass { get; }

    public double Offset { get; }

    public double ForceWeight { get; }

    public double MomentWeight { get; }

    public bool Symmetric { get; }

    /// <summary>Null if the links are only to be balanced, and not shaped.</summary>
    public Plate? Plate { get; }

    /// <summary>The outlines themselves are balanced, with no point masses between.</summary>
    public bool Direct { get; }

    /// <summary>Where the RMS values are sampled, in radians.</summary>
    public IReadOnlyList<double> CrankAngles { get; }

    /// <summary>The objective's force is a multiple of this, and its moment of this times the crank's length.</summary>
    public double UnitForce => Crank.Original.Mass * Crank.Length;

    public double UnitMoment => UnitForce * Crank.Length;

    private void RefuseContradictions()
    {
        var needed = Crank.Length + Math.Abs(Offset);
        if (Rod.Length <= needed * (1 + 1e-9))
        {
            throw new InputException(
                $"rod.length is {Rod.Length}, which is too short for the crank to turn fully: it must be more than "
                + $"crank.length plus the size of slider.offset, {needed:G6}.",
                BalanceSettings.Rod.Link.Length.Key);
        }

        if (ForceWeight == 0 && MomentWeight == 0)
        {
            throw new InputException(
                "weights.force and weights.moment are both 0, which leaves nothing to balance; one must be above 0.",
                BalanceSettings.ForceWeight.Key);
        }
    }
}
