using Atoll.Evolution.Fronts;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Runs;

/// <summary>How a stage's front has grown, and where the effort went.</summary>
/// <param name="Growth">Never empty. Its last point is the present one.</param>
internal sealed record FrontStanding(IReadOnlyList<FrontPoint> Growth, IReadOnlyList<Effort> Effort)
{
    public FrontPoint Now => Growth[^1];

    public static FrontStanding Read(BinaryReader reader) => new(
        reader.ReadList(each => new FrontPoint(each.ReadInt64(), each.ReadInt32(), each.ReadDouble())),
        reader.ReadList(Fronts.Effort.Read));

    /// <summary>Points closer than 5% in evaluations are merged, so the growth stays short.</summary>
    public static FrontStanding Extend(FrontStanding? earlier, FrontPoint now, IEnumerable<Effort> effort)
    {
        var growth = earlier?.Growth ?? [];
        var crowded = growth is [.., var before, _] && now.Evaluations <= 1.05 * before.Evaluations;
        return new(
            [.. growth.SkipLast(crowded ? 1 : 0), now], Fronts.Effort.Sum([.. earlier?.Effort ?? [], .. effort]));
    }

    public FrontStanding Scaled(double factor) => factor == 1 ? this : this with
    {
        Growth = [.. Growth.Select(point => point with { Hypervolume = Math.Min(1, factor * point.Hypervolume) })],
    };

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Growth, (each, point) =>
        {
            each.Write(point.Evaluations);
            each.Write(point.Designs);
            each.Write(point.Hypervolume);
        });
        writer.WriteList(Effort, Fronts.Effort.Write);
    }
}

/// <param name="Evaluations">Of the whole run so far.</param>
/// <param name="Hypervolume">From 0 to 1, on the axes of the <see cref="FrontSpace"/>, or else the front's own.</param>
internal sealed record FrontPoint(long Evaluations, int Designs, double Hypervolume);
