using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;
using Atoll.Jobs.Documents;
using Atoll.Jobs.Files;

namespace Atoll.Jobs.Results;

/// <summary>
/// The folder of one run, held by this process alone until it is disposed. The system frees it if the process dies.
/// </summary>
internal sealed class RunFolder : IDisposable
{
    public const string JobFile = Job.FileName;
    public const string ResultFile = "result.json";

    /// <summary>Holds a folder of exports for each design of a front.</summary>
    public const string FrontFolder = "front";

    public const string PartsFolder = "parts";

    private const string LockFile = ".lock";

    /// <summary>
    /// All that a run and its report write. A folder with any of them holds another run, or a user's own file.
    /// </summary>
    private static readonly string[] Outputs =
    [
        JobFile, ResultFile, "checkpoint.db", DesignFile.FileName, "report.html", "mechanism.dxf", "mechanism.svg",
        "mechanism.yaml", "positions.csv", "dimensions.csv", "misses.csv", "pin-forces.csv", $"{FrontFolder}/1",
        "front.csv",
        .. ((string[])["sheet.dxf", "sheet.svg", "list.csv", "assembly.stl", "frame.stl", "link-1.stl"])
            .Select(name => $"{PartsFolder}/{name}"),
    ];

    private readonly FileStream lockStream;
    private readonly List<string> createdFolders;

    private RunFolder(string path, List<string> createdFolders)
    {
        (Path, this.createdFolders) = (path, createdFolders);
        try
        {
            Directory.CreateDirectory(path);
            lockStream = new(PathOf(LockFile), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1,
                FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(PathOf(LockFile)))
        {
            throw new InputLocation(path).Refuse(
                "another atoll process is using this folder. Wait for it to end, or stop it.");
        }
        catch (Exception exception) when (OutputException.IsWriteFailure(exception))
        {
            RemoveEmptyFolders();
            throw new OutputException(path, exception);
        }
    }

    /// <summary>As the user gave it.</summary>
    public string Path { get; }

    /// <summary>The folder's own name, which is the id of a local run.</summary>
    public string Name => new DirectoryInfo(Path).Name;

    public bool HasResult => File.Exists(PathOf(ResultFile));

    /// <summary>Such as <c>leg-20261221-141503-7f3a</c>: safe in a path, a URL and a metric's label.</summary>
    public static string NewRunId(string name)
    {
        var words = string.Concat(name.Take(32).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' '))
            .ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("run");
        return $"{string.Join('-', words)}-{DateTime.Now:yyyyMMdd-HHmmss}-{Random.Shared.Next(0x10000):x4}";
    }

    /// <summary>Claims a folder that holds no earlier output, and writes the job there.</summary>
    /// <param name="path">Null for a new folder under <c>runs</c>.</param>
    public static RunFolder Create(string? path, Job job)
    {
        var folder = Claim(path ?? DefaultPath(NewRunId(job.Name)));
        try
        {
            AtomicFile.Write(folder.PathOf(JobFile), job.ToJson());
            return folder;
        }
        catch (OutputException)
        {
            folder.Dispose();
            throw;
        }
    }

    public static string DefaultPath(string runId) => System.IO.Path.Combine("runs", runId);

    /// <summary>
    /// Claims a folder that holds no earlier output. If nothing is written there, disposal removes it again.
    /// </summary>
    public static RunFolder Claim(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
            throw new InputLocation("--out").Refuse(
                $"{MessageText.Quote(path)} is not a folder. Name a new or empty folder.");
        List<string> missing = [];
        for (var each = new DirectoryInfo(path); each is { Exists: false }; each = each.Parent)
            missing.Add(each.FullName);
        var folder = new RunFolder(path, missing);
        if (Array.Find(Outputs, name => System.IO.Path.Exists(folder.PathOf(name))) is not { } taken)
            return folder;
        folder.Dispose();
        var resume = taken == JobFile ? ", or continue that run with atoll resume" : "";
        throw new InputLocation(path).Refuse(
            $"this folder already holds {taken}, which would be overwritten. Give --out a new folder{resume}.");
    }

    /// <summary>Claims the folder of an earlier run.</summary>
    public static RunFolder Open(string path)
    {
        if (!Directory.Exists(path))
            throw new InputLocation(path).Refuse("no such folder. Name the folder of a run, as atoll run printed it.");
        if (!File.Exists(System.IO.Path.Combine(path, JobFile))
            && !File.Exists(System.IO.Path.Combine(path, ResultFile)))
            throw new InputLocation(path).Refuse($"this folder holds no {JobFile}, so it is not the folder of a run.");
        return new(path, []);
    }

    public string PathOf(string file) => System.IO.Path.Combine(Path, file);

    public Job ReadJob() => Job.From(DocumentReader.Load(PathOf(JobFile))).WithoutDefaultThinning();

    public RunResult ReadResult() => RunResult.Load(PathOf(ResultFile));

    public void WriteResult(RunResult result) => AtomicFile.Write(PathOf(ResultFile), result.ToJson());

    public void Dispose()
    {
        lockStream.Dispose();
        RemoveEmptyFolders();
    }

    private void RemoveEmptyFolders()
    {
        try
        {
            foreach (var folder in createdFolders.Where(Directory.Exists))
                Directory.Delete(folder);
        }
        catch (Exception exception) when (OutputException.IsWriteFailure(exception))
        {
            // It holds something, so it stays, and so do those around it.
        }
    }
}
