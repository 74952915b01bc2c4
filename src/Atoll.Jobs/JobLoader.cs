using System.Text.RegularExpressions;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Cases;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Jobs.Tables;

namespace Atoll.Jobs;

/// <summary>Makes a job of whatever a user names, reading the files that it refers to.</summary>
internal static partial class JobLoader
{
    public const string StandardInput = "-";

    /// <param name="input">
    /// A built-in case's id, a job file, a result, a run's folder, a table or drawing of targets, or <c>-</c>.
    /// </param>
    /// <param name="overrides">By job key, as <see cref="Job.With"/> takes them.</param>
    /// <param name="design">A file whose design is to be evaluated. Its drawing may decide the mechanism.</param>
    public static Job Load(
        string input, IReadOnlyDictionary<string, object?>? overrides = null, DocumentNode? design = null)
    {
        var (draft, folder, table) = Read(input, overrides ?? new Dictionary<string, object?>());
        draft = design is MapNode file ? JobResolver.WithDrawingOf(file, draft) : draft;

        // A file that an option names is relative to the working folder.
        return Resolve(draft, table, (key, node) => OnDisk(draft.IsOverridden(key) ? "" : folder, key, node));
    }

    /// <summary>Reads what <see cref="Load"/> would read from files, and never touches a file or a URL.</summary>
    /// <param name="files">The input, and then any that it may name.</param>
    /// <param name="forTable">More overrides, which hold only if the input is a table or a drawing.</param>
    public static (Job Job, bool IsTable) FromUpload(
        IReadOnlyList<NamedFile> files, IReadOnlyDictionary<string, object?> overrides,
        IReadOnlyDictionary<string, object?>? forTable = null)
    {
        foreach (var file in files)
            InputFile.CheckSize(file.Content.Length, file.ShortName);
        var source = files[0].ShortName;
        var (draft, _, table) = Read(
            files[0].Content, source, Path.GetFileNameWithoutExtension(source), Path.GetExtension(files[0].Name),
            overrides);
        if (table is not null && forTable is not null)
            draft = draft.With(forTable.Where(each => draft.Find(each.Key) is null));
        return (Resolve(draft, table, (key, node) => Uploaded(files.Skip(1), key, node)), table is not null);
    }

    private static JobSource Read(string input, IReadOnlyDictionary<string, object?> overrides)
    {
        if (BuiltInCases.Find(input) is { } id)
            return new(JobDraft.OfCase(id).With(overrides), "", null);
        if (input == StandardInput)
        {
            if (!Console.IsInputRedirected)
                throw new InputLocation(StandardInput).Refuse(
                    "standard input is a terminal. Pipe a table or a job in, or name a file.");
            var piped = InputFile.Read(Console.OpenStandardInput(), "standard input");
            return Read(piped, "standard input", "input", "", overrides);
        }

        if (File.Exists(Path.Combine(input, Job.FileName)))
            input = Path.Combine(input, Job.FileName);
        if (!Path.Exists(input))
        {
            var hint = MessageText.Suggest(input, [.. BuiltInCases.Ids, .. InputFile.FilesBeside(input)]);
            var cases = Path.HasExtension(input) ? "" : $" The cases are {MessageText.List(BuiltInCases.Ids)}.";
            throw new InputLocation(input.Length > 0 ? input : "INPUT").Refuse(
                $"no such file or built-in case.{hint} INPUT must be a case's id, "
                + $"a job file, or a table or drawing of targets.{cases}");
        }

        return Read(
            InputFile.Read(input), input, Path.GetFileNameWithoutExtension(input), Path.GetExtension(input), overrides);
    }

