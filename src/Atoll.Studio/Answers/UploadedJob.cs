using System.Text.Json;
using Atoll.Cluster.Api;
using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Mechanisms.Model;

namespace Atoll.Studio.Answers;

/// <summary>Reads uploaded files into a job that can be edited, since it has no default filled in.</summary>
internal static class UploadedJob
{
    /// <summary>Packed files may grow to this many times the largest request, so that none exhausts a node.</summary>
    private const int MostGrowth = 4;

    private static readonly Dictionary<string, object?> AsLinkage = new() { [JobKeys.Mechanism] = DrawingFormat.Key };

    public static JsonMap Read(JsonElement body, ApiLimits limits)
    {
        var request = DocumentReader.Parse(body.GetRawText(), "request").AsMap("the request").AllowOnly("files", "set");
        var given = request.Required("files");
        List<NamedFile> files = [.. given.AsList("files").Select(ReadFile)];
        if (files.Count == 0)
            throw given.Refuse("files", "the input, and then any files that it names");
        var room = (int)Math.Min((long)MostGrowth * limits.RequestBytes, InputLimits.Bytes);
        files.ForEach(file => PackedFile.CheckUnpacked(file.Content, new(file.ShortName), room));
        var overrides = request.Optional("set")?.AsMap("set").Entries
            .ToDictionary(entry => entry.Key, object? (entry) => entry.Value);
        var (job, isTable) = JobLoader.FromUpload(files, overrides ?? [], AsLinkage);
        limits.Admit(job, isSearched: false);
        return new() { ["job"] = WithoutDefaults(job), ["isTable"] = isTable, ["notes"] = job.Notes };
    }

    /// <summary>Defaults follow from the targets, so they would be wrong once those are edited.</summary>
    private static JsonMap WithoutDefaults(Job job)
    {
        // How a table's angles are meant is said by its headings, which are gone.
        var derived = JobKeys.SettingsOf(job.Family).Select(setting => setting.Key)
            .Where(key => key != LinkageSettings.CouplerAngles.Key || job.Targets.All(row => row.Coupler is null))
            .Concat([JobKeys.FormatVersion, JobKeys.AngleUnit, JobKeys.Bounds]).ToHashSet();
        JsonMap Given(JsonMap section, string prefix)
        {
            var given = new JsonMap();
            foreach (var (name, value) in section)
            {
                var key = prefix + name;
                if (value is JsonMap inner && derived.Any(each => JobKeys.IsUnder(each, key) || each == key))
                    given[name] = Given(inner, $"{key}.") is { Count: > 0 } kept ? kept : null;
                else if (job.Gives(key) || !(derived.Contains(key) || JobKeys.IsUnder(key, JobKeys.Bounds)))
                    given[name] = value;
            }

            return JsonMap.Of(
                given.Where(each => each.Value is not null || section[each.Key] is null),
                each => each.Key, each => each.Value);
        }

        return Given(job.ToMap(), "");
    }

    private static NamedFile ReadFile(DocumentNode node)
    {
        var file = node.AsMap("a file", "a map with name and content").AllowOnly("name", "content");
        var content = file.Required("content");
        try
        {
            return new(file.Required("name").AsShortText("name"), Convert.FromBase64String(content.AsText("content")));
        }
        catch (FormatException)
        {
            throw content.Refuse("content", "the file's bytes in base64");
        }
    }
}
