using Atoll.Evolution.Settings;

namespace Atoll.Mechanisms.Spaces;

/// <summary>The room that a machine leaves for a linkage. An empty list sets no limit.</summary>
/// <param name="Pivots">Each ground joint lies in one of these.</param>
/// <param name="Within">Each joint but the traced point is in one of these at every moment.</param>
/// <param name="Avoid">No link, and no ground joint, comes within the clearance of any of these.</param>
internal sealed record InstallationSpace(
    IReadOnlyList<SpaceShape> Pivots, IReadOnlyList<SpaceShape> Within, IReadOnlyList<SpaceShape> Avoid,
    double Clearance)
{
    public const string Key = "space";
    public const string PivotsKey = "space.pivots", WithinKey = "space.within", AvoidKey = "space.avoid";

    /// <summary>Under each key. A search takes time in step with the corners that are near the linkage.</summary>
    public const int MostShapes = 50, MostCorners = 500;

    public static readonly Setting ClearanceSetting = new(
        "space.clearance", SettingKind.Number, null, "How far links stay from what they avoid; 0 by default.")
    {
        Minimum = 0,
        Maximum = 1e30,
    };

    public static string[] ShapeKeys { get; } = [PivotsKey, WithinKey, AvoidKey];

    /// <summary>One for each of <see cref="ShapeKeys"/>.</summary>
    public IReadOnlyList<SpaceShape>[] Lists => [Pivots, Within, Avoid];
}
