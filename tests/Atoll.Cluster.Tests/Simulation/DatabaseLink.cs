using Atoll.Cluster.Storage;

namespace Atoll.Cluster.Tests.Simulation;

/// <summary>One node's way to the database. What it has sent is carried out even if it dies meanwhile.</summary>
internal sealed class DatabaseLink(SimulatedCluster cluster, SimulatedNode node) : IRosterTable
{
    private readonly FaultSchedule faults = cluster.Faults;

    public bool IsCrowded => cluster.Costs.IsCrowded;

    public Task<List<RosterEntry>> ReadAsync(CancellationToken cancellation) => AskAsync(cluster.Database.ReadRoster);

    public Task<bool> RenewAsync(string token, CancellationToken cancellation) =>
        AskAsync(() => cluster.Database.Renew(token));

    public Task<bool> ChangeAsync(
        string token, Func<List<RosterEntry>, RosterChange?> decide, CancellationToken cancellation) =>
        AskAsync(() => cluster.Database.Change(decide(cluster.Database.ReadRoster())));

    /// <param name="islands">How many it stores.</param>
    public Task<T> AskAsync<T>(Func<T> request, int islands = 0)
    {
        var answer = new TaskCompletionSource<T>();
        void Fail(TimeSpan delay) => node.Clock.After(
            delay, () => answer.SetException(new DatabaseException(DatabaseFault.Unreachable, "No answer.")));
        void Serve()
        {
            var fails = faults.Happens(faults.StorageFails);
            try
            {
                var result = fails && faults.Happens(0.5) ? default : request();
                if (!fails)
                    node.Clock.After(faults.Latency(), () => answer.SetResult(result!));
            }
            catch (DatabaseException)
            {
                fails = true;
            }

            if (fails)
                Fail(faults.Latency());
        }

        var costs = cluster.Costs;
        if (cluster.ReachesDatabase(node))
        {
            cluster.Clock.After(
                faults.Latency() + faults.UpTo(islands > 0 ? costs.Stagger : 0),
                () => cluster.Server.Serve(costs.Request + islands * costs.Record, Serve));
        }
        else
        {
            Fail(faults.UpTo(8));
        }

        return answer.Task;
    }
}
