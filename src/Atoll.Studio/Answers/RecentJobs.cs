using Atoll.Jobs;

namespace Atoll.Studio.Answers;

/// <summary>The last few jobs that were resolved. A page asks about one job many times a second.</summary>
internal sealed class RecentJobs
{
    /// <summary>A resolved job takes many times its text's size, so a long one is not kept.</summary>
    private const int MostJobs = 8, LongestText = 256 << 10;

    private readonly OrderedDictionary<string, Job> jobs = [];

    public Job Resolve(string text)
    {
        Job? job;
        lock (jobs)
            jobs.Remove(text, out job);
        job ??= Job.FromJson(text);
        lock (jobs)
        {
            if (text.Length <= LongestText && jobs.TryAdd(text, job) && jobs.Count > MostJobs)
                jobs.RemoveAt(0);
        }

        return job;
    }
}
