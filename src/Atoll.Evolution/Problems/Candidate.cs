using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Problems;

/// <summary>One scored point, on its way between islands or into a result. Nobody writes to its genes.</summary>
/// <param name="Rank">At the problem's own tolerance on equalities. The objective is the minimised one.</param>
internal sealed record Candidate(double[] Genes, Rank Rank)
{
    /// <summary>Null unless it is a candidate for a front.</summary>
    public Traits? Traits { get; init; }

    /// <summary>
    /// Null unless its problem has several objectives or is slow: all its objectives, minimised, and then a slow
    /// problem's constraints.
    /// </summary>
    public double[]? Outputs { get; init; }

    public static Candidate Read(BinaryReader reader) => new(reader.ReadNumbers(), Rank.Read(reader))
    {
        Traits = reader.HasVersion(2) && reader.ReadBoolean() ? Traits.Read(reader) : null,
        Outputs = reader.HasVersion(3) && reader.ReadBoolean() ? reader.ReadNumbers() : null,
    };

    public static void Write(BinaryWriter writer, Candidate candidate)
    {
        writer.WriteNumbers(candidate.Genes);
        Rank.Write(writer, candidate.Rank);
        writer.Write(candidate.Traits is not null);
        candidate.Traits?.Write(writer);
        writer.Write(candidate.Outputs is not null);
        if (candidate.Outputs is { } outputs)
            writer.WriteNumbers(outputs);
    }
}
