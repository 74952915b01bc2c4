using Atoll.Evolution.Settings;

namespace Atoll.Mechanisms.Outlines;

/// <summary>The job keys that describe one link, under its name.</summary>
internal sealed class LinkSettings(string name)
{
    public Setting Length { get; } = new(
        $"{name}.length", SettingKind.Number, null, $"Between the joints of the {name}, in m.")
    { Positive = true };

    public Setting Mass { get; } = new($"{name}.mass", SettingKind.Number, null, $"Of the {name}, in kg.")
    {
        Positive = true,
    };

    public Setting CentreX { get; } = new(
        $"{name}.centreX", SettingKind.Number, null,
        "The centre of mass, in m from the first joint towards the second.");

    public Setting CentreY { get; } = new(
        $"{name}.centreY", SettingKind.Number, 0.0,
        "The centre of mass, in m to the left of the line between the joints.");

    public Setting Inertia { get; } = new(
        $"{name}.inertia", SettingKind.Number, null, "The moment of inertia about the centre of mass, in kg·m².")
    { Positive = true };

    public IReadOnlyList<Setting> All => [Length, Mass, CentreX, CentreY, Inertia];

    public MassProperties Read(SettingValues values) =>
        new(values.Number(Mass), values.Number(CentreX), values.Number(CentreY), values.Number(Inertia));
}
