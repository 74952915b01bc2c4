using Atoll.Cluster.Protocol;
using Atoll.Cluster.Runs;
using Atoll.Cluster.Searching;
using Atoll.Cluster.Tests.Support;
using Atoll.Evolution.Islands;

namespace Atoll.Cluster.Tests.Searching;

public sealed class AttemptTests
{
    private readonly Attempt attempt = new(1, new(Searches.Small(9, ("islands", 2)).Plan), 0, TimeSpan.FromDays(1));

    [Fact]
    public void A_repeated_report_does_not_stand_in_for_a_missing_one()
    {
        Report(island: 0, epochs: 2);
        Report(island: 0, epochs: 2);
        Assert.False(attempt.TryFold());

        Report(island: 1, epochs: 1);

        Assert.Equal([true, false], [attempt.TryFold(), attempt.TryFold()]);
    }

    [Fact]
    public void An_island_that_failed_ahead_of_the_count_ends_the_run_only_at_that_epoch()
    {
        attempt.Take(new EpochFailed { Island = 1, Epoch = 1, Error = "No." });
        Report(island: 0, epochs: 2);
        Report(island: 1, epochs: 1);

        Assert.True(attempt.TryFold());
        Assert.Throws<SearchFailedException>(() => attempt.TryFold());
    }

    private void Report(int island, int epochs)
    {
        var each = new Island(attempt.Search, island);
        attempt.Take(new EpochReports
        {
            Island = island,
            Epochs =
                { Enumerable.Range(0, epochs).Select(_ => Payload.Pack(each.Advance([]).Report, IslandReport.Write)) },
        });
    }
}
