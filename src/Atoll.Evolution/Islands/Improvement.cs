using Atoll.Evolution.Problems;

namespace Atoll.Evolution.Islands;

/// <summary>An island's best so far, at the moment when it had made <paramref name="Evaluations"/>.</summary>
internal sealed record Improvement(long Evaluations, Rank Rank)
{
    public static Improvement Read(BinaryReader reader) => new(reader.ReadInt64(), Rank.Read(reader));

    public static void Write(BinaryWriter writer, Improvement improvement)
    {
        writer.Write(improvement.Evaluations);
        Rank.Write(writer, improvement.Rank);
    }
}
