using System.Numerics;
using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Statics;

/// <summary>What the world does to a linkage, all through its travel.</summary>
/// <param name="Force">On the traced point, in newtons.</param>
/// <param name="Torque">On the output, anticlockwise, in newtons times the job's unit of length.</param>
internal sealed record AppliedLoad(Complex Force, double Torque)
{
    public const string Key = "load";

    private static readonly Setting ForceSetting = new(
        "load.force", SettingKind.Numbers, null, "The force on the traced point, as [x, y] in newtons.")
    {
        Minimum = -1e30,
        Maximum = 1e30,
    };

    private static readonly Setting TorqueSetting = new(
        "load.torque", SettingKind.Number, null,
        "The torque on the output, anticlockwise, in newtons times the unit of length.")
    {
        Minimum = -1e30,
        Maximum = 1e30,
    };

    private static readonly Setting MaxInputSetting = new(
        "load.maxInput", SettingKind.Number, null, "The most torque that the crank may need, or force the actuator.")
    {
        Positive = true,
    };

    public static IReadOnlyList<Setting> Settings { get; } = [ForceSetting, TorqueSetting, MaxInputSetting];

    /// <summary>The limit on the size of the input's torque or force.</summary>
    public double? MaxInput { get; private init; }

    /// <summary>Null if the job gives none.</summary>
    /// <exception cref="InputException">It is incomplete.</exception>
    public static AppliedLoad? Of(SettingValues values)
    {
        if (!Settings.Any(setting => values[setting] is not null))
            return null;
        var force = values.Numbers(ForceSetting) switch
        {
            [] => Complex.Zero,
            [var x, var y] => new(x, y),
            var other => throw new InputException(
                $"{ForceSetting.Key} is [{string.Join(", ", other)}], but must be two numbers, such as [0, -20].",
                ForceSetting.Key),
        };
        var load = new AppliedLoad(force, values.OptionalNumber(TorqueSetting) ?? 0);
        return load.Force != 0 || load.Torque != 0
            ? load with { MaxInput = values.OptionalNumber(MaxInputSetting) }
            : throw new InputException(
                $"The load is zero. Give {ForceSetting.Key}, such as [0, -20], or {TorqueSetting.Key}.",
                Settings.First(setting => values[setting] is not null).Key);
    }

    /// <exception cref="InputException">The linkage lacks what the load acts on.</exception>
    public void RequireOf(Drawing drawing)
    {
        if (Force != 0 && drawing.Point is null)
            throw new InputException(
                $"{ForceSetting.Key} acts on the traced point, but this linkage has none.", ForceSetting.Key);
        if (Torque != 0 && drawing.Output is null)
            throw new InputException(
                $"{TorqueSetting.Key} acts on the output link, but this linkage names none.", TorqueSetting.Key);
    }
}
