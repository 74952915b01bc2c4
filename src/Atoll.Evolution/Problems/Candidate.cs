using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Problems;

/// <summary>One scored point, on its way between islands or into a result. Nobody writes to its genes.</summary>
/// <param name="Rank">At the problem's own tolerance on equalities. The objective is the minimised one.</param>
internal sealed record Candidate(double[] Genes, Rank Rank)
{
    public static Candidate Read(BinaryReader reader) => new(reader.ReadNumbers(), Rank.Read(reader));

    public static void Write(BinaryWriter writer, Candidate candidate)
    {
        writer.WriteNumbers(candidate.Genes);
        Rank.Write(writer, candidate.Rank);
    }
}
