using Atoll.Evolution.Islands;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Storage;

namespace Atoll.Evolution.Runs;

/// <summary>The default stopping rule: judges when more search is unlikely to help.</summary>
internal sealed class Patience(Search search)
{
    private Rank mark = Rank.Worst;
    private long evaluationsAtMark;

    /// <summary>How much of the patience is used up; the stage has settled at 1.</summary>
    public double Spent { get; private set; }

    public void Fold(IReadOnlyList<IslandReport> reports, Rank best, long evaluations)
    {
        if (best.Violation < 0.999 * mark.Violation || best.Objective < mark.Objective - 1e-4 * Math.Abs(mark.Objective))
            (mark, evaluationsAtMark) = (best, evaluations);
        var allowed = search.Stage.Patience * Math.Max(60.0 * reports.Count * search.Settings.Interval, 0.5 * evaluationsAtMark);
        Spent = allowed > 0 ? Math.Min(1, (evaluations - evaluationsAtMark) / allowed) : 1;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(mark);
        writer.Write(evaluationsAtMark);
        writer.Write(Spent);
    }

    public void Load(BinaryReader reader) =>
        (mark, evaluationsAtMark, Spent) = (reader.ReadRank(), reader.ReadInt64(), reader.ReadDouble());
}
