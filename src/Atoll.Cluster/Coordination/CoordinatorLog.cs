using Atoll.Cluster.StateMachines;
using Microsoft.Extensions.Logging;

namespace Atoll.Cluster.Coordination;

/// <summary>What a coordinator tells the operator.</summary>
internal static class CoordinatorLog
{
    public static WriteLog Began(string runId, int epoch) =>
        new(LogLevel.Information, "Coordinating run {RunId} from epoch {Epoch}.", runId, epoch);

    public static WriteLog RolledBack(string runId, int island, int from, int to) => new(
        LogLevel.Warning, "Run {RunId} lost island {Island}, and goes back from epoch {From} to {Epoch}.",
        runId, island, from, to);

    public static WriteLog BeginsAgain(string runId, string error) =>
        new(LogLevel.Warning, "Run {RunId} begins again, as its checkpoint cannot be read. {Error}", runId, error);

    public static WriteLog CheckpointsFail(string runId, string error) =>
        new(LogLevel.Warning, "Run {RunId} goes on without a checkpoint. {Error}", runId, error);

    public static WriteLog CheckpointsWork(string runId) =>
        new(LogLevel.Information, "Run {RunId} has a checkpoint again.", runId);

    public static WriteLog ResultWaits(string runId, string error) =>
        new(LogLevel.Warning, "Run {RunId} has ended, and its result waits to be stored. {Error}", runId, error);

    public static WriteLog Failed(string runId, Exception cause) =>
        new(LogLevel.Error, "Run {RunId} failed: {Error}", runId, cause.Message) { Cause = cause };
}