    private static JobSource Read(
        byte[] bytes, string path, string name, string extension, IReadOnlyDictionary<string, object?> overrides)
    {
        var location = new InputLocation(path);
        var bare = JobDraft.Of(new MapNode(location, []), name).With(overrides);
        extension = extension.ToLowerInvariant();
        bytes = PackedFile.Unwrap(bytes, location);
        if (FileKinds.Of(bytes, location) != FileKind.Text || extension is ".csv" or ".tsv")
            return new(bare, "", bytes);
        var (text, assumption) = TextDecoder.Decode(bytes, path, TableOptions.ReadEncoding(bare["table.encoding"]));
        if (extension is not (".yaml" or ".yml" or ".json") && !DocumentReader.LooksLikeJson(text)
            && !JobKey().IsMatch(text))
            return new(bare, "", bytes);
        var root = DocumentReader.Parse(text, path);
        if (root is ListNode)
            root = new MapNode(location, [new(JobKeys.Targets, root.Location, root)]);
        var draft = JobDraft.Of(root, name).With(overrides) with { Notes = assumption is null ? [] : [assumption] };
        return new(draft, Path.GetDirectoryName(path) ?? "", null);
    }

    /// <param name="open">Reads the file that a key's value names.</param>
    private static Job Resolve(JobDraft draft, byte[]? table, Func<string, ScalarNode, NamedFile> open)
    {
        NamedFile? FileAt(string key) => draft[key] is ScalarNode name ? open(key, name) : null;

        // A mistyped key is the likelier cause of whatever else would go wrong.
        JobKeys.Check(draft.Entries, JobResolver.FamilyOf(draft));
        var source = draft.Location.Source;
        if (FileAt(JobKeys.Targets) is { } targets)
            (source, table) = targets;
        if (draft[JobKeys.Targets] is ListNode)
            table = null;
        var idle = JobKeys.Table.FirstOrDefault(key => key != "table.encoding" && draft[key] is not null);
        if (table is null && idle is not null)
            throw draft[idle]!.Location.Refuse($"{idle} is given, but the targets do not come from a table.", idle);
        if (FileAt(JobKeys.Start) is { } start)
            draft = draft.With([new(JobKeys.Start, DocumentReader.Read(start))]);
        return ChoiceTrial.Resolve(
            draft, each => new JobResolver(table is null ? each : WithTargets(each, table, source)).Resolve());
    }

    private static JobDraft WithTargets(JobDraft draft, byte[] file, string source)
    {
        var family = JobResolver.FamilyOf(draft);
        var table = TargetFile.Read(file, source, TableOptions.Read(key => draft[key]) with
        {
            Radians = draft.Radians,
            OnSphere = family.OnSphere,
            HasActuator = draft.HasActuator,
            LengthUnit = draft[JobKeys.LengthUnit] is ScalarNode { Text: { } unit } ? UnitNames.Length(unit) : null,
        });
        if (draft[JobKeys.Mechanism] is not null || family.TakesDrawing || !table.NeedsSphere())
            return draft with { Table = table };
        var note = $"The points lie on a sphere and in no plane, so the mechanism is {TargetSurface.SphericalFamily}.";
        return draft.With([new(JobKeys.Mechanism, TargetSurface.SphericalFamily)]) with
        {
            Table = table with { Notes = [.. table.Notes, note] },
        };
    }

    private static NamedFile OnDisk(string folder, string key, ScalarNode node)
    {
        // The job may have been written on Windows.
        string[] paths = [Path.Combine(folder, node.Text!), Path.Combine(folder, node.Text!.Replace('\\', '/'))];
        var path = Array.Find(paths, Path.Exists) ?? throw node.Location.Refuse(
            $"{key} is {node.Found}, but there is no file "
            + $"{paths[0]}.{MessageText.Suggest(paths[0], InputFile.FilesBeside(paths[0]))}", key);
        return new(path, InputFile.Read(path));
    }

    private static NamedFile Uploaded(IEnumerable<NamedFile> files, string key, ScalarNode node) =>
        files.FirstOrDefault(file => file.ShortName == new NamedFile(node.Text!, []).ShortName) is { } found
            ? found with { Name = found.ShortName }
            : throw node.Location.Refuse(
                $"{key} names the file {MessageText.Quote(node.Text!)}, which did not come with the job. "
                + "Open both together.", key);

    [GeneratedRegex(@"^(?:targets|mechanism|linkage)[ \t]*:", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex JobKey();

    /// <param name="Folder">What the job's own paths are relative to.</param>
    /// <param name="Table">The input, if that is a table or a drawing and no job.</param>
    private sealed record JobSource(JobDraft Draft, string Folder, byte[]? Table);
}
