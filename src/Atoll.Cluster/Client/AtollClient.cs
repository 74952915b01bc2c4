using System.Net.ServerSentEvents;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Atoll.Cluster.Api;
using Atoll.Cluster.Http;
using Atoll.Cluster.Runs;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Jobs.Results;

namespace Atoll.Cluster.Client;

/// <summary>
/// A cluster's runs, through any one node. Calls wait while that node restarts, may be made from several threads at
/// once, and throw <see cref="ServerException"/> when it refuses or stays away.
/// </summary>
internal sealed class AtollClient(Uri server, string? token, ClientOptions? options = null) : IDisposable
{
    private readonly NodeConnection connection = new(server, token, options ?? new());

    /// <summary>
    /// Submits the job and returns its result. Cancelling stops the waiting, and leaves the run going.
    /// </summary>
    public async Task<RunResult> RunAsync(
        Job job, string runId, Action<RunProgress>? progress, CancellationToken cancellation)
    {
        await SubmitAsync(job, runId, cancellation);
        await FollowAsync(runId, progress, null, cancellation);
        return await ResultAsync(runId, cancellation);
    }

    /// <summary>Returns once the run is stored. The same job under the same id starts nothing new.</summary>
    public Task<RunStatus> SubmitAsync(Job job, string runId, CancellationToken cancellation = default) =>
        AskAsync(HttpMethod.Put, PathOf(runId), ApiJsonContext.Default.RunStatus, cancellation, job.ToJson());

    public Task<RunStatus> StatusAsync(string runId, CancellationToken cancellation = default) =>
        AskAsync(HttpMethod.Get, PathOf(runId), ApiJsonContext.Default.RunStatus, cancellation);

    /// <summary>Newest first, beginning after the run <paramref name="after"/>.</summary>
    public Task<RunPage> ListAsync(string? after = null, int limit = 50, CancellationToken cancellation = default) =>
        AskAsync(
            HttpMethod.Get, $"{HttpRoutes.Api}/runs?limit={limit}{(after is null ? "" : $"&after={Checked(after)}")}",
            ApiJsonContext.Default.RunPage, cancellation);

    public Task<RunStatus> CancelAsync(string runId, CancellationToken cancellation = default) =>
        AskAsync(HttpMethod.Post, $"{PathOf(runId)}/cancel", ApiJsonContext.Default.RunStatus, cancellation);

    public Task<RunStatus> ResumeAsync(string runId, CancellationToken cancellation = default) =>
        AskAsync(HttpMethod.Post, $"{PathOf(runId)}/resume", ApiJsonContext.Default.RunStatus, cancellation);

    public Task DeleteAsync(string runId, CancellationToken cancellation = default) =>
        TextAsync(HttpMethod.Delete, PathOf(runId), cancellation);

    public async Task<RunResult> ResultAsync(string runId, CancellationToken cancellation = default) =>
        RunResult.FromJson(await TextAsync(HttpMethod.Get, $"{PathOf(runId)}/result", cancellation));

    public async Task<Job> JobAsync(string runId, CancellationToken cancellation = default) =>
        Job.FromJson(await TextAsync(HttpMethod.Get, $"{PathOf(runId)}/job", cancellation));

    public async Task<IReadOnlyList<MemberStatus>> MembersAsync(CancellationToken cancellation = default) =>
        (await AskAsync(HttpMethod.Get, $"{HttpRoutes.Api}/members", ApiJsonContext.Default.MemberList, cancellation))
            .Members;

    /// <summary>Asks once. Returns why the node cannot serve or be reached, or null if it is ready.</summary>
    public async Task<string?> NotReadyAsync(CancellationToken cancellation = default)
    {
        try
        {
            using var response = await connection.SendOnceAsync(HttpMethod.Get, HttpRoutes.Ready, cancellation);
            return null;
        }
        catch (ServerException fault)
        {
            return fault.Message;
        }
    }

    /// <summary>Reports progress until the run has ended, and returns how it did.</summary>
    /// <param name="waiting">Told when the run cannot go on with the nodes that there are, and why.</param>
    public async Task<RunStatus> FollowAsync(
        string runId, Action<RunProgress>? progress, Action<string>? waiting = null,
        CancellationToken cancellation = default)
    {
        string? told = null;
        void Show(RunStatus status)
        {
            if (status.Progress is { } latest)
                progress?.Invoke(latest);
            if (status.Waiting is { } reason && reason != told)
                waiting?.Invoke(reason);
            told = status.Waiting;
        }

        while (true)
        {
            using var response = await connection.SendAsync(
                HttpMethod.Get, $"{PathOf(runId)}/progress", cancellation, stream: true);
            if (response.Content.Headers.ContentType?.MediaType != "text/event-stream")
                throw connection.NotANode();
            if (await ListenAsync(response, Show, cancellation) is { } last)
                return last;
            await Task.Delay(NodeConnection.RetryDelay, cancellation);
        }
    }

    public void Dispose() => connection.Dispose();

    private static string PathOf(string runId) => $"{HttpRoutes.Api}/runs/{Checked(runId)}";

    private static string Checked(string runId) =>
        RunIds.IsValid(runId) ? runId : throw new InputException($"'{runId}' is no run's id, which is {RunIds.Rule}.");

    /// <summary>Null if the stream ended before the run did.</summary>
    private async Task<RunStatus?> ListenAsync(
        HttpResponseMessage response, Action<RunStatus> show, CancellationToken cancellation)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        silence.CancelAfter(NodeConnection.ResponseTimeout);
        try
        {
            var events = SseParser.Create(await response.Content.ReadAsStreamAsync(silence.Token));
            await foreach (var item in events.EnumerateAsync(silence.Token))
            {
                silence.CancelAfter(NodeConnection.ResponseTimeout);
                if (item.EventType != "status")
                    continue;
                var status = Parse(item.Data, ApiJsonContext.Default.RunStatus);
                show(status);
                if (status.State.HasEnded())
                    return status;
            }
        }
        catch (Exception fault) when (NodeConnection.IsBreak(fault, cancellation))
        {
            // The next request finds out whether the node is back.
        }

        return null;
    }

    private async Task<T> AskAsync<T>(
        HttpMethod method, string path, JsonTypeInfo<T> type, CancellationToken cancellation, string? json = null) =>
        Parse(await TextAsync(method, path, cancellation, json), type);

    private async Task<string> TextAsync(
        HttpMethod method, string path, CancellationToken cancellation, string? json = null)
    {
        using var response = await connection.SendAsync(method, path, cancellation, json);
        return await response.Content.ReadAsStringAsync(cancellation);
    }

    private T Parse<T>(string json, JsonTypeInfo<T> type)
    {
        try
        {
            return JsonSerializer.Deserialize(json, type) ?? throw connection.NotANode();
        }
        catch (JsonException)
        {
            throw connection.NotANode();
        }
    }
}
