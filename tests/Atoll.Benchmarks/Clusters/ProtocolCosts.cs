using System.Diagnostics;
using Atoll.Cluster.Coordination;
using Atoll.Cluster.Groups;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Storage;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Migration;
using Atoll.Evolution.Runs;
using Google.Protobuf;
using static Atoll.Benchmarks.Clusters.BenchmarkCluster;

namespace Atoll.Benchmarks.Clusters;

/// <summary>The seconds that the steps of the protocol take in this process, on real reports of path-18-free.</summary>
internal static class ProtocolCosts
{
    private const int Epochs = 64, Repeats = 9;

    /// <returns>Each epoch's time; a group's for one report; and a coordinator's for one summary.</returns>
    public static (double[] Epochs, double Report, double Summary) OfReports(int groups, int islandsInGroup)
    {
        var plan = PathJob(("islands", groups * islandsInGroup), ("epochs", 1000)).Plan;
        var (times, reports) = Search(islandsInGroup);
        ByteString[] PackedFor(int island) => Array.ConvertAll(
            reports[island % islandsInGroup],
            report => Payload.Pack(report with { Island = island }, IslandReport.Write));
        var news = Enumerable.Range(0, plan.Settings.Islands)
            .Select(island => new MemberReported(island, null!, 0, PackedFor(island))).Chunk(islandsInGroup).ToList();
        List<double> combining = [], folding = [];
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            var (buffer, clock) = (new ReportBuffer(new(plan)), Stopwatch.StartNew());
            var messages = news.SelectMany(members =>
            {
                var combiner = new ReportCombiner(1, plan.Settings);
                Array.ForEach(members, member => combiner.Join(member.Island, 0));
                Array.ForEach(members, combiner.Add);
                return combiner.TakeWhole();
            }).ToList();
            combining.Add(clock.Elapsed.TotalSeconds / Epochs / plan.Settings.Islands);
            clock.Restart();
            messages.ForEach(buffer.Take);
            var folded = 0;
            while (buffer.TryFold())
                folded++;
            folding.Add(clock.Elapsed.TotalSeconds / folded / groups);
        }

        return (times, combining.Median(), folding.Median());
    }

    /// <summary>A renewal on a new connection, as the nodes of a large cluster make it, by the clock.</summary>
    public static async Task<double> OfRequestAsync(string connection)
    {
        await using var database = new PostgresDatabase(connection, "timed") { Nodes = () => 1000 };
        await database.PrepareAsync(default);
        await database.Roster.FoundAsync("timed", "", default);
        List<double> times = [];
        for (var request = 0; request < 200; request++)
        {
            var clock = Stopwatch.StartNew();
            await database.Roster.RenewAsync(default);
            times.Add(clock.Elapsed.TotalSeconds);
        }

        return times.Median();
    }

    /// <summary>A ring of islands, from the epoch on at which their first rush of finds is over.</summary>
    private static (double[] Times, IslandReport[][] Reports) Search(int count)
    {
        var search = new RunAggregator(PathJob(("islands", count), ("epochs", 1000)).Plan).Search;
        var islands = Enumerable.Range(0, count).Select(index => new Island(search, index)).ToList();
        var (times, reports) = (new List<double>(), islands.ConvertAll(_ => new List<IslandReport>()));
        var sent = new MigrantBatch?[count];
        for (var epoch = -Epochs; epoch < Epochs; epoch++)
        {
            foreach (var island in islands)
            {
                var clock = Stopwatch.StartNew();
                MigrantBatch[] immigrants = sent[island.Index] is { } batch ? [batch] : [];
                (sent[(island.Index + 1) % count], var report) = island.Advance(immigrants);
                if (epoch < 0)
                    continue;
                times.Add(clock.Elapsed.TotalSeconds);
                reports[island.Index].Add(report);
            }
        }

        return ([.. times], [.. reports.Select(own => own.ToArray())]);
    }
}
