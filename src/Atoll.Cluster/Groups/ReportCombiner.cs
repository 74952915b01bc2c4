using Atoll.Cluster.Protocol;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Groups;

/// <summary>Adds a group's reports up epoch by epoch, and gives an epoch out once every member has passed it.</summary>
internal sealed class ReportCombiner(long attempt, SearchSettings settings)
{
    /// <summary>By island, the epoch after the last that it reported.</summary>
    private readonly Dictionary<int, int> ends = [];
    private readonly SortedList<int, (HashSet<int> Islands, EpochSummary Summary)> epochs = [];

    /// <summary>The least of the ends, and how many members are there; none if it must be found again.</summary>
    private (int Epoch, int Members) rear;

    public void Join(int island, int epoch) => (ends[island], rear) = (epoch, default);

    public void Leave(int island) => rear = ends.Remove(island) ? default : rear;

    public void Add(MemberReported news)
    {
        if (!ends.TryGetValue(news.Island, out var end))
            return;
        for (var index = 0; index < news.Reports.Length; index++)
        {
            if (!epochs.TryGetValue(news.FirstEpoch + index, out var epoch))
                epochs[news.FirstEpoch + index] = epoch = ([], new(settings.Algorithms.Count));
            if (epoch.Islands.Add(news.Island))
                epoch.Summary.Add(news.Reports[index].Unpack(IslandReport.Read), settings);
        }

        ends[news.Island] = news.FirstEpoch + news.Reports.Length;
        rear.Members -= end == rear.Epoch ? 1 : 0;
    }

    /// <summary>Each message holds epochs in a row that have the same islands.</summary>
    public List<GroupReports> TakeWhole()
    {
        List<GroupReports> messages = [];
        if (rear.Members > 0)
            return messages;
        rear = (int.MaxValue, 0);
        foreach (var end in ends.Values)
            rear = end < rear.Epoch ? (end, 1) : (rear.Epoch, rear.Members + (end == rear.Epoch ? 1 : 0));
        while (epochs.Count > 0 && epochs.GetKeyAtIndex(0) is var epoch && epoch < rear.Epoch)
        {
            var (islands, summary) = epochs.GetValueAtIndex(0);
            epochs.RemoveAt(0);
            if (messages is not [.., var last] || last.FirstEpoch + last.Summaries.Count != epoch
                || !islands.SetEquals(last.Islands))
            {
                messages.Add(new() { Attempt = attempt, FirstEpoch = epoch, Islands = { islands } });
            }

            messages[^1].Summaries.Add(Payload.Pack(summary, (writer, each) => each.Write(writer)));
        }

        return messages;
    }
}
