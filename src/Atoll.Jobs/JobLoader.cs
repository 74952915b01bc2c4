using Atoll.Jobs.Cases;
using Atoll.Jobs.Documents;

namespace Atoll.Jobs;

/// <summary>Makes a job of whatever a user names.</summary>
internal static class JobLoader
{
    /// <param name="input">A built-in case's id, a job file, a result, a table of targets, or <c>-</c> for standard input.</param>
    /// <param name="overrides">By job key, as <see cref="Job.With"/> takes them.</param>
    public static Job Load(string input, IReadOnlyDictionary<string, object?>? overrides = null)
    {
        var draft = BuiltInCases.Find(input) is { } id
            ? BuiltInCases.DraftOf(id)
            : JobDraft.Of(Document.Load(input), Path.GetFileNameWithoutExtension(input));
        return new JobResolver(draft.With(overrides ?? new Dictionary<string, object?>())).Resolve();
    }
}
