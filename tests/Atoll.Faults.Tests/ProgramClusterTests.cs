using Atoll.Cluster.Runs;
using Atoll.Faults.Tests.Support;
using Atoll.Jobs;
using Atoll.Testing;

namespace Atoll.Faults.Tests;

public sealed class ProgramClusterTests
{
    [Fact]
    public async Task A_run_keeps_to_the_nodes_that_offer_its_program_and_survives_their_loss_and_its_failure()
    {
        using var folder = new TemporaryFolder();
        var program = new TrialProgram(folder);
        await using var cluster = await NodeCluster.CreateAsync(3, null, options: ["--checkpoint-interval", "0.5"]);
        var (plain, one, other) = (cluster.Nodes[0], cluster.Nodes[1], cluster.Nodes[2]);
        Array.ForEach([one, other], node => node.Arguments.AddRange(program.Offer));
        string[] server = ["--server", $"{plain.Url}", "--json"];
        await cluster.StartAsync();
        var refused = await ChildProcess.RunAtollAsync(
            folder.Path, ["run", program.Job, "--set", "program=cfd", .. server]);
        Assert.Contains("No node of this cluster offers the program 'cfd'", refused.Expect(2).Errors);

        program.Misbehave("slow");
        var job = JobLoader.Load(
            program.Job, new Dictionary<string, object?> { ["search.seed"] = 1, ["search.epochs"] = 1_000_000 });
        await cluster.AskAsync(client => client.SubmitAsync(job, "trial"), plain);
        await GoesOnAsync();
        var held = await cluster.MetricAsync("atoll_islands");
        Assert.Equal([0, 4, 4], held);
        one.Kill();
        await GoesOnAsync();
        (await other.TerminateAsync()).Expect();
        await cluster.UntilAsync(
            "the run to wait", async () => (await StatusAsync()).Waiting?.Contains("trial-1") == true);
        await program.AllEndedAsync();

        program.Misbehave("die");
        one.Start();
        await cluster.UntilAsync("the run to fail", async () => (await StatusAsync()).State is RunState.Failed);
        Assert.Contains("the licence is gone", (await StatusAsync()).Error);
        program.Misbehave("slow");
        using var resumed = ChildProcess.Atoll(["resume", "trial", .. server], folder.Path);
        await GoesOnAsync();
        await cluster.AskAsync(client => client.CancelAsync("trial"), plain);
        var remote = (await resumed.ExitAsync()).Expect(130);
        await program.AllEndedAsync();

        program.Misbehave(null);
        var epochs = $"{remote.Json.GetProperty("epochs")}";
        var local = await ChildProcess.RunAtollAsync(
            folder.Path, ["run", program.Job, "--seed", "1", "--epochs", epochs, "--json", .. program.Offer]);
        Assert.Equal(EndlessRun.ComparablePart(local.Output), EndlessRun.ComparablePart(remote.Output));
        Assert.Single(cluster.Nodes.SelectMany(node => node.Log.Split('\n')), line => line.Contains("from epoch 0."));
        Assert.Equal(0, await plain.MetricAsync("atoll_evaluations_total"));

        Task<RunStatus> StatusAsync() => cluster.AskAsync(client => client.StatusAsync("trial"), plain);

        async Task GoesOnAsync()
        {
            const string Stored =
                "SELECT max(sequence_number) FROM atoll_checkpoints WHERE persistence_id LIKE '%/coordinator'";
            for (var checkpoint = 0; checkpoint < 2; checkpoint++)
            {
                var last = await cluster.Postgres.QueryAsync(Stored);
                await cluster.UntilAsync("a checkpoint", async () => await cluster.Postgres.QueryAsync(Stored) != last);
            }
        }
    }
}
