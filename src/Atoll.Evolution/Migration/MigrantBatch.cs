using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Migration;

/// <summary>What one island sends to each of its destinations at the end of one epoch.</summary>
internal sealed record MigrantBatch(int Source, int Epoch, IReadOnlyList<Candidate> Migrants)
{
    public static MigrantBatch Read(BinaryReader reader) =>
        new(reader.ReadInt32(), reader.ReadInt32(), reader.ReadList(Candidate.Read));

    public static void Write(BinaryWriter writer, MigrantBatch batch)
    {
        writer.Write(batch.Source);
        writer.Write(batch.Epoch);
        writer.WriteList(batch.Migrants, Candidate.Write);
    }
}
