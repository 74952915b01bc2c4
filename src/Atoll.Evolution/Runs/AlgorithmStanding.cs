using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Runs;

/// <summary>
/// One algorithm's part in a stage. Migration lets each build on the others, so this is no fair test.
/// </summary>
/// <param name="Improvements">The epochs in which it bettered the best of all islands.</param>
/// <param name="MigrantsAccepted">How many of the migrants that it sent were given a place.</param>
/// <param name="History">The best that its islands scored themselves, each time it improved.</param>
internal sealed record AlgorithmStanding(
    string Algorithm,
    int Islands,
    long Evaluations,
    int Improvements,
    long MigrantsSent,
    long MigrantsAccepted,
    IReadOnlyList<HistoryPoint> History)
{
    public HistoryPoint? Best => History.Count > 0 ? History[^1] : null;

    public static AlgorithmStanding Read(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadInt32(),
        reader.ReadInt64(),
        reader.ReadInt32(),
        reader.ReadInt64(),
        reader.ReadInt64(),
        reader.ReadList(HistoryPoint.Read));

    public static void Write(BinaryWriter writer, AlgorithmStanding standing)
    {
        writer.Write(standing.Algorithm);
        writer.Write(standing.Islands);
        writer.Write(standing.Evaluations);
        writer.Write(standing.Improvements);
        writer.Write(standing.MigrantsSent);
        writer.Write(standing.MigrantsAccepted);
        writer.WriteList(standing.History, HistoryPoint.Write);
    }
}
