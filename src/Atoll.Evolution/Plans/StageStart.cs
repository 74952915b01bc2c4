using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Plans;

/// <summary>All that a node needs, beside the job, to build a stage.</summary>
/// <param name="Evaluations">Made by the earlier stages together; likewise <paramref name="Epochs"/>.</param>
internal sealed record StageStart(IReadOnlyList<IReadOnlyList<Candidate>> Earlier, long Evaluations, int Epochs)
{
    public static StageStart First { get; } = new([], 0, 0);

    public int Index => Earlier.Count;

    public static StageStart Read(BinaryReader reader) =>
        new(reader.ReadList(each => each.ReadList(Candidate.Read)), reader.ReadInt64(), reader.ReadInt32());

    public static void Write(BinaryWriter writer, StageStart start)
    {
        writer.WriteList(start.Earlier, (each, archive) => each.WriteList(archive, Candidate.Write));
        writer.Write(start.Evaluations);
        writer.Write(start.Epochs);
    }
}
