using Atoll.Cluster.Runs;
using Microsoft.AspNetCore.Routing;

namespace Atoll.Cluster.Api;

/// <summary>Where routes may be added to a node's server. They are guarded and counted like its own.</summary>
/// <param name="Api">Under the API's prefix.</param>
/// <param name="Runs">It refuses the request while the node cannot serve.</param>
internal sealed record ApiRoutes(
    IEndpointRouteBuilder Root, IEndpointRouteBuilder Api, Func<IRunService> Runs, ApiLimits Limits);
