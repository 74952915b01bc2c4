using System.Diagnostics.Metrics;
using Atoll.Evolution.Runs;

namespace Atoll.Cluster.Metrics;

/// <summary>
/// The series of each run. All are gauges, because a run that goes back to a checkpoint counts less than before.
/// </summary>
internal static class RunGauges
{
    public const string AlgorithmPrefix = "atoll_run_algorithm_";
    public const string EffortByLinks = "atoll_run_links_evaluations";

    /// <param name="stages">One algorithm's standing in each stage so far.</param>
    private delegate double? StandingsReader(IEnumerable<AlgorithmStanding> stages);

    public static void Register(Meter meter, WatchedRuns runs)
    {
        OfRun("active", "1 while the run goes on, 0 once it has ended.", run => run.IsActive ? 1 : 0);
        OfRun("best_objective", "The best objective in the run's current stage.", run => run.Outcome.Best?.Objective);
        OfRun("best_feasible", "1 if the best design meets every constraint.", run =>
            run.Outcome.Best?.Feasible == true ? 1 : 0);
        OfRun("progress_ratio", "How much of the run is done.", run => run.Outcome.Share);
        OfRun("evaluations", "Evaluations that the run has counted.", run => run.Outcome.Evaluations);
        OfRun("epochs", "Epochs that the run has counted.", run => run.Outcome.Epochs);
        OfRun("restarts", "Islands that started afresh.", run => run.Outcome.Stages.Sum(stage => stage.Restarts));
        OfRun("failed_points", "Points for which the run's program had no answer.", run =>
            run.Outcome.Stages.Sum(stage => stage.FailedPoints));
        OfRun("diversity_ratio", "The islands' mean spread, as a share of each variable's range.", run =>
            run.Outcome.Diversity);
        OfRun(
            "feasible_ratio", "The share of candidates that meet every constraint.", run => run.Outcome.FeasibleShare);
        OfRun("idle_seconds", "Time since an epoch was counted.", run =>
            run.IsActive ? runs.SecondsSince(run.Advanced) : null);
        OfRun("checkpoint_age_seconds", "Time since a checkpoint was stored.",
            run => run.IsActive ? runs.SecondsSince(run.Checkpointed) : null);
        OfRun("front_designs", "Designs on the run's front.", run => run.Outcome.Stages[^1].Front?.Now.Designs);
        OfRun("front_hypervolume_ratio", "The share of the job's axes that the front beats.", run =>
            run.Outcome.Stages[^1].Front?.Now.Hypervolume);

        // A run has at most nine values of the label: the even numbers from 4 to 20, or its drawing's own.
        meter.CreateObservableGauge(
            EffortByLinks,
            () => from run in runs.Snapshot()
                  from part in run.Outcome.Stages[^1].Front?.Effort ?? []
                  select new Measurement<double>(
                      part.Evaluations, MetricLabel.Of("run", run.Id), MetricLabel.Of("links", $"{part.Complexity}")),
            description: "Evaluations that a search for a front has spent on linkages of so many links.");

        OfAlgorithm("best_objective", "The best that the algorithm's islands scored themselves.", stages =>
            stages.Last().Best?.Objective);
        OfAlgorithm("islands", "Islands that run the algorithm.", stages => stages.Last().Islands);
        OfAlgorithm(
            "evaluations", "Evaluations counted on its islands.", stages => stages.Sum(each => each.Evaluations));
        OfAlgorithm("improvements", "Epochs in which it bettered the run's best.", stages =>
            stages.Sum(each => each.Improvements));
        OfAlgorithm(
            "migrants_sent", "Migrants that its islands sent.", stages => stages.Sum(each => each.MigrantsSent));
        OfAlgorithm("migrants_accepted", "Its migrants that were given a place.", stages =>
            stages.Sum(each => each.MigrantsAccepted));

        void OfRun(string name, string help, Func<WatchedRun, double?> read) => meter.CreateObservableGauge(
            $"atoll_run_{name}",
            () => from run in runs.Snapshot()
                  let value = read(run)
                  where value is not null
                  select new Measurement<double>(value.Value, MetricLabel.Of("run", run.Id)),
            description: help);

        void OfAlgorithm(string name, string help, StandingsReader of) => meter.CreateObservableGauge(
            AlgorithmPrefix + name,
            () => from run in runs.Snapshot()
                  from stages in run.Outcome.Stages.SelectMany(stage => stage.Standings).GroupBy(each => each.Algorithm)
                  let value = of(stages)
                  where value is not null
                  select new Measurement<double>(
                      value.Value, MetricLabel.Of("run", run.Id), MetricLabel.Of("algorithm", stages.Key)),
            description: help);
    }
}
