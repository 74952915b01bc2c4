using System.Text.Json;
using Atoll.Cluster.Api;
using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Mechanisms.Model;

namespace Atoll.Studio.Answers;

/// <summary>A request about one design of a job.</summary>
internal sealed class DesignRequest(JsonElement body, RecentJobs jobs, ApiLimits limits)
{
    public const string JobKey = "job", DesignKey = "design";

    public MapNode Keys { get; } = DocumentReader.Parse(body.GetRawText(), "request").AsMap("the request");

    /// <param name="others">The further keys that the route takes.</param>
    /// <exception cref="InputException">It is no such request.</exception>
    public (Job Job, Design Design) Read(params string[] others)
    {
        Keys.AllowOnly([JobKey, DesignKey, .. others]);
        var (given, design) = (Keys.Required(JobKey), Keys.Optional(DesignKey));

        // A job that draws its design is another at each request.
        var job = limits.Admit(
            design is not null && body.TryGetProperty(JobKey, out var text)
                ? jobs.Resolve(text.GetRawText())
                : Job.From(given),
            isSearched: false);
        var file = DesignFile.GivenOrDrawn(design, job.Mechanism, given.Location)
            ?? throw new InputException("Give a design, since the job has no drawing under linkage.", DesignKey);
        return job.Program is not null && file.Design.Outputs is null
            ? throw new InputException("Only a search runs a program. Give a design with its outputs.", DesignKey)
            : (job, file.Design);
    }
}
