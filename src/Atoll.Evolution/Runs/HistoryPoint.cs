namespace Atoll.Evolution.Runs;

/// <summary>A point of a convergence curve. Both numbers are finite.</summary>
/// <param name="Evaluations">Of the whole run so far, taking all islands to keep pace; good to about 2%.</param>
/// <param name="Objective">In the problem's own sense.</param>
internal sealed record HistoryPoint(long Evaluations, double Objective, double Violation)
{
    public bool Feasible => Violation == 0;

    public static HistoryPoint Read(BinaryReader reader) =>
        new(reader.ReadInt64(), reader.ReadDouble(), reader.ReadDouble());

    public static void Write(BinaryWriter writer, HistoryPoint point)
    {
        writer.Write(point.Evaluations);
        writer.Write(point.Objective);
        writer.Write(point.Violation);
    }
}
