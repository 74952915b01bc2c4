using Atoll.Cluster.Coordination;
using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Islands;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Tests.Coordination;

public sealed class ReportBufferTests
{
    private readonly RunAggregator aggregator = new(Searches.Small(9, ("islands", 2)).Plan);
    private readonly ReportBuffer buffer;

    public ReportBufferTests() => buffer = new(aggregator);

    [Fact]
    public void A_repeated_report_does_not_stand_in_for_a_missing_one()
    {
        Report(island: 0, epochs: 2);
        Report(island: 0, epochs: 2);
        Assert.False(buffer.TryFold());

        Report(island: 1, epochs: 1);

        Assert.Equal([true, false], [buffer.TryFold(), buffer.TryFold()]);
    }

    [Fact]
    public void An_island_that_failed_ahead_of_the_count_ends_the_run_only_at_that_epoch()
    {
        buffer.Take(new EpochFailed { Island = 1, Epoch = 1, Error = "No." });
        Report(island: 0, epochs: 2);
        Report(island: 1, epochs: 1);

        Assert.True(buffer.TryFold());
        Assert.Throws<SearchFailedException>(() => buffer.TryFold());
    }

    [Fact]
    public void An_island_counts_once_whether_it_comes_alone_or_in_groups_that_overlap()
    {
        var search = aggregator.Search;
        var reports = Array.ConvertAll([0, 1], index => new Island(search, index).Advance([]).Report);
        GroupReports Of(params int[] islands) => new()
        {
            Islands = { islands },
            Summaries =
            {
                Payload.Pack(
                    EpochSummary.Of(search.Settings, islands.Select(index => reports[index])),
                    (writer, summary) => summary.Write(writer)),
            },
        };

        Report(island: 0, epochs: 1);
        buffer.Take(Of(0));
        buffer.Take(Of(0, 1));
        Assert.False(buffer.TryFold());
        Report(island: 1, epochs: 1);

        Assert.True(buffer.TryFold());
        Assert.Equal(reports.Sum(report => report.Evaluations), aggregator.Outcome.Evaluations);
    }

    private void Report(int island, int epochs)
    {
        var each = new Island(aggregator.Search, island);
        buffer.Take(new EpochReports
        {
            Island = island,
            Epochs =
                { Enumerable.Range(0, epochs).Select(_ => Payload.Pack(each.Advance([]).Report, IslandReport.Write)) },
        });
    }
}
