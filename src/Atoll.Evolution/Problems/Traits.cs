using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Problems;

/// <summary>What a front knows of a candidate beside its rank.</summary>
/// <param name="Figures">Those that are traded against the objective. Less is better.</param>
/// <param name="TieBreak">Of two that are otherwise equal, the one with less of this is better.</param>
/// <param name="Complexity">Such as a linkage's number of links; effort is counted by it.</param>
/// <param name="Structure">The same for candidates that differ only in their dimensions.</param>
/// <param name="GoodEnough">It meets what the user asked of the winner.</param>
internal sealed record Traits(double[] Figures, double TieBreak, int Complexity, ulong Structure, bool GoodEnough)
{
    public static Traits Read(BinaryReader reader) =>
        new(reader.ReadNumbers(), reader.ReadDouble(), reader.ReadInt32(), reader.ReadUInt64(), reader.ReadBoolean());

    public void Write(BinaryWriter writer)
    {
        writer.WriteNumbers(Figures);
        writer.Write(TieBreak);
        writer.Write(Complexity);
        writer.Write(Structure);
        writer.Write(GoodEnough);
    }
}
