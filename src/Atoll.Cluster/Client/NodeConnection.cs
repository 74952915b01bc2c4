using System.Diagnostics;
using System.Net;
using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using Atoll.Cluster.Security;

namespace Atoll.Cluster.Client;

/// <summary>Sends requests to one node, again and again while it is away. Every route is safe to repeat.</summary>
internal sealed class NodeConnection : IDisposable
{
    /// <summary>The longest that a live node stays silent.</summary>
    public static readonly TimeSpan ResponseTimeout = TimeSpan.FromSeconds(40);

    public static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(500);

    private readonly HttpClient http;
    private readonly ClientOptions options;
    private readonly string server;
    private volatile bool hasAnswered;

    public NodeConnection(Uri server, string? token, ClientOptions options)
    {
        this.options = options;
        this.server = server.GetLeftPart(UriPartial.Path).TrimEnd('/');
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            UseProxy = !server.IsLoopback,
        };
        if (options.Authorities is { } authorities)
        {
            handler.SslOptions.CertificateChainPolicy =
                new() { RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true };
            handler.SslOptions.RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
                (errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch)
                    ? "it is for another host name"
                    : new CertificateTrust(authorities).FaultOf(certificate as X509Certificate2, chain)) is { } fault
                    ? throw new AuthenticationException($"Its certificate was refused ({fault}).")
                    : true;
        }

        http = new(handler) { Timeout = ResponseTimeout, MaxResponseContentBufferSize = 256 << 20 };
        if (token is null)
            return;
        ApiToken.CheckCharacters(token);
        http.DefaultRequestHeaders.Authorization = new("Bearer", token);
    }

    /// <exception cref="ServerException">The node refused, or stayed away.</exception>
    public async Task<HttpResponseMessage> SendAsync(
        HttpMethod method, string path, CancellationToken cancellation, string? json = null, bool stream = false)
    {
        Stopwatch? outage = null;
        while (true)
        {
            try
            {
                return await SendOnceAsync(method, path, cancellation, json, stream);
            }
            catch (ServerException fault)
                when (method == HttpMethod.Delete && outage is not null && fault.Code == "no-such-run")
            {
                // The earlier try did the work, and only its answer was lost.
                return new(HttpStatusCode.NoContent);
            }
            catch (ServerException fault) when (hasAnswered && (int?)fault.Status is null or 502 or 503 or 504
                && (outage?.Elapsed ?? TimeSpan.Zero) < options.OutageTimeout)
            {
                if (outage is null)
                    options.Waiting?.Invoke(fault.Message);
                outage ??= Stopwatch.StartNew();
            }

            await Task.Delay(RetryDelay, cancellation);
        }
    }

    public async Task<HttpResponseMessage> SendOnceAsync(
        HttpMethod method, string path, CancellationToken cancellation, string? json = null, bool stream = false)
    {
        using var request = new HttpRequestMessage(method, server + path);
        if (json is not null)
        {
            request.Content = new StringContent(json, Encoding.UTF8, "application/json");

            // A node that refuses a large body hangs up, and its reason would be lost while the rest was being sent.
            request.Headers.ExpectContinue = json.Length > 65_536;
        }

        try
        {
            var response = await http.SendAsync(
                request, stream ? HttpCompletionOption.ResponseHeadersRead : HttpCompletionOption.ResponseContentRead,
                cancellation);
            hasAnswered = true;
            if (response.IsSuccessStatusCode)
                return response;
            using (response)
                throw Refused(response.StatusCode, await response.Content.ReadAsStringAsync(cancellation));
        }
        catch (HttpRequestException fault) when (fault.InnerException is AuthenticationException)
        {
            throw new ServerException(
                $"Cannot trust {server}: {fault.InnerException.Message.TrimEnd('.')}. "
                + "If it is a node, give its ca.crt with --ca.");
        }
        catch (Exception fault) when (IsBreak(fault, cancellation))
        {
            var reason = fault is OperationCanceledException
                ? "it did not answer in time"
                : fault.GetBaseException().Message;
            throw new ServerException($"Cannot reach {server}: {reason.TrimEnd('.')}.");
        }
    }

    /// <summary>Whether the connection failed or timed out, as against the caller giving up.</summary>
    public static bool IsBreak(Exception fault, CancellationToken cancellation) =>
        fault is HttpRequestException or IOException
            || (fault is OperationCanceledException && !cancellation.IsCancellationRequested);

    public ServerException NotANode(HttpStatusCode? status = null) => new(
        $"{server} did not answer as an Atoll node does{(status is null ? "" : $" (HTTP {(int)status})")}.", status);

    public void Dispose() => http.Dispose();

    private ServerException Refused(HttpStatusCode status, string body)
    {
        try
        {
            var problem = JsonElement.Parse(body);
            return new(problem.GetProperty("detail").ToString(), status, problem.GetProperty("code").ToString());
        }
        catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return NotANode(status);
        }
    }
}
