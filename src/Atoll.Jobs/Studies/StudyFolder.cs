using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;
using Atoll.Jobs.Results;

namespace Atoll.Jobs.Studies;

/// <summary>
/// The folder of one study, held by this process alone: its plan, and a file for each run that has finished.
/// </summary>
internal sealed class StudyFolder : IDisposable
{
    public const string StudyFile = "study.json";
    public const string ResultFile = "comparison.json";

    private const string Finished = "finished";

    private readonly RunFolder folder;

    private StudyFolder(RunFolder folder, Study study) => (this.folder, Study) = (folder, study);

    public Study Study { get; }

    public string Path => folder.Path;

    public static bool Holds(string path) => Has(path, StudyFile);

    /// <summary>Relative to the folder.</summary>
    public static string FileOf(StudyRunKey key) => System.IO.Path.Combine(Finished, $"{key}.json");

    public static StudyFolder Open(string path) => Claim(path, stored => stored ?? throw new InputLocation(path).Refuse(
        $"this folder holds no {StudyFile}. "
        + "Name a built-in case, a job, a study file, or the folder of a comparison."));

    /// <summary>Begins a study, or carries on with the same one where it is already under way.</summary>
    /// <param name="path">Null for a folder under <c>runs</c>.</param>
    /// <param name="outputs">The names of the other files that will be written there.</param>
    public static StudyFolder Begin(string? path, Study study, IEnumerable<string> outputs)
    {
        path ??= Unfinished(study) ?? RunFolder.DefaultPath(study.Id);
        return Claim(path, stored =>
        {
            if (stored is null
                && outputs.Concat([Finished, ResultFile]).FirstOrDefault(name => Has(path, name)) is { } taken)
                throw new InputLocation(path).Refuse($"this folder already holds {taken}. Give --out a new folder.");
            var adopted = stored is null ? study : Continue(stored, study) ?? throw new InputLocation(path).Refuse(
                "this folder holds a comparison with other problems, contestants, settings or seed. "
                + "Give --out a new folder, or continue that one with atoll compare FOLDER.");
            AtomicFile.Write(System.IO.Path.Combine(path, StudyFile), adopted.ToJson());
            return adopted;
        });
    }

    public string PathOf(string file) => folder.PathOf(file);

    /// <summary>Null if the run has not finished.</summary>
    public StudyRun? Read(StudyRunKey key)
    {
        var path = PathOf(FileOf(key));
        if (!File.Exists(path))
            return null;
        var run = StudyRun.Read(DocumentReader.Load(path));
        return run.Seed == Study.SeedOf(key) ? run : throw new InputLocation(path).Refuse(
            $"its seed is {run.Seed}, but must be {Study.SeedOf(key)}. Delete the file to make the run again.");
    }

    public void Write(StudyRunKey key, RunResult result)
    {
        Directory.CreateDirectory(PathOf(Finished));
        AtomicFile.Write(PathOf(FileOf(key)), StudyRun.ToJson(result));
    }

    public void Dispose() => folder.Dispose();

    private static StudyFolder Claim(string path, Func<Study?, Study> choose)
    {
        var folder = RunFolder.Claim(path);
        try
        {
            return new(folder, choose(Holds(path) ? Stored(path) : null));
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    private static bool Has(string path, string name) => System.IO.Path.Exists(System.IO.Path.Combine(path, name));

    private static Study Stored(string path) =>
        Study.Read(DocumentReader.Load(System.IO.Path.Combine(path, StudyFile)));

    /// <summary>The wanted study as a continuation of the stored one, or null if it is another.</summary>
    private static Study? Continue(Study stored, Study wanted)
    {
        var seed = wanted.SeedWasDrawn ? stored.Seed : wanted.Seed;
        var same = wanted with { Id = stored.Id, SearchCode = stored.SearchCode, Seed = seed };
        return same.HasTheRunsOf(stored) ? same : null;
    }

    /// <summary>Where the same command was cut short before, if anywhere.</summary>
    private static string? Unfinished(Study study)
    {
        var parent = RunFolder.DefaultPath("");
        string[] earlier = Directory.Exists(parent) ? Directory.GetDirectories(parent, "compare-*") : [];
        return earlier.OrderDescending(StringComparer.Ordinal)
            .FirstOrDefault(path => Holds(path) && !Has(path, ResultFile) && IsTheSame(path));

        bool IsTheSame(string path)
        {
            try
            {
                return Continue(Stored(path), study) is not null;
            }
            catch (InputException)
            {
                return false;
            }
        }
    }
}
