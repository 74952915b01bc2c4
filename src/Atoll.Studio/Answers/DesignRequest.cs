using System.Text.Json;
using Atoll.Cluster.Api;
using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Reports.Reviews;

namespace Atoll.Studio.Answers;

/// <summary>A request about one design of a job.</summary>
/// <param name="Option">The one further key that the route takes; null if it is not given.</param>
internal sealed record DesignRequest(DesignReview Review, DocumentNode? Option)
{
    /// <exception cref="InputException">It is no such request.</exception>
    public static DesignRequest Read(JsonElement body, string option, RecentJobs jobs, ApiLimits limits)
    {
        var request = DocumentReader.Parse(body.GetRawText(), "request").AsMap("the request")
            .AllowOnly("job", "design", option);
        var (given, design) = (request.Required("job"), request.Optional("design"));

        // A job that draws its design is another at each request.
        var job = limits.Admit(
            design is not null && body.TryGetProperty("job", out var text)
                ? jobs.Resolve(text.GetRawText())
                : Job.From(given),
            isSearched: false);
        var file = (design, job.Mechanism.Specification.Drawing) switch
        {
            (not null, _) => DesignFile.Read(design, job.Mechanism),
            (_, { } drawing) => DesignFile.Of(drawing, job.Mechanism, given.Location),
            _ => throw new InputException("Give a design, since the job has no drawing under linkage.", "design"),
        };
        return job.Program is not null && file.Design.Outputs is null
            ? throw new InputException("Only a search runs a program. Give a design with its outputs.", "design")
            : new(DesignReview.Of(job, file.Design), request.Optional(option));
    }
}
