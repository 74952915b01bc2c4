namespace Atoll.Evolution.Fronts;

/// <summary>The evaluations spent on candidates of one complexity.</summary>
internal sealed record Effort(int Complexity, long Evaluations)
{
    public static Effort Read(BinaryReader reader) => new(reader.ReadInt32(), reader.ReadInt64());

    public static void Write(BinaryWriter writer, Effort effort)
    {
        writer.Write(effort.Complexity);
        writer.Write(effort.Evaluations);
    }

    /// <summary>One for each complexity, rising.</summary>
    public static Effort[] Sum(IEnumerable<Effort> parts) =>
    [
        .. parts.GroupBy(part => part.Complexity).OrderBy(group => group.Key)
            .Select(group => new Effort(group.Key, group.Sum(part => part.Evaluations))),
    ];
}
