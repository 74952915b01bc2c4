namespace Atoll.Testing;

/// <summary>
/// A Python program with a job for it, in a folder. It notes each start and each point, and misbehaves when told.
/// </summary>
public sealed class TrialProgram
{
    private const string Source = """
        import json, os, subprocess, sys, time
        os.chdir(os.path.dirname(__file__))
        child = subprocess.Popen(["sleep", "600"], process_group=0)
        with open("processes", "a") as file:
            file.write(f"{os.getpid()}\n{child.pid}\n")
        calls = open("calls", "a", buffering=1)
        for count, line in enumerate(sys.stdin):
            calls.write(line)
            point = json.loads(line)
            fault = open("fault").read() if os.path.exists("fault") else ""
            print(f"the licence is {os.environ.get('ATOLL_TOKEN', 'gone')}", file=sys.stderr)
            if fault == "die" or (fault == "tire" and count == 150) or (fault == "region" and point["a"] < -1.9):
                sys.exit(7)
            if fault == "hang":
                time.sleep(600)
            while fault == "flood":
                sys.stdout.write("x" * 9999)
            if fault == "chatter":
                print("Meshing \x1b[2J")
            if fault == "slow":
                time.sleep(0.003)
            a, b = point["a"], point["A"]
            answer = json.dumps({"objective": (a - 2) ** 2 + (b - 1) ** 2, "constraints": [a * a - b, a + b - 2]})
            sys.stdout.write((answer + "\n") * (2 if fault == "twice" else 1))
        """;

    private readonly TemporaryFolder folder;

    /// <summary>The least objective is 1, at a = 1 and A = 1.</summary>
    public TrialProgram(TemporaryFolder folder)
    {
        this.folder = folder;
        Job = folder.Write("job.yaml", "{mechanism: program, program: trial-1, variables: {a: [-2, 2], A: [-2, 2]}}");
        Offer = ["--program", $"trial-1=/usr/bin/python3 -S '{folder.Write("trial.py", Source)}'"];
    }

    public string Job { get; }

    public string[] Offer { get; }

    public int Calls => LinesOf("calls").Length;

    public int Starts => LinesOf("processes").Length / 2;

    /// <param name="fault">Null mends it.</param>
    public void Misbehave(string? fault) => File.Move(folder.Write("next", fault ?? ""), folder.PathOf("fault"), true);

    /// <summary>Waits until every copy has ended, with the process that each of them left running.</summary>
    public Task AllEndedAsync() =>
        Wait.UntilAsync(() => !LinesOf("processes").Any(IsAlive), () => "the program's processes to end");

    /// <summary>An ended process has no working folder, and one that has since got its id has another.</summary>
    private bool IsAlive(string id)
    {
        try
        {
            return Path.GetFileName(new DirectoryInfo($"/proc/{id}/cwd").LinkTarget) == Path.GetFileName(folder.Path);
        }
        catch (Exception gone) when (gone is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private string[] LinesOf(string name) =>
        File.Exists(folder.PathOf(name)) ? File.ReadAllLines(folder.PathOf(name)) : [];
}
